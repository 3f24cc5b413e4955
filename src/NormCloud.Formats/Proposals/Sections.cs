using NormCloud.Formats.Text;

namespace NormCloud.Formats.Proposals;

/// <summary>The headings that stand on rows of their own. Each is a group of the proposals below it.</summary>
/// <param name="budgeted">The groups that the settings give a budget.</param>
/// <param name="groupWords">Words such as "district", which a heading may add to a group's name.</param>
internal sealed class Sections(IEnumerable<string> budgeted, WordList[] groupWords)
{
    private const int MostLevels = 3;

    private readonly ILookup<string, string> budgetedByKey = budgeted.ToLookup(Names.Fold);
    private readonly List<(string Name, bool IsProse)> pending = [];
    private readonly List<string[]> headingsOfNorm = [];
    private string[] current = [];
    private bool areHeadings;

    public bool IsBudgeted(string heading) => Budgeted(heading) is not null;

    public void Begin(string heading, bool isProse)
    {
        var group = Budgeted(heading);
        pending.Add((group ?? heading.TrimEnd(':', ' '), isProse && group is null));
    }

    /// <summary>Call it for each norm in turn.</summary>
    public void AddNorm()
    {
        // One heading after another opens a level within it, and a later heading replaces the innermost.
        if (pending.Count > 0)
        {
            areHeadings |= pending.Exists(heading => !heading.IsProse);
            current = [.. current.SkipLast(pending.Count).Concat(pending.Select(heading => heading.Name)).TakeLast(MostLevels)];
            pending.Clear();
        }

        headingsOfNorm.Add(current);
    }

    /// <summary>The headings above a norm, outermost first, whether or not they are groups.</summary>
    public IReadOnlyList<string> Above(int norm) => headingsOfNorm[norm];

    /// <summary>Its groups by heading. Where all of them read like prose, they are only notes.</summary>
    public IReadOnlyList<string> GroupsOf(int norm) => areHeadings ? headingsOfNorm[norm] : [];

    private string? Budgeted(string heading)
    {
        if (budgetedByKey.Count == 0)
        {
            return null;
        }

        var bare = string.Concat(Phrasebook.WordsOf(heading).Where(word => !groupWords.Any(words => words.Has(word))));
        return budgetedByKey[Names.Fold(heading)].Concat(budgetedByKey[bare]).FirstOrDefault();
    }
}
