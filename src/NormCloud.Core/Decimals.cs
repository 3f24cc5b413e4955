using System.Numerics;

namespace NormCloud.Core;

/// <summary>Exact moves between decimals and whole numbers.</summary>
internal static class Decimals
{
    /// <summary>The same value without trailing zeros, so that its scale is the places it needs.</summary>
    public static decimal Trim(decimal number)
    {
        var (digits, scale) = (Digits(number), number.Scale);
        while (scale > 0 && digits % 10 == 0)
        {
            digits /= 10;
            scale--;
        }

        return new decimal((int)(uint)digits, (int)(uint)(digits >> 32), (int)(uint)(digits >> 64), number < 0, scale);
    }

    /// <summary>The number times 10^<paramref name="places"/>, rounded toward zero.</summary>
    public static BigInteger Shift(decimal number, int places)
    {
        var digits = (BigInteger)Digits(number);
        var shift = places - number.Scale;
        var size = shift == 0 ? digits : shift > 0 ? digits * BigInteger.Pow(10, shift) : digits / BigInteger.Pow(10, -shift);
        return number < 0 ? -size : size;
    }

    private static UInt128 Digits(decimal number)
    {
        Span<int> bits = stackalloc int[4];
        decimal.GetBits(number, bits);
        return new UInt128((uint)bits[2], ((ulong)(uint)bits[1] << 32) | (uint)bits[0]);
    }
}
