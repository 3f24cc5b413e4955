using System.Numerics;
using NormCloud.Core.Counting;
using NormCloud.Core.Graphs;
using NormCloud.Core.Jobs;
using NormCloud.Core.Model;
using NormCloud.Core.Results;
using NormCloud.Core.Wording;

namespace NormCloud.Core.Explaining;

/// <summary>Words each outcome, with what decided it under the rule that was used. It states only what was computed.</summary>
/// <param name="count">Null under a rule that searches.</param>
internal sealed class Reasons(Problem problem, IReadOnlyList<bool> selected, Count? count, Ledger ledger, Locale locale)
{
    private const int MostInSentence = 3;

    private readonly IReadOnlyList<Norm> norms = problem.Job.Norms;
    private readonly JobOptions options = problem.Job.Options;
    private readonly Dictionary<Balance, string> budgetNames = new(ReferenceEqualityComparer.Instance);
    private readonly bool scoresVotesAlone = problem.Representation == Representation.Support && problem.Job.Weights is null or { Cost: 0, Values: 0 };
    private decimal? fewestVotes;

    private Displacements Displacements => field ??= new Displacements(problem, selected);

    private Adjacency ClassOf => field ??= problem.Net.Classes.Transposed(norms.Count);

    /// <param name="name">The norm's label, in quotes.</param>
    public string For(int norm, string name, Outcome outcome, Cause cause) => outcome switch
    {
        Outcome.Selected => Selected(norm, name),
        Outcome.Forbidden => locale.Say("reason.forbidden", ("name", name)),
        Outcome.BelowMinimum => BelowMinimum(norm, name),
        Outcome.NoSupport => locale.Say("reason.noSupport", ("name", name)),
        Outcome.CountEnded => locale.Say("reason.countEnded", ("name", name), ("others", Names(cause, norm))),
        Outcome.OverBudget => OverBudget(norm, name),
        Outcome.NoPlaceLeft => Join(locale.SayCounted("reason.noPlaceLeft", options.MaxSelected!.Value, ("name", name)), LastWinner(norm)),
        Outcome.BackersShort => InCount(norm, name)!,
        Outcome.NoGain => locale.Say("reason.noGain", ("name", name)),
        _ => Join(BeforeRelation(norm, name), Relation(norm, name, outcome, cause)),
    };

    private static string Join(string? first, string? second) => first is null || second is null ? first + second : $"{first} {second}";

    private string Selected(int norm, string name)
    {
        var key = norm switch
        {
            _ when problem.Required[norm] => norms[norm].InForce ? "reason.inForce" : "reason.required",
            _ when count?.AddedAfterward?.Contains(norm) == true => "reason.addedAfterward",
            _ => "reason.selected",
        };
        var cost = norms[norm].Cost > 0 ? locale.Say("reason.atCost", ("cost", Cost(norm))) : "";
        return locale.Say(key, ("name", name), ("cost", cost));
    }

    private string BelowMinimum(int norm, string name) => locale.Say(
        options.PoolSupport && !ClassOf[norm].IsEmpty ? "reason.belowMinimumPooled" : "reason.belowMinimum",
        ("name", name),
        ("votes", Votes(problem.Supports.Pooled[norm])),
        ("minimum", locale.Number(options.MinSupport!.Value)));

    private string Relation(int norm, string name, Outcome outcome, Cause cause)
    {
        ReadOnlySpan<(string, string)> fillings = [("name", name), ("others", Names(cause, norm))];
        var votesWerePooled = options.PoolSupport && problem.Supports.AreKnown
            && (count is not null || problem.Representation is Representation.Support or Representation.CostWeighted);
        return outcome switch
        {
            Outcome.Covered => locale.SayCounted("reason.covered", cause.Count, fillings),
            Outcome.Substituted => Join(locale.Say("reason.substituted", fillings), votesWerePooled ? locale.Say("reason.votesPooled") : null),
            Outcome.Conflict => Join(locale.SayCounted("reason.conflict", cause.Count, fillings), cause.IsInherited ? locale.Say("reason.inherited") : null),
            Outcome.NarrowerSelected => locale.SayCounted("reason.narrowerSelected", cause.Count, fillings),
            _ => locale.Say("reason.siblingRule", fillings),
        };
    }

    /// <summary>In a count, money may have stopped a norm before the one that now stands in its way was taken.</summary>
    private string? BeforeRelation(int norm, string name) => count?.Setbacks[norm] is Setback.ShortAtTurn ? InCount(norm, name) : null;

