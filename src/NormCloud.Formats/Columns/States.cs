using NormCloud.Formats.Text;

namespace NormCloud.Formats.Columns;

/// <summary>Reads what a cell says of a proposal, by the words in Vocabulary/states.txt.</summary>
internal static class States
{
    private const int MostWords = 5;
    private const int Longest = 80;

    private static readonly WordList Not = WordList.Of("not");
    private static readonly WordList Winner = WordList.Of("is-winner");
    private static readonly WordList Loser = WordList.Of("is-loser");
    private static readonly WordList Subjects = WordList.Of("title");
    private static readonly WordList Feasible = WordList.Of("is-feasible");
    private static readonly WordList[] Running = [WordList.Of("is-eligible"), WordList.Of("is-accepted"), Feasible, WordList.Of("is-open"), Winner];
    private static readonly Dictionary<string, string> ReasonByState = Reasons();

    /// <summary>Why the state leaves its row out, if it does. A remark may follow, as in "Rejected (duplicate)" and "Withdrawn by author".</summary>
    public static string? ReasonFor(string state)
    {
        var words = Phrasebook.WordsOf(state[..Math.Min(state.Length, Longest)]);

        // As in "Project rejected" and "3 - Rejected".
        var hasLead = words is [var first, _, ..] && (Subjects.Has(first) || first.All(char.IsAsciiDigit));
        return ReasonAtStart(words) ?? (hasLead ? ReasonAtStart(words[1..]) : null);
    }

    /// <summary>Whether the state is known to keep its row in the running.</summary>
    public static bool IsRunning(string state) => Running.Any(words => words.Has(state));

    /// <summary>
    /// Whether the cells of a column are verdicts on who may stand, whatever its header. "Rejected" alone proves
    /// nothing, since it may be the outcome of the vote.
    /// </summary>
    public static bool AreVerdicts(IEnumerable<string> cells)
    {
        var filled = cells.Where(cell => !Words.IsBlank(cell)).ToList();
        return filled.TrueForAll(cell => IsRunning(cell) || ReasonFor(cell) is not null)
            && filled.Exists(IsRunning)
            && filled.Exists(cell => ReasonFor(cell) is not (null or "rejected"));
    }

    public static bool IsFeasible(string verdict) => Feasible.Has(verdict);

    /// <summary>Reads "Selected" and "Not selected"; null for other words.</summary>
    public static bool? IsWinner(string text) => Loser.Has(text) ? false : Affirms(Winner, text);

    /// <summary>True for one of the words, false for one after a "not", and null for anything else.</summary>
    public static bool? Affirms(WordList words, string text) => words.Has(text) ? true
        : text.Length <= Longest && Names.Fold(text) is var folded
            && Not.Ranks.Keys.Any(not => folded.StartsWith(not, StringComparison.Ordinal) && words.Has(folded[not.Length..])) ? false
        : null;

    private static string? ReasonAtStart(List<string> words) => Enumerable.Range(1, Math.Min(words.Count, MostWords))
        .Select(count => ReasonByState.GetValueOrDefault(string.Concat(words[..count])))
        .FirstOrDefault(reason => reason is not null);

    private static Dictionary<string, string> Reasons()
    {
        var reasons = new Dictionary<string, string>();
        foreach (var reason in (string[])["withdrawn", "retired", "rejected", "unfeasible", "ineligible"])
        {
            foreach (var state in WordList.Of($"is-{reason}").Ranks.Keys)
            {
                reasons.TryAdd(state, reason);
            }
        }

        foreach (var (meaning, reason) in new[] { ("is-accepted", "rejected"), ("is-feasible", "unfeasible"), ("is-eligible", "ineligible") })
        {
            foreach (var state in Not.Ranks.Keys.SelectMany(not => WordList.Of(meaning).Ranks.Keys.Select(word => not + word)))
            {
                reasons.TryAdd(state, reason);
            }
        }

        return reasons;
    }
}
