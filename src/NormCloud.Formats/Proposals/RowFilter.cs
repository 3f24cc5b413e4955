using NormCloud.Formats.Basics;
using NormCloud.Formats.Columns;
using NormCloud.Formats.Numbers;
using NormCloud.Formats.Reading;
using NormCloud.Formats.Tables;
using NormCloud.Formats.Text;

namespace NormCloud.Formats.Proposals;

/// <summary>Tells the rows that are not up for selection, and why.</summary>
internal sealed class RowFilter(Table table, ColumnMap columns, Row header, Dialect dialect, ReadContext context)
{
    private const decimal PabulibWithdrawnCost = 999_999_999;

    private static readonly Dictionary<string, string> ReasonByState = new (string Reason, string States)[]
    {
        ("withdrawn", "withdrawn retirada retirado retirat retiree retire ritirato ritirata zuruckgezogen wycofany wycofana cancelled canceled cancelada cancelado"),
        ("retired", "retired"),
        ("rejected", "rejected rechazada rechazado rebutjada rebutjat rejeitada rejeitado rejetee rejete desestimada desestimado denegada denegado respinto respinta abgelehnt odrzucony odrzucona declined notaccepted"),
        ("unfeasible", "unfeasible infeasible notfeasible inviable noviable inviavel"),
    }.SelectMany(known => known.States.Split(' ').Select(state => (state, known.Reason))).ToDictionary();

    private readonly TotalRows totals = new(table, columns, dialect, context);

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

        if (totals.Is(row))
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
            : states.Select(ReasonFor).FirstOrDefault(reason => reason is not null);
    }

    /// <summary>A remark may follow the state's one or two words, as in "Rejected (duplicate)" and "Withdrawn by author".</summary>
    private static string? ReasonFor(string state)
    {
        var words = state.Split([' ', '(', ':', ',', '/'], 3, StringSplitOptions.RemoveEmptyEntries);
        return Enumerable.Range(1, words.Length).Select(count => ReasonByState.GetValueOrDefault(Names.Fold(string.Concat(words[..count])))).FirstOrDefault(reason => reason is not null);
    }

    private bool IsSet(Field field, Row row) => columns.Has(field) && columns[field].Any(column => IsSet(column, row));

    /// <summary>A date or the state's own name is a yes too. Other text may mean either, and a wrong guess would lose a proposal.</summary>
    private bool IsSet(Column column, Row row)
    {
        var text = column.In(row).Text;
        var flag = Words.IsBlank(text) ? false : Words.Flag(text) ?? (text.Count(char.IsAsciiDigit) >= 4 || ReasonFor(text) is not null ? true : null);
        if (flag is null)
        {
            context.Error("not-yes-or-no", Place.In(table.Name, row.Number, column.Header), $"{Prose.Quote(text)} is not a yes, a no or a date. Write one of these.", text);
        }

        return flag == true;
    }

    /// <summary>A line of prose or a rule without any separator, a sentence alone among the ids, or the header again.</summary>
    private bool IsNote(Row row) => row.Filled switch
    {
        [var only] when row.Width == 1 && header.Width > 2 => only.Text.Contains(' ', StringComparison.Ordinal) || !only.Text.Any(char.IsLetterOrDigit),
        [var only] => columns.Has(Field.Title) && only == columns.Cell(Field.Id, row) && only.Text.AsSpan().Count(' ') > 1,
        var cells => cells.SequenceEqual(header.Filled),
    };
}
