using System.Runtime.CompilerServices;
using NormCloud.Suggestions.Search;
using NormCloud.Suggestions.Text;

namespace NormCloud.Suggestions.Explaining;

/// <summary>A word of the first text and the same word, or another form of it, in the second, as positions among their tokens.</summary>
/// <param name="First">Where the first text has it first.</param>
/// <param name="Second">Where the second text has it first.</param>
/// <param name="Weight">What it adds to their cosine.</param>
internal readonly record struct Match(int First, int Second, float Weight);

/// <summary>What two texts have in common, word by word.</summary>
/// <param name="Matches">Heaviest first.</param>
/// <param name="OnlyFirst">Where the first text first has each word that the second lacks in that form.</param>
/// <param name="OnlySecond">The same for the second text.</param>
internal sealed record Comparison(List<Match> Matches, List<int> OnlyFirst, List<int> OnlySecond)
{
    public int Differences => OnlyFirst.Count + OnlySecond.Count;
}

/// <summary>Compares two texts in time linear in their lengths. It holds one worker's scratch space.</summary>
internal sealed class WordMatcher(Vocabulary vocabulary)
{
    // Positions are held plus one, so that 0 means absent.
    private readonly int[] inFirst = new int[vocabulary.WordCount];
    private readonly int[] inSecond = new int[vocabulary.WordCount];

    // Never cleared: an entry counts only for a gram that has a weight in the second text.
    private readonly int[] gramInSecond = new int[vocabulary.GramCount];
    private readonly float[] firstWeights = new float[vocabulary.GramCount];
    private readonly float[] secondWeights = new float[vocabulary.GramCount];
    private readonly Comparison comparison = new([], [], []);

    /// <summary>The answer holds until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Comparison Compare(Passage first, TextVector firstVector, Passage second, TextVector secondVector)
    {
        firstVector.Scatter(firstWeights);
        secondVector.Scatter(secondWeights);
        Locate(first.Tokens, second.Tokens);
        FindAbsent(first.Tokens, inFirst, inSecond, comparison.OnlyFirst);
        FindAbsent(second.Tokens, inSecond, inFirst, comparison.OnlySecond);
        comparison.Matches.Clear();
        for (var at = 0; at < first.Tokens.Length; at++)
        {
            var word = first.Tokens[at].Word;
            if (inFirst[word] == at + 1 && Counterpart(word, second.Tokens) is { } there)
            {
                comparison.Matches.Add(new Match(at, there, Weight(word)));
            }
        }

        comparison.Matches.Sort(static (one, other) => one.Weight == other.Weight ? one.First - other.First : other.Weight.CompareTo(one.Weight));
        firstVector.Erase(firstWeights);
        secondVector.Erase(secondWeights);
        Forget(first.Tokens, second.Tokens);
        return comparison;
    }

    private static void FindAbsent(ReadOnlySpan<Token> tokens, int[] here, int[] there, List<int> absent)
    {
        absent.Clear();
        for (var at = 0; at < tokens.Length; at++)
        {
            if (here[tokens[at].Word] == at + 1 && there[tokens[at].Word] == 0)
            {
                absent.Add(at);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int? Counterpart(int word, ReadOnlySpan<Token> second)
    {
        if (inSecond[word] > 0)
        {
            return inSecond[word] - 1;
        }

        // Another form shares two grams in a row at least, which spares comparing the spellings of most words.
        var grams = vocabulary.GramsOf(word);
        var tried = -1;
        for (var at = 1; at < grams.Length - 1; at++)
        {
            if (secondWeights[grams[at]] > 0 && secondWeights[grams[at - 1]] > 0 && gramInSecond[grams[at]] != tried)
            {
                tried = gramInSecond[grams[at]];
                if (vocabulary[word].IsAkinTo(vocabulary[second[tried].Word]))
                {
                    return tried;
                }
            }
        }

        return null;
    }

    private float Weight(int word)
    {
        var weight = 0f;
        foreach (var gram in vocabulary.GramsOf(word))
        {
            weight += firstWeights[gram] * secondWeights[gram];
        }

        return weight;
    }

    // Backward, so that a word's first place is the one that stays.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Locate(ReadOnlySpan<Token> first, ReadOnlySpan<Token> second)
    {
        for (var at = first.Length; at > 0; at--)
        {
            inFirst[first[at - 1].Word] = at;
        }

        for (var at = second.Length; at > 0; at--)
        {
            inSecond[second[at - 1].Word] = at;
            foreach (var gram in vocabulary.GramsOf(second[at - 1].Word))
            {
                gramInSecond[gram] = at - 1;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Forget(ReadOnlySpan<Token> first, ReadOnlySpan<Token> second)
    {
        foreach (var token in first)
        {
            inFirst[token.Word] = 0;
        }

        foreach (var token in second)
        {
            inSecond[token.Word] = 0;
        }
    }
}
