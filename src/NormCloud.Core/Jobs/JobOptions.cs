namespace NormCloud.Core.Jobs;

public sealed record JobOptions
{
    public const decimal DefaultTimeLimitSeconds = 60;
    public const decimal MaxTimeLimitSeconds = 1500;
    public const int MaxAlternatives = 100;
    public const int MaxSweepBudgets = 50;

    /// <summary>Above 0 and at most <see cref="MaxTimeLimitSeconds"/>. Ties, alternatives and the sweep share it.</summary>
    public decimal TimeLimitSeconds { get; init; } = DefaultTimeLimitSeconds;

    public bool SiblingRule { get; init; } = true;

    public InForcePolicy InForce { get; init; } = InForcePolicy.Preserve;

    public IReadOnlyList<string> Require { get; init; } = [];

    public IReadOnlyList<string> Forbid { get; init; } = [];

    /// <summary>How many next best selections to list, from 0 to <see cref="MaxAlternatives"/>.</summary>
    public int Alternatives { get; init; }

    /// <summary>Among optima, take the greatest representation, then the lowest cost, then the first by id.</summary>
    public bool BreakTies { get; init; }

    /// <summary>Other budgets at which to report the best result, at most <see cref="MaxSweepBudgets"/>.</summary>
    public IReadOnlyList<decimal> Sweep { get; init; } = [];

    /// <summary>A norm with less support of its own, or of its class where support is pooled, is selected only if required.</summary>
    public decimal? MinSupport { get; init; }

    /// <summary>The most norms that may be selected, required ones included.</summary>
    public int? MaxSelected { get; init; }

    /// <summary>Whether a broader norm has the conflicts of its parts.</summary>
    public bool InheritConflicts { get; init; }

    /// <summary>Whether a norm has the support of its duplicates too.</summary>
    public bool PoolSupport { get; init; }

    public SelectionRule Rule { get; init; } = SelectionRule.BestScore;

    /// <summary>What follows a count by Equal Shares, which leaves money over.</summary>
    public Completion Completion { get; init; } = Completion.AddOneThenMostVotes;

    /// <summary>Whether the result sets every applicable rule and the official result side by side.</summary>
    public bool Compare { get; init; }
}

/// <summary>How to choose. Every rule starts from the required norms and returns a sound selection.</summary>
public enum SelectionRule
{
    /// <summary>The highest score, proved.</summary>
    BestScore,

    /// <summary>From most support to least, each norm that fits.</summary>
    MostVotesFirst,

    /// <summary>The same, ending at the first norm that the budget cannot pay for.</summary>
    MostVotesNoSkip,

    /// <summary>The Method of Equal Shares, with cost utilities.</summary>
    EqualShares,

    /// <summary>The highest score among the selections that serve as many voters as Equal Shares does.</summary>
    WideReach,
}

public enum Completion
{
    /// <summary>Each voter's share is exactly an equal part of the budget.</summary>
    None,

    /// <summary>Shares grow by one unit of money until nothing more could be added, or a count overspends.</summary>
    AddOne,

    /// <summary>The same, going on while any norm with backers is kept out by money alone.</summary>
    AddOneToOverspend,

    /// <summary><see cref="AddOne"/>, then each norm that still fits, by its number of backers.</summary>
    AddOneThenMostVotes,
}

public enum InForcePolicy
{
    Preserve,
    Replaceable,
}
