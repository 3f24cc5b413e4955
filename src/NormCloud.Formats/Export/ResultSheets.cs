using NormCloud.Core.Results;

namespace NormCloud.Formats.Export;

/// <summary>A table to export. A cell is text, a number or null.</summary>
internal sealed record ResultSheet(string Name, (string Header, int Width)[] Columns, IEnumerable<object?[]> Rows);

/// <summary>Lays a result out as tables.</summary>
internal static class ResultSheets
{
    private const int Narrow = 16;
    private const int Wide = 48;

    public static ResultSheet Decisions(Result result) => new(
        "Decisions",
        [("id", Narrow), ("title", Wide), ("selected", 10), ("outcome", 18), ("cost", Narrow), ("support", 10), ("groups", 20), ("because", Narrow), ("reason", 2 * Wide)],
        result.Decisions.Select(decision => new object?[]
        {
            decision.Id, decision.Title, YesOrNo(decision.Outcome == Outcome.Selected), Documents.NameOf(decision.Outcome),
            decision.Cost, decision.Support, Join(decision.Groups), Join(decision.Because), decision.Text,
        }));

    public static IEnumerable<ResultSheet> All(Result result) => new[]
    {
        Decisions(result),
        new("Summary", [("figure", 28), ("value", 2 * Wide)], Summary(result)),
        new(
            "Groups",
            [("group", Wide), ("cost", Narrow), ("budget", Narrow), ("selected", Narrow), ("norms", Narrow)],
            result.Groups.Select(group => new object?[] { group.Group, group.Cost, group.Budget, group.Selected, group.Norms })),
        new(
            "Values",
            [("value", Wide), ("utility", Narrow), ("promoted by", Narrow), ("demoted by", Narrow), ("support", Narrow)],
            result.Values.Select(value => new object?[] { value.Value, value.Utility, value.PromotedBy, value.DemotedBy, value.Support })),
        new(
            "Comparison",
            [("selection", 28), ("score", Narrow), ("representation", Narrow), ("cost", Narrow), ("norms", Narrow), ("keeps the rules", Narrow), ("ids", Wide)],
            Comparison(result)),
        new(
            "Sweep",
            [("budget", Narrow), ("status", Narrow), ("score", Narrow), ("representation", Narrow), ("cost", Narrow), ("norms", Narrow)],
            (result.Sweep ?? []).Select(point => new object?[]
            {
                point.Budget, Documents.NameOf(point.Status), point.Score, point.Totals?.Representation, point.Totals?.Cost, point.SelectedCount,
            })),
    }.Where(sheet => sheet.Rows.Any());

    private static IEnumerable<object?[]> Summary(Result result)
    {
        object?[][] figures =
        [
            ["name", result.Name],
            ["status", Documents.NameOf(result.Status)],
            ["norms", result.Decisions.Count],
            ["selected", result.Selected.Count],
            ["cost", result.Totals.Cost],
            ["budget", result.Settings.Budget],
            [$"representation ({Documents.NameOf(result.Settings.Representation)})", result.Totals.Representation],
            ["value support", result.Totals.ValueSupport],
            ["score", result.Score],
            ["bound", result.Bound],
            ["weight of representation", result.Settings.Weights.Representation],
            ["weight of cost", result.Settings.Weights.Cost],
            ["weight of values", result.Settings.Weights.Values],
            ["entered", Join(result.Change?.Entered)],
            ["left", Join(result.Change?.Left)],
            ["input hash", result.InputHash],
            ["NormCloud version", result.Solver.Version],
            .. result.Warnings.Select(warning => new object?[] { "warning", warning.Message }),
        ];
        return figures.Where(figure => figure[1] is not null);
    }

    private static IEnumerable<object?[]> Comparison(Result result)
    {
        (string Name, Rival? Rival)[] rivals =
        [
            ("this result", new Rival(result.Selected, result.Score, result.Totals, Sound: true)),
            ("most votes first", result.Comparison.MostVotesFirst),
            ("official winners", result.Comparison.Official),
            .. (result.Alternatives ?? []).Select((next, at) => ($"alternative {at + 1}", new Rival(next.Selected, next.Score, next.Totals, Sound: true))),
        ];
        foreach (var (name, rival) in rivals)
        {
            if (rival is not null)
            {
                yield return [name, rival.Score, rival.Totals.Representation, rival.Totals.Cost, rival.Selected.Count, YesOrNo(rival.Sound), Join(rival.Selected)];
            }
        }
    }

    private static string YesOrNo(bool flag) => flag ? "yes" : "no";

    private static string? Join(IReadOnlyList<string>? names) => names is [_, ..] ? string.Join(" | ", names) : null;
}
