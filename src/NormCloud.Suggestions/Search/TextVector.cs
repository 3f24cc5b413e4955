using System.Runtime.CompilerServices;

namespace NormCloud.Suggestions.Search;

/// <summary>A text's TF-IDF weights, scaled to length 1. Grams that no other text has count in the length, but are not kept.</summary>
/// <param name="Grams">The grams that some other text has too.</param>
/// <param name="Weights">The weight of each of those.</param>
/// <param name="AllGrams">How many different grams the text has.</param>
internal readonly record struct TextVector(int[] Grams, float[] Weights, int AllGrams)
{
    /// <summary>Writes the weights into an array over all grams, against which other vectors are then compared.</summary>
    public void Scatter(float[] dense)
    {
        for (var at = 0; at < Grams.Length; at++)
        {
            dense[Grams[at]] = Weights[at];
        }
    }

    public void Erase(float[] dense)
    {
        foreach (var gram in Grams)
        {
            dense[gram] = 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float Cosine(float[] dense)
    {
        var grams = Grams;
        var weights = Weights;

        // Two sums, so that an addition need not wait for the one before it.
        var even = 0f;
        var odd = 0f;
        var at = 0;
        for (; at + 1 < grams.Length; at += 2)
        {
            even += dense[grams[at]] * weights[at];
            odd += dense[grams[at + 1]] * weights[at + 1];
        }

        return even + odd + (at < grams.Length ? dense[grams[at]] * weights[at] : 0);
    }

    /// <summary>The share of their grams that both texts have (Jaccard), which does not depend on the rest of the file.</summary>
    /// <param name="other">The other text.</param>
    /// <param name="scratch">Zeros over all grams, which it is again afterwards.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float Overlap(TextVector other, float[] scratch)
    {
        other.Scatter(scratch);
        var shared = 0;
        foreach (var gram in Grams)
        {
            shared += scratch[gram] > 0 ? 1 : 0;
        }

        other.Erase(scratch);
        return (float)shared / Math.Max(1, AllGrams + other.AllGrams - shared);
    }
}
