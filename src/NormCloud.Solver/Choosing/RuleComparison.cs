using System.Text.Json;
using NormCloud.Core.Checking;
using NormCloud.Core.Counting;
using NormCloud.Core.Jobs;
using NormCloud.Core.Model;
using NormCloud.Core.Results;
using NormCloud.Solver.Modelling;

namespace NormCloud.Solver.Choosing;

/// <summary>Every rule that a job has the data for, and its official result, side by side.</summary>
/// <param name="own">What the job's own rule selected.</param>
internal sealed class RuleComparison(Instance instance, Choice own, SolveContext context)
{
    private readonly Problem problem = instance.Problem;

    // Those that may take long come last, and get the time that the others leave.
    private int searchesLeft = 4;

    public List<RuleOutcome> Run()
    {
        var outcomes = new List<RuleOutcome>();
        if (problem.Supports.AreKnown)
        {
            outcomes.Add(Describe(SelectionRule.MostVotesFirst, Make(SelectionRule.MostVotesFirst, context)));
        }

        if (problem.Supports.AreKnown && problem.Job.Budget is not null)
        {
            outcomes.Add(Describe(SelectionRule.MostVotesNoSkip, Make(SelectionRule.MostVotesNoSkip, context)));
        }

        outcomes.Insert(0, Describe(SelectionRule.BestScore, Make(SelectionRule.BestScore, NextShare())));
        if (CostWeighted(NextShare()) is { } weighted)
        {
            outcomes.Insert(1, Describe(RuleOutcome.CostWeighted, weighted));
        }

        if (problem is { Electorate.Voters: > 0, Job.Budget: not null })
        {
            var shares = problem.Job.Options.Rule.UsesEqualShares() ? own.Count : Count.Of(problem, SelectionRule.EqualShares, NextShare().Deadline.HasPassed);
            outcomes.Add(Describe(SelectionRule.EqualShares, After(shares, SelectionRule.EqualShares)));
            outcomes.Add(Describe(SelectionRule.WideReach, After(shares, SelectionRule.WideReach)));
        }

        if (Comparisons.OfficialWinners(problem) is { } official)
        {
            outcomes.Add(Comparisons.Describe(problem, RuleOutcome.Official, official, own.Selected));
        }

        return outcomes;
    }

    private SolveContext NextShare() => context.Share(searchesLeft--);

    private Choice? Make(SelectionRule rule, SolveContext share) => rule == problem.Job.Options.Rule ? own : Choice.Make(instance, rule, share);

    private Choice? After(Count? count, SelectionRule rule) =>
        rule == problem.Job.Options.Rule ? own : count is null ? null : Choice.After(count, instance, rule, context);

    /// <summary>Null where the job has no votes or no costs, or scores this way itself.</summary>
    private Choice? CostWeighted(SolveContext share)
    {
        var applies = problem.Supports.AreKnown && problem.Representation != Representation.CostWeighted && problem.Money.Units.Any(cost => cost > 0);
        return applies && problem.CostWeighted() is { } weighted ? Choice.Make(new Instance(weighted, instance.Encoding), SelectionRule.BestScore, share) : null;
    }

    private RuleOutcome Describe(SelectionRule rule, Choice? choice) => Describe(JsonNamingPolicy.KebabCaseLower.ConvertName(rule.ToString()), choice);

    private RuleOutcome Describe(string rule, Choice? choice) => choice is null
        ? new RuleOutcome(rule) { Status = SolveStatus.Skipped }
        : Comparisons.Describe(problem, rule, choice.Selected, own.Selected) with { Status = choice.Status };
}
