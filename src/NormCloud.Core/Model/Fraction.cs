using System.Numerics;

namespace NormCloud.Core.Model;

/// <summary>An exact rational number in lowest terms.</summary>
public sealed record Fraction : IComparable<Fraction>
{
    /// <summary>A quotient whose divisor is 0 counts as 0, as everywhere in the score.</summary>
    public Fraction(BigInteger numerator, BigInteger denominator)
    {
        var divisor = BigInteger.GreatestCommonDivisor(numerator, denominator) * denominator.Sign;
        (Numerator, Denominator) = divisor.IsZero ? (0, 1) : (numerator / divisor, denominator / divisor);
    }

    public static Fraction Zero { get; } = new(0, 1);

    public BigInteger Numerator { get; }

    /// <summary>Always positive.</summary>
    public BigInteger Denominator { get; }

    public static Fraction Of(decimal number) => new(Decimals.Shift(number, number.Scale), BigInteger.Pow(10, number.Scale));

    public static Fraction operator +(Fraction a, Fraction b) =>
        new((a.Numerator * b.Denominator) + (b.Numerator * a.Denominator), a.Denominator * b.Denominator);

    public static Fraction operator -(Fraction a, Fraction b) => a + new Fraction(-b.Numerator, b.Denominator);

    public static Fraction operator *(Fraction a, Fraction b) => new(a.Numerator * b.Numerator, a.Denominator * b.Denominator);

    public static Fraction operator /(Fraction a, Fraction b) => new(a.Numerator * b.Denominator, a.Denominator * b.Numerator);

    public static bool operator <(Fraction a, Fraction b) => a.CompareTo(b) < 0;

    public static bool operator >(Fraction a, Fraction b) => a.CompareTo(b) > 0;

    public static bool operator <=(Fraction a, Fraction b) => a.CompareTo(b) <= 0;

    public static bool operator >=(Fraction a, Fraction b) => a.CompareTo(b) >= 0;

    public int CompareTo(Fraction? other) =>
        other is null ? 1 : (Numerator * other.Denominator).CompareTo(other.Numerator * Denominator);

    /// <summary>The nearest double. Rounding keeps order, so a bound stays at or above every score.</summary>
    public double ToDouble()
    {
        if (Numerator.IsZero)
        {
            return 0;
        }

        // A quotient of 61 or 62 bits, its last bit set if anything remains, rounds as the true value does.
        var size = BigInteger.Abs(Numerator);
        var shift = (int)(61 - size.GetBitLength() + Denominator.GetBitLength());
        var (quotient, remainder) = shift >= 0 ? BigInteger.DivRem(size << shift, Denominator) : BigInteger.DivRem(size, Denominator << -shift);
        return Numerator.Sign * Math.ScaleB((long)quotient | (remainder.IsZero ? 0L : 1L), -shift);
    }

    /// <summary>Exact where a decimal can hold the value, else cut after 28 digits.</summary>
    public decimal ToDecimal()
    {
        var places = 28;
        var digits = BigInteger.Abs(Numerator) * BigInteger.Pow(10, places) / Denominator;
        for (; places > 0 && digits.GetBitLength() > 96; places--)
        {
            digits /= 10;
        }

        return Decimals.Trim(Numerator.Sign * (decimal)digits * new decimal(1, 0, 0, false, (byte)places));
    }
}
