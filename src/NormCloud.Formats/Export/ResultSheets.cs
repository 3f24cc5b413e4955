using NormCloud.Core.Results;

namespace NormCloud.Formats.Export;

/// <summary>Lays a result out as tables.</summary>
internal static class ResultSheets
{
    private const int Narrow = 16;
    private const int Wide = 48;

    public static Sheet Decisions(Result result) => new(
        "Decisions",
        [new("id", Narrow), new("title", Wide), new("selected", 10), new("outcome", 18), new("cost", Narrow), new("support", 10), new("groups", 20), new("because", Narrow), new("reason", 2 * Wide)],
        result.Decisions.Select(decision => new object?[]
        {
            decision.Id, decision.Title, YesOrNo(decision.Outcome == Outcome.Selected), Documents.NameOf(decision.Outcome),
            decision.Cost, decision.Support, Join(decision.Groups), Join(decision.Because), decision.Text,
        }));

    public static IEnumerable<Sheet> All(Result result) => new[]
    {
        Decisions(result),
        new("Summary", [new("figure", 28), new("value", 2 * Wide)], Summary(result)),
        new(
            "Groups",
            [new("group", Wide), new("cost", Narrow), new("budget", Narrow), new("selected", Narrow), new("norms", Narrow)],
            result.Groups.Select(group => new object?[] { group.Group, group.Cost, group.Budget, group.Selected, group.Norms })),
        new(
            "Values",
            [new("value", Wide), new("utility", Narrow), new("promoted by", Narrow), new("demoted by", Narrow), new("support", Narrow)],
            result.Values.Select(value => new object?[] { value.Value, value.Utility, value.PromotedBy, value.DemotedBy, value.Support })),
        new(
            "Comparison",
            [new("selection", 28), new("score", Narrow), new("representation", Narrow), new("cost", Narrow), new("norms", Narrow), new("keeps the rules", Narrow), new("ids", Wide)],
            Comparison(result)),
        new(
            "Rules",
            [
                new("rule", 28), new("status", Narrow), new("norms", Narrow), new("votes", Narrow), new("cost", Narrow), new("voters with nothing", 20),
                new("funding per voter", 20), new("keeps the rules", Narrow), new("entered", Wide), new("left", Wide),
            ],
            (result.Rules ?? []).Select(rule => new object?[]
            {
                rule.Rule, rule.Status is { } status ? Documents.NameOf(status) : null, rule.Selected?.Count, rule.Votes, rule.Totals?.Cost, rule.VotersWithNothing,
                rule.FundingPerVoter, rule.Sound is { } sound ? YesOrNo(sound) : null, Join(rule.Entered), Join(rule.Left),
            })),
        new(
            "Sweep",
            [new("budget", Narrow), new("status", Narrow), new("score", Narrow), new("representation", Narrow), new("cost", Narrow), new("norms", Narrow)],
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
            ["rule", result.Settings.Rule is { } rule ? Documents.NameOf(rule) : null],
            ["completion", result.Settings.Completion is { } completion ? Documents.NameOf(completion) : null],
            ["minimum support", result.Settings.MinSupport],
            ["most selected", result.Settings.MaxSelected],
            ["voters", result.Totals.Voters],
            ["voters served", result.Totals.VotersServed],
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
