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
}

public enum InForcePolicy
{
    Preserve,
    Replaceable,
}
