using System.Collections.ObjectModel;

namespace NormCloud.Core.Jobs;

/// <summary>A job as it was stated. Nothing here has been checked; validation turns it into a problem.</summary>
public sealed record Job
{
    public string? Name { get; init; }

    public required IReadOnlyList<Norm> Norms { get; init; }

    public Relations Relations { get; init; } = new();

    /// <summary>Null means support where any norm states one, else inclusion.</summary>
    public Representation? Representation { get; init; }

    public decimal? Budget { get; init; }

    public IReadOnlyDictionary<string, decimal> GroupBudgets { get; init; } = ReadOnlyDictionary<string, decimal>.Empty;

    /// <summary>Ranks from most to least preferred. The values of one rank are tied.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Values { get; init; } = [];

    /// <summary>In place of <see cref="Values"/>: chains, each from more to less preferred, that together order the values in part.</summary>
    public IReadOnlyList<IReadOnlyList<string>> ValueOrder { get; init; } = [];

    /// <summary>Approval ballots. They count toward the input hash only where the selection depends on them.</summary>
    public Ballots? Ballots { get; init; }

    /// <summary>Null means representation alone.</summary>
    public Weights? Weights { get; init; }

    public JobOptions Options { get; init; } = new();

    /// <summary>How the job was read from its file. It travels to the result and is no part of the input hash.</summary>
    public JobSource? Source { get; init; }

    /// <summary>Every value that <see cref="Values"/> or <see cref="ValueOrder"/> names, once.</summary>
    public IEnumerable<string> RankedValues() => Values.Concat(ValueOrder).SelectMany(values => values).Distinct();

    /// <summary>Whether the job without its ballots could have another selection.</summary>
    internal bool DependsOnBallots()
    {
        var readsSupport = Representation is null or Jobs.Representation.Support or Jobs.Representation.CostWeighted
            || Options.MinSupport is not null
            || Options.Rule.IsCount();
        return Ballots is not null && (Options.Rule.UsesEqualShares() || (readsSupport && SupportComesFrom(Ballots)));
    }

    /// <summary>Pooling counts the ballots, which changes nothing where each norm stands for itself alone and states the ballots' total.</summary>
    private bool SupportComesFrom(Ballots ballots)
    {
        if (!Options.PoolSupport)
        {
            return Norms.Any(norm => norm.Support is null);
        }

        var approvals = ballots.CountApprovals();
        return Relations.Substitutable.Count > 0
            || Relations.Generalises.Count > 0
            || Norms.Any(norm => norm.Support != approvals.GetValueOrDefault(norm.Id));
    }
}

public sealed record Weights(decimal Representation = 0, decimal Cost = 0, decimal Values = 0);

public enum Representation
{
    Unit,
    Inclusion,
    Generalisation,
    Support,
    Custom,

    /// <summary>The support power times the cost, which does not favour cheap norms.</summary>
    CostWeighted,
}
