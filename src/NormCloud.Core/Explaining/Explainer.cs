using NormCloud.Core.Jobs;
using NormCloud.Core.Model;
using NormCloud.Core.Results;

namespace NormCloud.Core.Explaining;

/// <summary>Gives each norm its outcome, and a sentence that an official could read out to its author.</summary>
public sealed class Explainer
{
    private const int MostInSentence = 3;

    private readonly Problem problem;
    private readonly IReadOnlyList<bool> selected;
    private readonly IReadOnlyList<Norm> norms;
    private readonly Blockers blockers;
    private readonly Purse? overall;
    private readonly Purse?[] groups;

    private Explainer(Problem problem, IReadOnlyList<bool> selected)
    {
        (this.problem, this.selected, norms) = (problem, selected, problem.Job.Norms);
        blockers = new Blockers(problem.Net, selected);
        overall = Purse.Of(problem.Job.Budget, norms.Where((_, norm) => selected[norm]).Sum(norm => norm.Cost ?? 0), "");
        groups = [.. Breakdown.ByGroup(problem, selected).Select(group => Purse.Of(group.Budget, group.Cost, $" for {Prose.Quote(group.Group)}"))];
    }

    /// <summary>The selection must be sound, and hold every norm whose addition would raise the score.</summary>
    public static IReadOnlyList<Decision> Decide(Problem problem, IReadOnlyList<bool> selected)
    {
        var explainer = new Explainer(problem, selected);
        var decisions = new Decision[selected.Count];
        for (var norm = 0; norm < decisions.Length; norm++)
        {
            decisions[norm] = explainer.Decide(norm);
        }

        return decisions;
    }

    private Decision Decide(int at)
    {
        var norm = norms[at];
        var (outcome, cause) = OutcomeOf(at);
        var label = norm.Label();
        var because = cause.Count == 0 ? [] : new string[cause.First.Length];
        for (var i = 0; i < because.Length; i++)
        {
            because[i] = norms[cause.First[i]].Id;
        }

        return new Decision(norm.Id, outcome, because, Sentence(at, Prose.Quote(label), outcome, cause))
        {
            BecauseCount = cause.Count > because.Length ? cause.Count : null,
            Title = label == norm.Id ? null : label,
            Cost = norm.Cost,
            Support = norm.Support,
            Groups = norm.Groups.Count == 0 ? null : norm.Groups,
        };
    }

    private (Outcome, Cause) OutcomeOf(int norm) => norm switch
    {
        _ when selected[norm] => (Outcome.Selected, Cause.None),
        _ when problem.Forbidden[norm] => (Outcome.Forbidden, Cause.None),
        _ when blockers.Ancestors(norm) is { Count: > 0 } cause => (Outcome.Covered, cause),
        _ when blockers.Classmates(norm) is { Count: > 0 } cause => (Outcome.Substituted, cause),
        _ when blockers.Exclusives(norm) is { Count: > 0 } cause => (Outcome.Conflict, cause),
        _ when blockers.Descendants(norm) is { Count: > 0 } cause => (Outcome.NarrowerSelected, cause),
        _ when problem.Job.Options.SiblingRule && blockers.CompletedParents(norm) is { Count: > 0 } cause => (Outcome.SiblingRule, cause),
        _ => (ShortPurse(norm) is null ? Outcome.NoGain : Outcome.OverBudget, Cause.None),
    };

    private string Sentence(int at, string name, Outcome outcome, Cause cause)
    {
        var (norm, one) = (norms[at], cause.Count == 1);
        var were = one ? "was" : "were";
        return outcome switch
        {
            Outcome.Selected => $"{name} {Standing(at)}{(norm.Cost is > 0 and { } cost ? $", at a cost of {Prose.Amount(cost)}" : "")}.",
            Outcome.Forbidden => $"{name} was ruled out before the selection was made.",
            Outcome.Covered => $"{name} is already covered by {Names(cause)}, which {were} selected.",
            Outcome.Substituted => $"{name} serves the same purpose as {Names(cause)}, which was selected in its place.",
            Outcome.Conflict => $"{name} is incompatible with {Names(cause)}, which {were} selected.",
            Outcome.NarrowerSelected => $"{name} includes the narrower {Names(cause)}, which {were} selected in its place.",
            Outcome.SiblingRule => $"{name} is the last unselected part of {Names(cause)}, and a broader proposal may not be selected part by part.",
            Outcome.OverBudget => $"{name} costs {Prose.Amount(norm.Cost ?? 0)}, but {ShortPurse(at)?.Remainder}.",
            _ => $"{name} breaks no rule and would fit, but adding it would not raise the score.",
        };
    }

    private string Standing(int norm) => !problem.Required[norm]
        ? "was selected"
        : norms[norm].InForce ? "is in force and was kept" : "was required and so selected";

    private string Names(Cause cause) => cause.Count == 1
        ? Prose.Quote(norms[cause.First[0]].Label())
        : Prose.List(cause.First.Take(MostInSentence).Select(norm => Prose.Quote(norms[norm].Label())), cause.Count);

    /// <summary>Of the budgets that the norm would break, the one with the least left.</summary>
    private Purse? ShortPurse(int norm)
    {
        var tightest = overall;
        foreach (var group in problem.Money.GroupsOf[norm])
        {
            if (groups[group] is { } purse && (tightest is null || purse.Left <= tightest.Left))
            {
                tightest = purse;
            }
        }

        return norms[norm].Cost > tightest?.Left ? tightest : null;
    }

    private sealed record Purse(decimal Left, string Remainder)
    {
        public static Purse? Of(decimal? budget, decimal spent, string whose) => budget is not { } limit ? null : new Purse(
            limit - spent,
            $"{(limit == spent ? "nothing" : $"only {Prose.Amount(limit - spent)}")} is left of the budget of {Prose.Amount(limit)}{whose}");
    }
}
