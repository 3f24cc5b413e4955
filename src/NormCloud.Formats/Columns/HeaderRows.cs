using System.Globalization;
using NormCloud.Formats.Numbers;
using NormCloud.Formats.Tables;
using NormCloud.Formats.Text;

namespace NormCloud.Formats.Columns;

/// <summary>Makes one header of several rows: "Votes" over "Online", "Paper" and "Total", or a row of units.</summary>
internal static class HeaderRows
{
    private const int MostBelow = 2;

    private static readonly WordList UnitRow = WordList.Of("unit-row");

    /// <summary>The joined header, and the table without the other rows that went into it, wherever they recur.</summary>
    public static (Table Table, Row Header) Join(Table table, Row header)
    {
        var used = new List<Row>();
        var above = table.Rows.TakeWhile(row => row.Number < header.Number).LastOrDefault();
        if (above?.Number == header.Number - 1 && UnderSpans(above, header) is { } named)
        {
            used.AddRange([above, header]);
            header = named;
        }

        foreach (var below in table.Below(header).Take(MostBelow))
        {
            if (!Continues(header, below))
            {
                break;
            }

            used.AddRange([header, below]);
            header = NumbersColumns(header, below) ? header : Over(header, below);
        }

        var rest = table.Rows.Where(row => !used.Exists(line => line.Filled.SequenceEqual(row.Filled)));
        return (used.Count == 0 ? table : table with { Rows = rest }, header);
    }

    /// <summary>The header with "Votes Online" for an "Online" that stands under "Votes"; null if the row above adds nothing.</summary>
    private static Row? UnderSpans(Row above, Row header)
    {
        var cells = Array.ConvertAll(header.Filled, cell => cell);
        var parent = default(Cell);
        foreach (var (at, cell) in header.Filled.Index())
        {
            parent = above[cell.Column].Text != "" ? above[cell.Column] : parent;
            var spans = parent.Text is not null && (parent.Column > header.Filled[0].Column || above.Filled.Length > 1);
            if (spans && HeaderNames.Find(cell.Text) is null && HeaderNames.Find($"{parent.Text} {cell.Text}")?.Field is Field.Support or Field.Cost)
            {
                cells[at] = Joined(parent, cell);
            }
        }

        if (cells.SequenceEqual(header.Filled))
        {
            return null;
        }

        // A header that stands in the upper row alone holds for the lower too.
        return header with { Filled = [.. cells.UnionBy(above.Filled, cell => cell.Column).OrderBy(cell => cell.Column)] };
    }

    private static bool Continues(Row header, Row below)
    {
        if (NumbersColumns(header, below))
        {
            return true;
        }

        var own = Array.FindAll(below.Filled, cell => cell.Text != header[cell.Column].Text && !Words.IsBlank(cell.Text) && !UnitRow.Has(cell.Text));
        var naming = Array.FindAll(own, cell => HeaderNames.Find(header[cell.Column].Text)?.Field is Field.Id or Field.Title);

        // "1000 €" is a scale only in a row that names no proposal.
        return !own.Any(cell => SpelledNumber.Parse(cell.Text).IsNumber && !(naming.Length == 0 && IsUnit(cell.Text)))
            && Array.TrueForAll(naming, cell => IsUnit(cell.Text) || HeaderNames.Find(cell.Text)?.Field is Field.Id or Field.Title)
            && own.Except(naming).Any(cell => IsHeaderText(cell.Text) || IsSpanned(header, below, cell))
            && !IsLabel(header, below);
    }

    /// <summary>Official forms number their columns 1, 2, 3 in a row under the header.</summary>
    private static bool NumbersColumns(Row header, Row below) => below.Filled.Length > 3
        && below.Filled.Length == header.Filled.Length
        && header.Filled.Any(cell => HeaderNames.Find(cell.Text)?.Field == Field.Title)
        && below.Filled.Index().All(cell => cell.Item.Text.Trim('(', ')', '.') == (cell.Index + 1).ToString(CultureInfo.InvariantCulture));

    /// <summary>One cell that is no unit and not under an amount is a heading, or a proposal's own.</summary>
    private static bool IsLabel(Row header, Row below) =>
        below.Filled is [var only]
            && HeaderNames.Find(header[only.Column].Text)?.Field is not (Field.Cost or Field.Support)
            && AmountUnit.Parse(only.Text) is null;

    private static bool IsHeaderText(string text) => IsUnit(text) || HeaderNames.Find(text) is not null || VoteHeader.Of(text) is not null;

    private static bool IsSpanned(Row header, Row below, Cell cell) =>
        header[cell.Column].Text == "" && header[cell.Column - 1].Text != "" && below[cell.Column - 1].Text != "";

    private static bool IsUnit(string text) => (AmountUnit.Parse(text) is { } unit && unit != AmountUnit.None && !text.All(char.IsAsciiDigit))
        || (Words.Flag(text) is null && VoteHeader.IsUnit(text))
        || (text is ['(', .., ')'] or ['[', .., ']'] && !text.Any(char.IsAsciiDigit))
        || text is "#" or "%";

    private static Row Over(Row upper, Row lower)
    {
        var cells = upper.Filled.ToDictionary(cell => cell.Column);
        var repeated = upper.Filled.CountBy(cell => cell.Text).Where(text => text.Value > 1).Select(text => text.Key).ToHashSet();
        var parent = default(Cell);
        foreach (var cell in lower.Filled)
        {
            var own = upper[cell.Column];
            var continuesRun = parent.Text is not null && lower[cell.Column - 1].Text != "";
            parent = own.Text != "" ? own : continuesRun ? parent : default;
            var spans = own.Text == "" || repeated.Contains(own.Text) || (upper[cell.Column + 1].Text == "" && lower[cell.Column + 1].Text != "");
            cells[cell.Column] = parent.Text is null || parent.Text == cell.Text ? cell
                : spans || cell.Text == "%" || (HeaderNames.Find(own.Text) is null && !IsUnit(cell.Text)) ? Joined(parent, cell)
                : own with { Unit = cell.Text };
        }

        return upper with { Filled = [.. cells.Values.OrderBy(cell => cell.Column)], Width = upper.Width > lower.Width ? upper.Width : lower.Width };
    }

    /// <summary>"Cost" under "Result" is just "Cost": the upper text is kept only if it is needed.</summary>
    private static Cell Joined(Cell parent, Cell lower)
    {
        var both = $"{parent.Text} {lower.Text}";
        return HeaderNames.Find(both) is null && HeaderNames.Find(lower.Text) is not null
            ? lower
            : new Cell(lower.Column, both) { Unit = lower.Text };
    }
}
