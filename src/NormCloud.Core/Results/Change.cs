namespace NormCloud.Core.Results;

/// <summary>How a what-if differs from its original. Figures are the new one less the old.</summary>
public sealed record Change(
    IReadOnlyList<string> Entered, IReadOnlyList<string> Left, double Score, decimal Cost, decimal Representation)
{
    /// <summary>The original job's id, where the service ran it.</summary>
    public string? OriginalJobId { get; init; }

    public static Change Between(Alternative original, Result whatIf) => new(
        [.. whatIf.Selected.Except(original.Selected)],
        [.. original.Selected.Except(whatIf.Selected)],
        whatIf.Score - original.Score,
        whatIf.Totals.Cost - original.Totals.Cost,
        whatIf.Totals.Representation - original.Totals.Representation);
}
