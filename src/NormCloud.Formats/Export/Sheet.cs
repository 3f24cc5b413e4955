namespace NormCloud.Formats.Export;

/// <summary>A table to export. A cell is text, a number or null.</summary>
internal sealed record Sheet(string Name, SheetColumn[] Columns, IEnumerable<object?[]> Rows);

/// <param name="Header">Its name.</param>
/// <param name="Width">In characters, in a workbook.</param>
internal sealed record SheetColumn(string Header, int Width)
{
    /// <summary>What a workbook offers in a drop-down list, for a column that the reader fills in.</summary>
    public IReadOnlyList<string> Choices { get; init; } = [];

    /// <summary>What a workbook shows beside that list.</summary>
    public string? Hint { get; init; }

    /// <summary>Whether a workbook breaks its long texts into lines.</summary>
    public bool Wraps { get; init; }
}
