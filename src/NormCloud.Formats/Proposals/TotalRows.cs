using NormCloud.Formats.Basics;
using NormCloud.Formats.Columns;
using NormCloud.Formats.Numbers;
using NormCloud.Formats.Reading;
using NormCloud.Formats.Tables;
using NormCloud.Formats.Text;

namespace NormCloud.Formats.Proposals;

/// <summary>Tells rows of totals, which as proposals would have the most votes of all. A doubtful label counts only if the row adds up.</summary>
internal sealed class TotalRows(Table table, ColumnMap columns, Dialect dialect, ReadContext context)
{
    private const int LongestLabel = 80;

    private static readonly HashSet<string> Labels =
    [
        "total", "totals", "grandtotal", "subtotal", "totalcost", "sum", "suma", "soma", "somme", "totales", "totalgeneral", "soustotal", "totale", "totaal",
        "summe", "gesamt", "gesamtsumme", "zwischensumme", "gesamtergebnis", "insgesamt", "razem", "ogolem", "lacznie",
    ];

    private Sum all;
    private Sum section;

    /// <summary>Call it once for each row that is not a note, in order.</summary>
    public bool Is(Row row)
    {
        if (dialect.Portal == Portal.Pabulib)
        {
            return false;
        }

        var own = new Sum(1, Amount(Field.Cost, row), Amount(Field.Support, row));
        if (IsTotal(row, own))
        {
            section = default;
            return true;
        }

        (all, section) = (all.Plus(own), section.Plus(own));
        return false;
    }

    private static bool SaysTotal(string? text) => text is { Length: < 20 } && Labels.Contains(Names.Fold(text));

    /// <summary>As "Total North" and "North Total" do, but "Total renovation of the pool" too.</summary>
    private static bool MentionsTotal(string? text) => text is { Length: <= LongestLabel }
        && (SaysTotal(text) || (text.Split(' ') is [var first, .., var last] && (SaysTotal(first) || SaysTotal(last))));

    private bool IsTotal(Row row, Sum own)
    {
        var (id, title) = (columns.Text(Field.Id, row), columns.Text(Field.Title, row));
        if ((id is null || SaysTotal(id)) && (title is null || SaysTotal(title)) && row.Filled.Any(cell => SaysTotal(cell.Text)))
        {
            return true;
        }

        var name = columns.Has(Field.Id) ? id : title;
        var rowsSummed = all.Matches(own) ? all.Rows : section.Matches(own) ? section.Rows : 0;
        if (name is null)
        {
            return row.Filled.Any(cell => MentionsTotal(cell.Text)) ? rowsSummed > 0 : title is null && rowsSummed > 1;
        }

        if ((MentionsTotal(name) && rowsSummed > 0) || (SaysTotal(title) && rowsSummed > 1))
        {
            return true;
        }

        // Costs and votes that both add up are hardly chance.
        if (dialect.Portal == Portal.None && (MentionsTotal(name) || (rowsSummed > 2 && own is { Cost: > 0, Support: > 0 })))
        {
            context.Warn("suspect-total", Place.In(table.Name, row.Number), $"{Prose.Quote(name)} may be a row of totals, and was read as a proposal. If it is one, delete it.");
        }

        return false;
    }

    // The column's decimal mark is not known yet, and any one reading serves to see whether a row adds up.
    private double Amount(Field field, Row row) => columns.Cell(field, row) is var cell && cell.Kind == CellKind.Number
        ? (double)(SpelledNumber.Plain(cell.Text) ?? 0)
        : (double)(SpelledNumber.Parse(cell.Text).Grouped ?? 0);

    private readonly record struct Sum(int Rows, double Cost, double Support)
    {
        public Sum Plus(Sum row) => new(Rows + 1, Cost + row.Cost, Support + row.Support);

        /// <summary>Whether the row states an amount, and each that it states is this sum's.</summary>
        public bool Matches(Sum row) => (row.Cost > 0 || row.Support > 0) && Same(Cost, row.Cost) && Same(Support, row.Support);

        private static bool Same(double sum, double stated) => stated == 0 || Math.Abs(sum - stated) < 0.5;
    }
}
