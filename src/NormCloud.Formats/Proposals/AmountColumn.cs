using System.Globalization;
using NormCloud.Formats.Basics;
using NormCloud.Formats.Columns;
using NormCloud.Formats.Numbers;
using NormCloud.Formats.Reading;
using NormCloud.Formats.Tables;
using NormCloud.Formats.Text;

namespace NormCloud.Formats.Proposals;

/// <summary>One numeric field of a table, for each norm in turn.</summary>
internal sealed class AmountColumn(ReadContext context, Func<int, Place> placeOf)
{
    private readonly NumberColumn spelled = context.Numbers(placeOf);
    private readonly List<decimal?> amounts = [];
    private readonly List<int> blanks = [];

    /// <summary>The norms whose cell was empty or said that there is no amount.</summary>
    public IReadOnlyList<int> Blanks => blanks;

    public DecimalMark? Proven => spelled.Proven;

    public void Under(string header) => spelled.Expect(header, HeaderNames.CurrencyOf(header));

    public void Add(Cell cell)
    {
        if (cell.Unit is { } unit)
        {
            var shown = unit == "%" ? string.Create(CultureInfo.InvariantCulture, $"{double.Parse(cell.Text, CultureInfo.InvariantCulture) * 100:G15}%") : $"{cell.Text} {unit}";
            spelled.CheckCurrency(amounts.Count, shown, Currencies.Find(unit));

            // As text it is refused, just as it would be in a CSV file.
            cell = unit == "%" || Scales.IsUnit(unit) ? new Cell(cell.Column, shown) : cell;
        }

        if (cell.Kind == CellKind.Number)
        {
            amounts.Add(decimal.Parse(cell.Text, CultureInfo.InvariantCulture));
            return;
        }

        if (Words.IsBlank(cell.Text))
        {
            blanks.Add(amounts.Count);
        }
        else
        {
            spelled.Add(amounts.Count, cell.Text);
        }

        amounts.Add(null);
    }

    /// <summary>A spreadsheet that opens another country's CSV takes 1.200 for 1.2 and 35.000 for 35, and leaves 1.200,50 as text.</summary>
    public void WarnOfLostThousands()
    {
        var at = amounts.FindIndex(amount => amount is < 1000 and { } small && small != decimal.Round(small, Proven is null ? 2 : 0) && small == decimal.Round(small, 3));
        at = at < 0 && Proven is not null && !amounts.Exists(amount => amount >= 1000) ? amounts.FindIndex(amount => amount > 0) : at;
        if (at >= 0)
        {
            var amount = amounts[at]!.Value;
            context.Warn("suspect-amount", placeOf(at), $"The cell holds {Prose.Amount(amount)}, and was read so. If {Prose.Amount(amount * 1000)} was meant, the spreadsheet took a thousands mark for a decimal one: correct the column.");
        }
    }

    /// <inheritdoc cref="NumberColumn.Resolve"/>
    public IReadOnlyList<decimal?> Resolve(DecimalMark? groupedUnder = null, bool whole = false)
    {
        foreach (var (norm, amount) in spelled.Resolve(groupedUnder, whole))
        {
            amounts[norm] = amount;
        }

        return amounts;
    }
}
