using System.Globalization;
using ExcelDataReader;
using NormCloud.Formats.Basics;
using NormCloud.Formats.Containers;
using NormCloud.Formats.Numbers;
using NormCloud.Formats.Reading;
using NormCloud.Formats.Text;

namespace NormCloud.Formats.Tables;

/// <summary>Reads the sheets of an xlsx file.</summary>
internal sealed class Workbook(InputFile file, ReadContext context)
{
    private const int MostRereads = 16;
    private const int FirstCustomFormat = 164;

    private readonly Dictionary<int, string?> unitByFormat = [];
    private long cells;
    private long characters;

    /// <summary>The sheets that have something in them. A hidden one is read only if it is asked for by name.</summary>
    public static List<Table> Read(ZipFile zip, string? wanted, ReadContext context)
    {
        // The library knows no limits, so the archive is measured before it sees it.
        var (file, largestPart) = (zip.File, zip.CheckAll());
        try
        {
            return new Workbook(file, context).Sheets(wanted, largestPart);
        }
        catch (Exception damage) when (damage is not (RefusedException or OutOfMemoryException))
        {
            // The library meets a malformed part with whatever exception comes first.
            throw RefusedException.Unreadable("damaged-file", Place.In(file.Name), "The workbook is damaged. Open it in a spreadsheet program and save it again as xlsx or CSV.");
        }
    }

    private static Cell ToCell(int column, object value) => value switch
    {
        // A spreadsheet shows 15 digits, and so does this conversion: 0.1 + 0.2 is read as 0.3.
        double number when Math.Abs(number) < 1e28 => new Cell(column, ((decimal)number).ToString(CultureInfo.InvariantCulture), CellKind.Number),
        DateTime date => new Cell(column, date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)),
        _ => new Cell(column, Cell.Tidy(Convert.ToString(value, CultureInfo.InvariantCulture) ?? "")),
    };

    private List<Table> Sheets(string? wanted, long largestPart)
    {
        CodePages.Register();
        using var reader = ExcelReaderFactory.CreateOpenXmlReader(Streams.Over(file.Content));

        // Any number of sheets can point at one large part, and each would read it again.
        if (reader.ResultsCount * largestPart / MostRereads > context.Limits.MaxBodyBytes)
        {
            throw RefusedException.TooLarge(Place.In(file.Name), context.Limits.MaxBodyBytes / largestPart * MostRereads, "sheets of this size");
        }

        var sheets = new List<Table>();
        do
        {
            if (reader.VisibleState is not ("hidden" or "veryhidden") || string.Equals(reader.Name, wanted, StringComparison.OrdinalIgnoreCase))
            {
                var name = reader.ResultsCount > 1 ? $"{file.Name}, sheet {Prose.Quote(reader.Name)}" : file.Name;
                sheets.Add(new Table(name, "xlsx", Rows(reader, name)) { Sheet = reader.Name });
            }
            else
            {
                context.Warn("sheet-unread", Place.In(file.Name), $"The sheet {Prose.Quote(reader.Name)} is hidden and was not read.");
            }
        }
        while (reader.NextResult());

        return sheets.FindAll(sheet => sheet.Rows.Any());
    }

    private List<Row> Rows(IExcelDataReader reader, string name)
    {
        // The library walks every cell of the rectangle, however few are filled.
        Count(ref cells, (long)reader.RowCount * Math.Max(reader.FieldCount, 1), "cells");
        var merges = (reader.MergeCells ?? []).Where(merge => merge.ToRow > merge.FromRow).ToLookup(merge => merge.FromRow + 1);
        var spanning = new Dictionary<int, (Cell Cell, int LastRow)>();
        var (rows, filled, hidden) = (new List<Row>(), new List<Cell>(), (int?)null);
        for (var number = 1; reader.Read(); number++)
        {
            filled.Clear();
            var hasOwn = false;
            for (var column = 0; column < reader.FieldCount; column++)
            {
                if (reader.GetValue(column) is { } value && ToCell(column, value) is { Text.Length: > 0 } cell)
                {
                    filled.Add(cell.Kind == CellKind.Number ? cell with { Unit = Unit(reader, column) } : cell);
                    hasOwn = true;
                }
                else if (spanning.TryGetValue(column, out var above) && number <= above.LastRow)
                {
                    filled.Add(above.Cell);
                }
            }

            if (!hasOwn)
            {
                continue;
            }

            // One shared string may fill any number of cells.
            Count(ref characters, filled.Sum(cell => (long)cell.Text.Length), "characters in its cells");
            rows.Add(new Row(number, [.. filled], Width: null));
            hidden ??= reader.RowHeight == 0 ? number : null;

            // A district merged down several rows holds for each. An amount does not: it would be counted again.
            foreach (var merge in merges[number])
            {
                if (rows[^1][merge.FromColumn] is { Text.Length: > 0 } top && !SpelledNumber.Parse(top.Text).IsNumber)
                {
                    spanning[merge.FromColumn] = (top, merge.ToRow + 1);
                }
            }
        }

        if (hidden is not null)
        {
            context.Warn("rows-hidden", Place.In(name, hidden), "This row is hidden or filtered out, and was read like any other. Delete the rows that should not count.");
        }

        return rows;
    }

    private string? Unit(IExcelDataReader reader, int column)
    {
        var format = reader.GetNumberFormatIndex(column);
        if (!unitByFormat.TryGetValue(format, out var unit))
        {
            // A built-in format shows the currency of whoever opens the file.
            unit = NumberFormat.Unit(reader.GetNumberFormatString(column));
            unitByFormat[format] = unit = format >= FirstCustomFormat || unit == "%" ? unit : null;
        }

        return unit;
    }

    private void Count(ref long total, long more, string noun)
    {
        if ((total += more) > context.Limits.MaxBodyBytes)
        {
            throw RefusedException.TooLarge(Place.In(file.Name), context.Limits.MaxBodyBytes, noun);
        }
    }
}
