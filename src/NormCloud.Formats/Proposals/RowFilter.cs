using NormCloud.Formats.Numbers;
using NormCloud.Formats.Portals;
using NormCloud.Formats.Reading;
using NormCloud.Formats.Tables;
using NormCloud.Formats.Text;

namespace NormCloud.Formats.Proposals;

/// <summary>Tells the rows that are not up for selection, and why.</summary>
internal sealed class RowFilter(ColumnMap columns, Row header, Dialect dialect, ReadContext context)
{
    private const decimal PabulibWithdrawnCost = 999_999_999;

    private static readonly Dictionary<string, string> ReasonByState = new (string Reason, string States)[]
    {
        ("withdrawn", "withdrawn retirada retirado retiree retire wycofany"),
        ("retired", "retired"),
        ("rejected", "rejected rechazada rechazado rebutjada rebutjat rejeitada rejeitado rejetee rejete abgelehnt odrzucony"),
        ("unfeasible", "unfeasible infeasible notfeasible inviable noviable inviavel"),
    }.SelectMany(known => known.States.Split(' ').Select(state => (state, known.Reason))).ToDictionary();

    private static readonly HashSet<string> Totals =
        ["total", "totals", "grandtotal", "subtotal", "totalcost", "sum", "suma", "totales", "totalgeneral", "totale", "totaal", "summe", "gesamt", "razem"];

    // Texts for one column are alternatives; different columns must all match.
    private readonly List<(Column Column, HashSet<string> Texts)> conditions =
    [
        .. context.Settings.Pairs(Setting.Where).GroupBy(pair => pair.Name)
            .Select(same => (columns.Find(Setting.Where, same.Key), same.Select(pair => pair.Text).ToHashSet(StringComparer.OrdinalIgnoreCase))),
    ];

    /// <summary>Why the row is left out, or null if it is a norm.</summary>
    public string? Reason(Row row)
    {
        if (IsNote(row))
        {
            return "note";
        }

        if (IsTotal(row))
        {
            return "total";
        }

        if (!conditions.TrueForAll(condition => condition.Texts.Contains(condition.Column.In(row).Text)))
        {
            return "filtered";
        }

        if (IsSet(Field.Withdrawn, row) || (dialect.Portal == Portal.Pabulib && SpelledNumber.Parse(columns.Cell(Field.Cost, row).Text).Grouped == PabulibWithdrawnCost))
        {
            return "withdrawn";
        }

        var states = columns[Field.State].Select(column => column.In(row).Text).Append(Feasibility.Verdict(columns.Cell(Field.Feasibility, row).Text));
        return IsSet(Field.Retired, row) ? "retired"
            : IsSet(Field.Amendment, row) ? "amendment"
            : states.Select(state => ReasonByState.GetValueOrDefault(Names.Fold(state))).FirstOrDefault(reason => reason is not null);
    }

    private bool IsSet(Field field, Row row) =>
        columns.Has(field) && columns[field].Any(column => column.In(row).Text is var text && !Words.IsBlank(text) && Words.Flag(text) != false);

    /// <summary>A line of prose or a rule under the table, without any separator.</summary>
    private bool IsNote(Row row) => row.Width == 1 && header.Width > 2 && (row.Filled[0].Text.Contains(' ', StringComparison.Ordinal) || !row.Filled[0].Text.Any(char.IsLetterOrDigit));

    /// <summary>Says "Total" somewhere, and nothing else where the id and the title go.</summary>
    private bool IsTotal(Row row)
    {
        return dialect.Portal != Portal.Pabulib && IsTotalOrBlank(Field.Id) && IsTotalOrBlank(Field.Title) && row.Filled.Any(cell => SaysTotal(cell.Text));

        bool IsTotalOrBlank(Field field) => columns.Text(field, row) is not { } text || SaysTotal(text);

        static bool SaysTotal(string text) => text.Length < 20 && Totals.Contains(Names.Fold(text));
    }
}
