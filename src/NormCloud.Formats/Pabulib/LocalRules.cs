using NormCloud.Formats.Numbers;
using NormCloud.Formats.Reading;

namespace NormCloud.Formats.Pabulib;

/// <summary>What META says of who may win. Each such key is applied, or earns a warning; so does a key that is not known.</summary>
internal sealed class LocalRules(Meta meta, ReadContext context)
{
    public const string Threshold = "min_project_score_threshold";

    private const int MostNamed = 5;

    private static readonly HashSet<string> KnownKeys =
    [
        // These describe the election.
        "key", "description", "country", "unit", "district", "subunit", "subdistricts", "instance", "edition", "language", "currency",
        "date_begin", "date_end", "num_projects", "num_votes", "fully_funded", "experimental", "comment", "acknowledgments",

        // These limited what a voter could put on a ballot.
        "min_length", "max_length", "min_sum_cost", "max_sum_cost", "min_points", "max_points", "min_sum_points", "max_sum_points",
        "min_length_per_category", "max_length_per_category", "min_sum_cost_per_category", "max_sum_cost_per_category",

        // These are applied or looked at.
        "budget", "vote_type", "rule", "categories", "budget_per_category", "neighborhoods", "budget_per_neighborhood", Threshold,
        "min_project_cost", "max_project_cost", "scoring_fn", "default_score",
    ];

    /// <param name="wasTallied">Whether the supports were added up from the ballots, and not stated.</param>
    public Job Apply(Job job, bool wasTallied)
    {
        var (rule, completion) = NamedRule();
        WarnOfRule();
        WarnOfCosts(job, "min_project_cost", (cost, limit) => cost < limit);
        WarnOfCosts(job, "max_project_cost", (cost, limit) => cost > limit);
        if (wasTallied)
        {
            WarnOfScoring();
        }

        foreach (var key in meta.Keys.Where(key => !KnownKeys.Contains(key)))
        {
            NotApplied(key, "NormCloud does not apply this. Check whether it changes who may win.");
        }

        return job with
        {
            Options = job.Options with { MinSupport = meta.Amount(Threshold) is { } minimum and not 0 ? minimum : null },
            Source = job.Source! with { Rule = rule, Completion = completion },
        };
    }

    private (SelectionRule?, Completion?) NamedRule() => meta["rule"]?.ToLowerInvariant() switch
    {
        "greedy" or "greedy-threshold" or "greedy-exclusive" => (SelectionRule.MostVotesFirst, null),
        "greedy-no-skip" => (SelectionRule.MostVotesNoSkip, null),
        "equalshares" or "equalshares-comparison" when meta.HasApprovals => (SelectionRule.EqualShares, Completion.None),
        "equalshares/add1" or "equalshares/add1-comparison" when meta.HasApprovals => (SelectionRule.EqualShares, Completion.AddOne),
        _ => (null, null),
    };

    private void WarnOfRule()
    {
        switch (meta["rule"]?.ToLowerInvariant())
        {
            case "greedy-exclusive" when !context.HasRelationsFile:
                context.Warn(
                    "relations-unstated",
                    meta.PlaceOf("rule"),
                    "The election had projects that exclude each other, which the format cannot state. See the file's comment, and give them with --relations.");
                break;
            case "greedy-threshold" when meta[Threshold] is null && context.Settings.One(Setting.MinSupport) is null:
                NotApplied("rule", $"The file states no minimum. See its comment, and give one with {Setting.MinSupport.Flag}.");
                break;
            case "greedy-custom":
                NotApplied("rule", "The city had rules of its own, which only the file's comment states. They are not applied.");
                break;
            case "equalshares-comparison" or "equalshares/add1-comparison":
                NotApplied("rule", "The city compared the outcome of Equal Shares with that of most votes first, and took the one that more voters preferred. No rule here takes that step.");
                break;
        }
    }

    private void WarnOfCosts(Job job, string key, Func<decimal, decimal, bool> isOutside)
    {
        if (meta[key] is not { } text || SpelledNumber.Plain(text) is not { } limit)
        {
            return;
        }

        var outside = job.Norms.Where(norm => norm.Cost is { } cost && isOutside(cost, limit)).ToList();
        if (outside.Count > 0)
        {
            var named = Prose.List(outside.Take(MostNamed).Select(norm => Prose.Quote(norm.Id)), outside.Count);
            NotApplied(key, $"The cost of {named} is beyond that. What was on the ballot may win; to bar it, give {Setting.Forbid.Flag}.");
        }
    }

    private void WarnOfScoring()
    {
        if (meta.VoteType == "ordinal" && meta["scoring_fn"]?.Equals("Borda", StringComparison.OrdinalIgnoreCase) == false)
        {
            NotApplied("scoring_fn", "The ranks were added up by Borda's count instead.");
        }

        if (meta.VoteType == "scoring" && meta["default_score"] is { } score && SpelledNumber.Plain(score) != 0)
        {
            NotApplied("default_score", "A project that a ballot does not name got no points from it.");
        }
    }

    private void NotApplied(string key, string consequence) =>
        context.Warn("rule-not-applied", meta.PlaceOf(key), $"{Prose.Shorten(key)} is {Prose.Quote(meta[key]!)}. {consequence}");
}
