using NormCloud.Suggestions.Text;

namespace NormCloud.Suggestions.Explaining;

/// <summary>Quotes what two texts share, as it stands in them. It holds one worker's scratch space.</summary>
internal sealed class SharedWords(Vocabulary vocabulary, CommonWords common)
{
    private const int MostMarked = 24;
    private const int MostPhrases = 4;
    private const int LongestPhrase = 40;
    private const int EnoughCharacters = 50;

    // A word is left out if it adds less than this share of what the heaviest adds.
    private const float LeastShareToMark = 0.02f;
    private const float LeastShareToQuote = 0.1f;
    private const float LeastShareIfCommon = 0.4f;

    // Texts that score less are not alike in their common words, however little else they share.
    private const double LeastScoreForCommon = 0.2;

    private readonly bool[] marked = new bool[vocabulary.WordCount];
    private readonly List<Word> quoted = [];

    // Hundreds of thousands of suggestions name the same few words.
    private readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> spellings =
        new HashSet<string>(StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();

    /// <summary>The heaviest matches, without those of common words unless these are what the texts are alike in.</summary>
    public List<Match> Telling(Passage first, List<Match> matches, double score)
    {
        var leastShareIfCommon = score < LeastScoreForCommon ? float.PositiveInfinity : LeastShareIfCommon;
        var telling = new List<Match>();
        foreach (var match in matches)
        {
            var leastShare = common.Contains(first.Tokens[match.First].Word) ? leastShareIfCommon : LeastShareToMark;
            if (telling.Count < MostMarked && match.Weight >= leastShare * matches[0].Weight)
            {
                telling.Add(match);
            }
        }

        return telling;
    }

    /// <summary>Each spelling of the matched words in either text, once.</summary>
    public string[] Spellings(Passage first, Passage second, List<Match> matches)
    {
        var found = new List<string>();
        Mark(true);
        Collect(first, found);
        Collect(second, found);
        Mark(false);
        return [.. found];

        void Mark(bool value)
        {
            foreach (var match in matches)
            {
                marked[first.Tokens[match.First].Word] = value;
                marked[second.Tokens[match.Second].Word] = value;
            }
        }
    }

    /// <summary>The heaviest words, each with the words around it that the texts share too. Two forms of a word are given as "park/parks".</summary>
    public List<string> Phrases(Passage first, Passage second, List<Match> matches)
    {
        var phrases = new List<string>();
        quoted.Clear();
        var characters = 0;
        foreach (var match in matches)
        {
            if (phrases.Count == MostPhrases || characters >= EnoughCharacters || match.Weight < LeastShareToQuote * matches[0].Weight)
            {
                break;
            }

            var word = vocabulary[first.Tokens[match.First].Word];
            var counterpart = vocabulary[second.Tokens[match.Second].Word];
            if (IsQuoted(word) || IsQuoted(counterpart))
            {
                continue;
            }

            quoted.Add(word);
            phrases.Add(word.Id == counterpart.Id
                ? Phrase(first, second, match)
                : $"{first.Quote(match.First, match.First)}/{second.Quote(match.Second, match.Second)}");
            characters += phrases[^1].Length;
        }

        return phrases;
    }

    private bool IsQuoted(Word word) => quoted.Exists(other => other.Id == word.Id || other.IsAkinTo(word));

    private void Collect(Passage passage, List<string> found)
    {
        for (var at = 0; at < passage.Tokens.Length; at++)
        {
            if (!marked[passage.Tokens[at].Word])
            {
                continue;
            }

            var start = at;
            while (passage.Overlaps(at) && marked[passage.Tokens[at + 1].Word])
            {
                at++;
            }

            var spelling = Pooled(passage.Quote(start, at));
            if (found.Count < 3 * MostMarked && !found.Contains(spelling))
            {
                found.Add(spelling);
            }
        }
    }

    private string Pooled(ReadOnlySpan<char> spelling)
    {
        if (!spellings.TryGetValue(spelling, out var text))
        {
            text = spelling.ToString();
            spellings.Set.Add(text);
        }

        return text;
    }

    private string Phrase(Passage first, Passage second, Match match)
    {
        var shift = match.Second - match.First;
        var start = match.First;
        var end = match.First;
        while (Joins(end) && Adds(end + 1) && first.Quote(start, end + 1).Length <= LongestPhrase)
        {
            end++;
        }

        while (Joins(start - 1) && Adds(start - 1) && first.Quote(start - 1, end).Length <= LongestPhrase)
        {
            start--;
        }

        while (start < match.First && IsFiller(start))
        {
            start++;
        }

        while (end > match.First && IsFiller(end))
        {
            end--;
        }

        foreach (var token in first.Tokens[start..(end + 1)])
        {
            quoted.Add(vocabulary[token.Word]);
        }

        return first.Quote(start, end).ToString();

        bool Joins(int at) => at >= 0 && at + shift >= 0 && first.RunsOn(at) && second.RunsOn(at + shift);

        bool Adds(int at) =>
            first.Tokens[at].Word == second.Tokens[at + shift].Word && (IsFiller(at) || !quoted.Contains(vocabulary[first.Tokens[at].Word]));

        // A common word of some length is likely a noun, such as the "Road" of "Mill Road".
        bool IsFiller(int at) => common.Contains(first.Tokens[at].Word) && CommonWords.IsShort(vocabulary[first.Tokens[at].Word]);
    }
}
