using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace NormCloud.Suggestions.Search;

/// <summary>
/// Keys for locality-sensitive hashing. Two sets agree in the least of a hash as often as they overlap, and a key joins three such
/// minima. So texts that overlap by four fifths share one of their eight keys at least, in 99.7% of cases.
/// </summary>
internal readonly struct MinHash
{
    public const int Bands = 8;

    private readonly Vector256<uint> keys;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public MinHash(int[] grams)
    {
        var first = Vector256<uint>.AllBitsSet;
        var second = first;
        var third = first;
        foreach (var gram in grams)
        {
            var hashes = Mix(Vector256.Create((uint)gram * Bands) + Vector256<uint>.Indices);
            first = Vector256.Min(first, hashes);
            hashes = Mix(hashes);
            second = Vector256.Min(second, hashes);
            third = Vector256.Min(third, Mix(hashes));
        }

        keys = Mix(Mix(first) + second) + third;
    }

    public uint this[int band] => keys[band];

    // Multiplying by an odd number and folding the high bits down scrambles the numbers without making two equal.
    private static Vector256<uint> Mix(Vector256<uint> numbers)
    {
        var spread = (numbers + Vector256<uint>.One) * 0x9E3779B1;
        return (spread ^ (spread >>> 15)) * 0x85EBCA6B;
    }
}
