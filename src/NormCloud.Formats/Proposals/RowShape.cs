using System.Text.RegularExpressions;
using NormCloud.Formats.Basics;
using NormCloud.Formats.Columns;
using NormCloud.Formats.Reading;
using NormCloud.Formats.Tables;

namespace NormCloud.Formats.Proposals;

/// <summary>Catches lines of text whose cells have slid out from under their headers.</summary>
internal sealed partial class RowShape(Table table, Row header, ColumnMap columns, ReadContext context)
{
    private readonly int lastHeaded = header.Filled[^1].Column;
    private int narrowest = int.MaxValue;
    private bool warned;

    /// <summary>False, after an error, if the row's cells cannot be trusted.</summary>
    public bool Check(Row row)
    {
        if (row.Width > header.Width && (row.Filled[^1].Column > lastHeaded || MaySplitAnAmount(row)))
        {
            context.Error(
                "too-many-cells",
                Place.In(table.Name, row.Number),
                $"The row has {row.Width} cells and the header {header.Width}. Put quotes around any text or amount that holds the separator, as in \"1,200\".");
            return false;
        }

        if (ShowsSplitAmount(row))
        {
            return false;
        }

        // Two stray quotes in one column make valid CSV, in which the first title gets the last row's amounts.
        if (row.Width > 2 && columns.Text(Field.Title, row) is { } title && title.Contains('\n', StringComparison.Ordinal) && title.AsSpan().Count(table.Separator) >= row.Width - 1)
        {
            context.Warn("rows-joined", Place.In(table.Name, row.Number), "The title runs over several lines that look like rows, and they were read as one. Check its quotes.");
        }

        narrowest = row.Width <= lastHeaded ? Math.Min(narrowest, row.Width.Value) : narrowest;
        if (row.Width <= lastHeaded && !warned)
        {
            warned = true;
            context.Warn("too-few-cells", Place.In(table.Name, row.Number), $"The row has {row.Width} cells and the header {lastHeaded + 1}; the last ones count as empty. Check that nothing was cut off.");
        }

        return true;
    }

    /// <summary>The 200 of an unquoted 1,200 may land in a spare column, and leave the row no longer than the header.</summary>
    private bool ShowsSplitAmount(Row row)
    {
        var cost = columns.Cell(Field.Cost, row);
        var next = row[cost.Column + 1];
        if (table.Separator != "," || !AmountStart().IsMatch(cost.Text) || !AmountEnd().IsMatch(next.Text))
        {
            return false;
        }

        var place = Place.In(table.Name, row.Number, columns.Header(Field.Cost));
        var message = $"{Prose.Quote(cost.Text)} and the next cell, {Prose.Quote(next.Text)}, look like one amount. If they are, put quotes around it.";
        if (header[next.Column].Text == "")
        {
            context.Error("too-many-cells", place, $"{message} If not, give the next column a header.");
            return true;
        }

        // Where rows may end early, their length proves nothing.
        if (row.Width > narrowest)
        {
            context.Warn("suspect-amount", place, message);
        }

        return false;
    }

    /// <summary>An unquoted 1,200 pushes an empty last cell out, and otherwise looks like 1 followed by 200.</summary>
    private bool MaySplitAnAmount(Row row) => table.Separator == ","
        && row.Filled.Zip(row.Filled.Skip(1)).Any(pair =>
            pair.First.Column + 1 == pair.Second.Column && char.IsAsciiDigit(pair.First.Text[^1]) && char.IsAsciiDigit(pair.Second.Text[0])
            && (pair.First.Column == columns.Cell(Field.Cost, row).Column || pair.First.Column == columns.Cell(Field.Support, row).Column
                || pair.First.Column == columns.Cell(Field.Feasibility, row).Column));

    [GeneratedRegex("^[^0-9]{0,4}[0-9]{1,3}$")]
    private static partial Regex AmountStart();

    [GeneratedRegex(@"^[0-9]{3}(?:\.[0-9]+)?[^0-9]{0,4}$")]
    private static partial Regex AmountEnd();
}