    private string? InCount(int norm, string name) => count?.Setbacks[norm] switch
    {
        Setback.ShortAtTurn turn => Shortage("reason.shortAtTurn", norm, name, ledger[turn.Group], turn.Left),
        Setback.BackersShort backers =>
            locale.SayCounted("reason.backersShort", backers.Backers, ("name", name), ("cost", Cost(norm)), ("held", Money(backers.Held))),
        _ => null,
    };

    private string OverBudget(int norm, string name)
    {
        var balance = ledger.Tightest(norm)!;
        if (norms[norm].Cost > balance.Budget)
        {
            return Shortage("reason.overWholeBudget", norm, name, balance, balance.Left);
        }

        if (count?.Setbacks[norm] is Setback.BackersShort)
        {
            return Join(InCount(norm, name), Shortage("reason.restTooSmall", norm, name, balance, balance.Left));
        }

        var key = balance.Left == 0 ? "reason.budgetSpent" : "reason.overBudget";
        return InCount(norm, name) ?? Join(Shortage(key, norm, name, balance, balance.Left), count is null ? TradeOff(norm, balance) : null);
    }

    private string Shortage(string key, int norm, string name, Balance balance, decimal left) =>
        locale.Say(key, ("name", name), ("cost", Cost(norm)), ("left", Money(left)), ("budget", BudgetName(balance)));

    /// <summary>What the money did elsewhere, where winners can be named that would make room and are worth more.</summary>
    private string? TradeOff(int norm, Balance tightest)
    {
        if (!ledger.TryFindShortGroup(norm, out var group) || Displacements.For(norm, group, tightest.Left) is not { } winners)
        {
            return null;
        }

        var other = winners.Count == 1 ? Name(winners.First, norm) : "";
        return scoresVotesAlone
            ? locale.SayCounted("reason.moreVotes", winners.Count, ("other", other), ("theirs", Votes(Power(winners.Power))), ("own", locale.Number(Power(norm))))
            : locale.SayCounted("reason.moreWorth", winners.Count, ("other", other));
    }

    /// <summary>Where places go by votes, how many the last place took.</summary>
    private string? LastWinner(int norm)
    {
        var goesByVotes = options.Rule is SelectionRule.MostVotesFirst or SelectionRule.MostVotesNoSkip || (count is null && scoresVotesAlone);
        if (!goesByVotes)
        {
            return null;
        }

        fewestVotes ??= Enumerable.Range(0, norms.Count).Where(other => selected[other] && !problem.Required[other]).Select(Merit).DefaultIfEmpty(-1).Min();
        return fewestVotes < Merit(norm) ? null : locale.Say("reason.lastWinner", ("votes", Votes(Merit(norm))), ("fewest", locale.Number(fewestVotes.Value)));

        decimal Merit(int other) => count is null ? Power(other) : problem.Supports.Pooled[other];
    }

    private string BudgetName(Balance balance)
    {
        if (!budgetNames.TryGetValue(balance, out var name))
        {
            var budget = ("budget", Money(balance.Budget));
            name = budgetNames[balance] = balance.Group is { } group
                ? locale.Say("budget.group", budget, ("group", locale.Quote(problem.Money.GroupNames[group])))
                : locale.Say("budget.overall", budget);
        }

        return name;
    }

    private decimal Power(int norm) => Power(problem.Powers.Numerators[norm]);

    private decimal Power(BigInteger numerator) =>
        problem.Powers.Denominator.IsOne ? (decimal)numerator : new Fraction(numerator, problem.Powers.Denominator).ToDecimal();

    private string Cost(int norm) => Money(norms[norm].Cost ?? 0);

    private string Money(decimal amount) => locale.Money(amount, problem.Job.Source?.Currency);

    private string Votes(decimal votes) => locale.SayCounted("votes", votes);

    /// <summary>Another norm's label, with its id where it reads the same as that of the one that is spoken of.</summary>
    private string Name(int other, int subject)
    {
        var label = norms[other].Label(locale);
        return label == norms[subject].Label(locale) ? $"{locale.Quote(label)} ({Prose.Shorten(norms[other].Id)})" : locale.Quote(label);
    }

    private string Names(Cause cause, int subject) => cause.Count == 1
        ? Name(cause.First[0], subject)
        : locale.List(cause.First.Take(MostInSentence).Select(other => Name(other, subject)), cause.Count);
}
