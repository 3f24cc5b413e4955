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
    private readonly SplitAmounts splits = new(table, header, columns, context);
    private int narrowest = int.MaxValue;
    private bool warned;

    /// <summary>False, after an error, if the row's cells cannot be trusted.</summary>
    public bool Check(Row row)
    {
        if (row.Width > header.Width && (row.Filled[^1].Column > lastHeaded || SplitAmount(row) is not null))
        {
            var example = Prose.Quote(SplitAmount(row) ?? "1,200");
            context.Error(
                "too-many-cells",
                Place.In(table.Name, row.Number),
                $"The row has {row.Width} cells and the header {header.Width}. "
                + $"Put quotes around any text or amount that holds the separator, as in {example}.");
            return false;
        }

        if (ShowsSplitAmount(row))
        {
            return false;
        }

        splits.Add(row);

        // Two stray quotes in one column make valid CSV, in which the first title gets the last row's amounts.
        if (row.Width > 2
            && columns.Text(Field.Title, row) is { } title
            && title.Contains('\n', StringComparison.Ordinal)
            && title.AsSpan().Count(table.Separator) >= row.Width - 1)
        {
            context.Warn(
                "rows-joined",
                Place.In(table.Name, row.Number),
                "The title runs over several lines that look like rows, and they were read as one. Check its quotes.");
        }

        narrowest = row.Width <= lastHeaded ? Math.Min(narrowest, row.Width.Value) : narrowest;
        if (row.Width <= lastHeaded && !warned)
        {
            warned = true;
            context.Warn(
                "too-few-cells",
                Place.In(table.Name, row.Number),
                $"The row has {row.Width} cells and the header {lastHeaded + 1}; the last ones count as empty. Check that nothing was cut off.");
        }

        return true;
    }

    /// <summary>Reports what shows only when all rows have been seen.</summary>
    public void Finish() => splits.Refuse();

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
        var message = $"{Prose.Quote($"{cost.Text},{next.Text}")} looks like one amount, but its comma makes two cells of it. "
            + "If it is one, put quotes around it.";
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
    private string? SplitAmount(Row row) => table.Separator != "," ? null : (
        from column in columns[Field.Cost].Concat(columns[Field.Support]).Concat(columns[Field.Feasibility])
        let start = column.In(row)
        let end = row[start.Column + 1]
        where start.Text is [.., >= '0' and <= '9'] && end.Text is [>= '0' and <= '9', ..]
        orderby AmountStart().IsMatch(start.Text) && AmountEnd().IsMatch(end.Text) descending
        select $"{start.Text},{end.Text}").FirstOrDefault();

    [GeneratedRegex("^[^0-9]{0,4}[0-9]{1,3}$")]
    private static partial Regex AmountStart();

    [GeneratedRegex(@"^[0-9]{3}(?:\.[0-9]+)?[^0-9]{0,4}$")]
    private static partial Regex AmountEnd();
}
