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

    /// <summary>Null means representation alone.</summary>
    public Weights? Weights { get; init; }

    public JobOptions Options { get; init; } = new();

    /// <summary>How the job was read from its file. It travels to the result and is no part of the input hash.</summary>
    public JobSource? Source { get; init; }
}

public sealed record Relations
{
    /// <summary>Pairs of a general norm and a specific one.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Generalises { get; init; } = [];

    /// <summary>Lists of two or more norms, each exclusive with each other.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Exclusive { get; init; } = [];

    /// <summary>Lists of two or more norms; lists that share a norm form one class.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Substitutable { get; init; } = [];
}

public sealed record Weights(decimal Representation = 0, decimal Cost = 0, decimal Values = 0);

public enum Representation
{
    Unit,
    Inclusion,
    Generalisation,
    Support,
    Custom,
}
