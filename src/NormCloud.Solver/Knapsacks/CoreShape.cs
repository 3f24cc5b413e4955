namespace NormCloud.Solver.Knapsacks;

/// <summary>What listing a core's choices showed, which says what method to try next.</summary>
internal enum CoreShape
{
    /// <summary>Its parts are small and hardly any span groups, as suits the knapsack program.</summary>
    SmallParts,

    /// <summary>Some part has too many selections to list.</summary>
    LargePart,

    /// <summary>Many parts span groups.</summary>
    SpanningParts,
}
