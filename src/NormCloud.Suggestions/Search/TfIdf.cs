using System.Runtime.CompilerServices;
using NormCloud.Suggestions.Proposals;
using NormCloud.Suggestions.Text;

namespace NormCloud.Suggestions.Search;

/// <summary>Weighs each text's grams by how often it has them and how rare they are in this file, which needs no list of stop words.</summary>
internal sealed class TfIdf
{
    private const float TitleWeight = 2;

    // Writers say first what they want. A word so far into the description counts half.
    private const float HalvingWords = 150;

    // A gram that texts repeat once they have it names their subject (burstiness); one that is merely rare does not.
    private const float BurstinessPower = 0.3f;

    private readonly Vocabulary vocabulary;
    private readonly int[] textsWith;
    private readonly float[] rarity;

    private TfIdf(Corpus corpus, CancellationToken cancellation)
    {
        vocabulary = corpus.Vocabulary;
        textsWith = new int[vocabulary.GramCount];
        var uses = new long[vocabulary.GramCount];
        var lastText = new int[vocabulary.GramCount];
        for (var proposal = 0; proposal < corpus.Count; proposal++)
        {
            cancellation.ThrowIfCancellationRequested();
            Count(corpus[proposal].Passage, proposal + 1, uses, lastText);
        }

        rarity = new float[vocabulary.GramCount];
        for (var gram = 0; gram < rarity.Length; gram++)
        {
            float texts = Math.Max(1, textsWith[gram]);
            rarity[gram] = MathF.Log(1 + (corpus.Count / texts)) * MathF.Pow(uses[gram] / texts, BurstinessPower);
        }
    }

    /// <summary>One vector for each proposal.</summary>
    public static TextVector[] Vectors(Corpus corpus, CancellationToken cancellation)
    {
        var weights = new TfIdf(corpus, cancellation);
        var vectors = new TextVector[corpus.Count];
        Workers.ForEach(corpus.Count, NewStep, cancellation);
        return vectors;

        Action<int> NewStep()
        {
            var counts = new float[corpus.Vocabulary.GramCount];
            var grams = new List<int>();
            return proposal => vectors[proposal] = weights.Weigh(corpus[proposal].Passage, counts, grams);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Count(Passage passage, int text, long[] uses, int[] lastText)
    {
        foreach (var token in passage.Tokens)
        {
            foreach (var gram in vocabulary.GramsOf(token.Word))
            {
                uses[gram]++;
                textsWith[gram] += lastText[gram] == text ? 0 : 1;
                lastText[gram] = text;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private TextVector Weigh(Passage passage, float[] counts, List<int> grams)
    {
        grams.Clear();
        var shared = 0;
        var position = -passage.Title.Length;
        foreach (var token in passage.Tokens)
        {
            var weight = position < 0 ? TitleWeight : 1 / (1 + (position / HalvingWords));
            position++;
            foreach (var gram in vocabulary.GramsOf(token.Word))
            {
                if (counts[gram] == 0)
                {
                    grams.Add(gram);
                    shared += textsWith[gram] > 1 ? 1 : 0;
                }

                counts[gram] += weight;
            }
        }

        var vector = new TextVector(new int[shared], new float[shared], grams.Count);
        var squares = 0.0;
        var kept = 0;
        foreach (var gram in grams)
        {
            var weight = MathF.Log(1 + counts[gram]) * rarity[gram];
            squares += weight * weight;
            counts[gram] = 0;
            if (textsWith[gram] > 1)
            {
                vector.Grams[kept] = gram;
                vector.Weights[kept++] = weight;
            }
        }

        var length = (float)Math.Sqrt(squares);
        foreach (ref var weight in vector.Weights.AsSpan())
        {
            weight /= length;
        }

        return vector;
    }
}
