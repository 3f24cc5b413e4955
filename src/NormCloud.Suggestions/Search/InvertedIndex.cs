using System.Runtime.CompilerServices;

namespace NormCloud.Suggestions.Search;

/// <summary>
/// For each gram, the texts that have it, heaviest first (an impact-ordered index). A search reads only the heads of long lists, so
/// its work is bounded however many texts there are, and however alike.
/// </summary>
internal sealed class InvertedIndex
{
    // Getting to a list takes longer than reading so many of its postings.
    private const int LeastWorthReading = 8;

    // A weight's bits above a text's number. Positive floats sort as their bits do, so the heaviest postings end each list.
    private readonly ulong[][] postings;
    private readonly int[] lengths;

    public InvertedIndex(TextVector[] vectors, int gramCount, CancellationToken cancellation)
    {
        lengths = new int[gramCount];
        foreach (var vector in vectors)
        {
            foreach (var gram in vector.Grams)
            {
                lengths[gram]++;
            }
        }

        postings = Array.ConvertAll(lengths, length => length == 0 ? [] : new ulong[length]);
        var filled = new int[gramCount];
        for (var text = 0; text < vectors.Length; text++)
        {
            cancellation.ThrowIfCancellationRequested();
            var (grams, weights, _) = vectors[text];
            for (var at = 0; at < grams.Length; at++)
            {
                postings[grams[at]][filled[grams[at]]++] = ((ulong)BitConverter.SingleToUInt32Bits(weights[at]) << 32) | (uint)text;
            }
        }

        Workers.ForEach(gramCount, () => gram => Array.Sort(postings[gram]), cancellation);
    }

    /// <summary>Adds to each text's sum a part of its cosine with the query, reading at most about so many postings.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Accumulate(TextVector query, int budget, float[] sums)
    {
        var rate = Rate(query, budget);
        for (var at = 0; at < query.Grams.Length; at++)
        {
            var weight = query.Weights[at];
            var length = lengths[query.Grams[at]];
            var share = rate * Claim(weight);
            var unread = share < length ? length - (int)share : 0;
            if (unread > 0 && share < LeastWorthReading)
            {
                continue;
            }

            foreach (var posting in postings[query.Grams[at]].AsSpan(unread))
            {
                sums[(int)posting] += weight * BitConverter.UInt32BitsToSingle((uint)(posting >> 32));
            }
        }
    }

    /// <summary>A gram's claim on the budget.</summary>
    private static double Claim(float weight) => (double)weight * weight * weight;

    /// <summary>The postings for each unit of claim. What short lists leave of their share goes to the others (water-filling).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Rate(TextVector query, int budget)
    {
        const int Rounds = 4;
        var rate = 0.0;
        for (var round = 0; round < Rounds; round++)
        {
            double left = budget;
            var claims = 0.0;
            for (var at = 0; at < query.Grams.Length; at++)
            {
                var length = lengths[query.Grams[at]];
                var claim = Claim(query.Weights[at]);
                if (length <= rate * claim)
                {
                    left -= length;
                }
                else
                {
                    claims += claim;
                }
            }

            if (claims == 0)
            {
                break;
            }

            rate = left / claims;
        }

        return rate;
    }
}
