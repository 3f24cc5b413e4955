using NormCloud.Formats.Numbers;
using NormCloud.Formats.Text;

namespace NormCloud.Formats.Columns;

/// <summary>What a column counts, the most telling first.</summary>
internal enum VoteKind
{
    Final,
    Votes,
    Supports,
    Score,

    /// <summary>A bare "Online" or "Total", which is votes only if its neighbours show it.</summary>
    Unnamed,
}

internal enum VoteShare
{
    Total,
    Unstated,
    Online,
    Paper,
}

/// <summary>What a header of votes says, by the words in Vocabulary/votes.txt.</summary>
/// <param name="Kind">What is counted.</param>
/// <param name="Share">Whether it is all of them, or those of one channel.</param>
/// <param name="Words">How many words it has; the shorter header is the plainer.</param>
internal readonly record struct VoteHeader(VoteKind Kind, VoteShare Share, int Words)
{
    // In the order of VoteKind.
    private static readonly WordList[] Nouns = [WordList.Of("final-votes"), WordList.Of("votes"), WordList.Of("supports"), WordList.Of("score")];
    private static readonly WordList All = WordList.Of("all-votes");
    private static readonly WordList Online = WordList.Of("online-votes");
    private static readonly WordList Paper = WordList.Of("paper-votes");
    private static readonly WordList Count = WordList.Of("count");
    private static readonly WordList Hints = WordList.Of("like-votes");
    private static readonly Phrasebook Phrases = new([.. Nouns, All, Online, Paper, Count, WordList.Of("joiner")]);

    public bool IsChannel => Share is VoteShare.Online or VoteShare.Paper;

    public static VoteHeader? Of(string header)
    {
        var words = header.Contains('%', StringComparison.Ordinal) ? [] : Phrases.Parse(HeaderNames.Plain(header));
        var noun = Array.FindIndex(Nouns, words.Contains);
        var share = (words.Contains(Online), words.Contains(Paper)) switch
        {
            (true, false) => VoteShare.Online,
            (false, true) => VoteShare.Paper,
            (true, true) => VoteShare.Total,
            _ => words.Contains(All) ? VoteShare.Total : VoteShare.Unstated,
        };
        return noun < 0 && share == VoteShare.Unstated ? null : new VoteHeader(noun < 0 ? VoteKind.Unnamed : (VoteKind)noun, share, words.Count);
    }

    /// <summary>Whether it speaks of votes at all, as "Votes in round 2" and "Bürgerstimmen" do.</summary>
    public static bool IsHintedIn(string header)
    {
        var folded = header.Length <= 80 ? Names.Fold(header) : "";
        return !header.Contains('%', StringComparison.Ordinal)
            && Nouns.Append(Hints)
                .Any(nouns => nouns.IsIn(header) || nouns.Ranks.Keys.Any(noun => noun.Length > 5 && folded.Contains(noun, StringComparison.Ordinal)));
    }

    /// <summary>Whether it is a unit of votes, such as "(number)".</summary>
    public static bool IsUnit(string text) =>
        Phrases.Parse(HeaderNames.Plain(text)) is var words && (words.Contains(Count) || Nouns.Any(words.Contains));

    /// <summary>The number in a cell of votes, which may name them: "1,200 votes" is whole.</summary>
    public static SpelledNumber Parse(string text)
    {
        var end = text.AsSpan().LastIndexOfAnyInRange('0', '9') + 1;
        if (end == text.Length || Array.FindIndex(Nouns, nouns => nouns.Has(text[end..])) is not (>= 0 and var noun))
        {
            return SpelledNumber.Parse(text);
        }

        var number = SpelledNumber.Parse(text[..end]);
        return (VoteKind)noun == VoteKind.Score ? number : number.AsThousands();
    }
}
