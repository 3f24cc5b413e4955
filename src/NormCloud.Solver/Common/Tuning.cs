namespace NormCloud.Solver.Common;

/// <summary>Thresholds between methods. They change the time taken and never the score; tests move them to reach each method.</summary>
internal sealed record Tuning
{
    public static Tuning Default { get; } = new();

    /// <summary>A hierarchy is written as pairs while no norm in it has more ancestors than this.</summary>
    public int MostAncestors { get; init; } = 16;

    /// <summary>Folding sees a clique of up to this size as pairs, and leaves the members of a larger one alone.</summary>
    public int MostFoldedClique { get; init; } = 8;

    /// <summary>The most neighbours that a variable may have when it is eliminated.</summary>
    public int MostWidth { get; init; } = 16;

    /// <summary>The size of the first core, for each budget that has a price.</summary>
    public int FirstCore { get; init; } = 24;

    /// <summary>The steps, for each variable of a core and 10,000 more, that the knapsack program gets before branching is tried.</summary>
    public long KnapsackSteps { get; init; } = 200;

    /// <summary>The tie rule lists this many selections before it leaves the choice to CP-SAT.</summary>
    public int MostTies { get; init; } = 8;
}
