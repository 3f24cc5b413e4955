using System.Globalization;
using NormCloud.Formats.Basics;

namespace NormCloud.Formats.Numbers;

/// <summary>What is known of a column's numbers, which may settle whether 1.200 is 1200 or 1.2.</summary>
internal enum Quantity
{
    /// <summary>Perhaps money, so three decimals need proof.</summary>
    Amount,

    /// <summary>Whole, or money in a currency of two decimals: a mark before three digits groups thousands.</summary>
    Coarse,

    /// <summary>May have any number of decimals.</summary>
    Measure,
}

/// <summary>
/// The numbers of one field that were written as text. Their decimal mark is decided from all of them together,
/// and where they do not decide it nothing is guessed.
/// </summary>
/// <param name="diagnostics">Takes the errors.</param>
/// <param name="givenMark">The mark that the settings name.</param>
/// <param name="currencies">Takes each currency of the column, to be compared with those of the budgets.</param>
/// <param name="placeOf">The place of the text that was added under a key.</param>
internal sealed class NumberColumn(DiagnosticList diagnostics, DecimalMark? givenMark, List<StatedCurrency> currencies, Func<int, Place> placeOf)
{
    private readonly List<Entry> entries = [];
    private readonly Dictionary<string, string> textByCurrency = [];
    private Entry? point;
    private Entry? comma;
    private Entry? taxed;

    /// <summary>The mark that the texts prove, unless they prove none or both.</summary>
    public DecimalMark? Proven => (point is null) == (comma is null) ? null : (point ?? comma)!.Number.Proves;

    public bool HasCurrency => textByCurrency.Count > 0;

    /// <summary>The rest of a sentence about a text that has two readings.</summary>
    public static string Doubt(SpelledNumber number) =>
        $"can be read in two ways. Give {Setting.DecimalMark.Flag} point if it is {Plain(number.WithPoint)}, "
        + $"or {Setting.DecimalMark.Flag} comma if it is {Plain(number.WithComma)}.";

    public void Add(int key, string text) => Add(key, text, SpelledNumber.Parse(text));

    public void Add(int key, string text, SpelledNumber number)
    {
        var entry = new Entry(key, text, number);
        if (!number.IsNumber)
        {
            Error("not-a-number", entry, "is not a number that can be read. Write digits, such as 1234.50.");
            return;
        }

        point ??= number.Proves == DecimalMark.Point ? entry : null;
        comma ??= number.Proves == DecimalMark.Comma ? entry : null;
        CheckCurrency(key, text, number.Currency);
        CheckTax(entry);
        entries.Add(entry);
    }

    /// <summary>Holds the amounts to the currency that their header names.</summary>
    public void Expect(StatedCurrency stated)
    {
        textByCurrency[stated.Currency] = stated.Text;
        currencies.Add(stated);
    }

    /// <summary>Reports an amount that is in another currency than those before it.</summary>
    public void CheckCurrency(int key, string text, string? currency)
    {
        if (currency is null || textByCurrency.ContainsKey(currency))
        {
            return;
        }

        if (textByCurrency.FirstOrDefault(seen => !Currencies.Agree(seen.Key, currency)).Value is { } other)
        {
            var complaint = $"is in another currency than {Prose.Quote(other)} in the same column. Convert all amounts to one.";
            Error("mixed-currencies", new Entry(key, text, default), complaint);
        }
        else
        {
            Expect(new StatedCurrency(currency, text, placeOf(key)));
        }
    }

    /// <summary>Each key with its number; what cannot be settled is reported and left out.</summary>
    /// <param name="quantity">What the numbers are.</param>
    /// <param name="groupedUnder">A mark known from elsewhere. It settles a text only as thousands, never as a fraction.</param>
    public IEnumerable<(int Key, decimal Number)> Resolve(Quantity quantity = Quantity.Amount, DecimalMark? groupedUnder = null)
    {
        var mark = Proven ?? groupedUnder;
        var fractions = AllowsThreeDecimals(quantity);
        var coarse = quantity == Quantity.Coarse && IsGroupedOneWay();
        var doubted = false;
        var warned = false;
        foreach (var entry in entries)
        {
            var number = entry.Number;
            if (givenMark is { } given)
            {
                if (Under(given, entry) is { } value)
                {
                    yield return (entry.Key, value);
                }
            }
            else if (point is not null && comma is not null && number.HasLoneMark)
            {
                var ways = $"{Prose.Quote(point.Text)} and {Prose.Quote(comma.Text)}";
                Error("mixed-number-formats", entry, $"stands among numbers written in two ways, {ways}. Write them all one way.");
            }
            else if (!number.IsAmbiguous || (mark is null ? coarse && number.Unit.Scale == 1 : number.With(mark.Value) == number.Grouped))
            {
                yield return (entry.Key, number.Grouped!.Value);
            }
            else if (fractions)
            {
                if (!warned)
                {
                    warned = true;
                    WarnOfFraction(entry);
                }

                yield return (entry.Key, number.With(mark!.Value)!.Value);
            }
            else if (!doubted)
            {
                doubted = true;
                Error("ambiguous-number", entry, Doubt(number) + Contrast());
            }
        }
    }

    private static string Plain(decimal? number) => number!.Value.ToString("0.###", CultureInfo.InvariantCulture);

    private decimal? Under(DecimalMark given, Entry entry)
    {
        var value = entry.Number.With(given);
        if (value is null)
        {
            var complaint = $"is not a number with a decimal {Documents.NameOf(given)}. Correct it, or change {Setting.DecimalMark.Flag}.";
            Error("mixed-number-formats", entry, complaint);
        }

        return value;
    }

    /// <summary>A 950.50 does not make a fraction of 1.200: only a cell that plainly has three places does, or a majority among measures.</summary>
    private bool AllowsThreeDecimals(Quantity quantity)
    {
        if (Proven is not { } proven)
        {
            return false;
        }

        var proofs = entries.Count(entry => entry.Number.Proves is not null);
        var fractions = entries.Count(entry => entry.Number.IsAmbiguous && entry.Number.With(proven) != entry.Number.Grouped);
        return (quantity == Quantity.Measure && fractions <= proofs)
            || entries.Exists(entry => entry.Number is { Proves: not null, Unit.Scale: 1, Grouped.Scale: >= 3 });
    }

    private bool IsGroupedOneWay() =>
        entries.Where(entry => entry.Number.IsAmbiguous).Select(entry => entry.Number.WithPoint == entry.Number.Grouped).Distinct().Count() < 2;

    private string Contrast() => Proven is { } proven
        ? $" As {Prose.Quote((point ?? comma)!.Text)} in the same column has a decimal {Documents.NameOf(proven)}, one of the two may need correcting."
        : "";

    private void WarnOfFraction(Entry entry)
    {
        var proven = Proven!.Value;
        var reading = $"{Prose.Quote(entry.Text)} was read as {Plain(entry.Number.With(proven))}, not {Plain(entry.Number.Grouped)}";
        var reason = $"{Prose.Quote((point ?? comma)!.Text)} in the same column has a decimal {Documents.NameOf(proven)}";
        diagnostics.Warn(placeOf(entry.Key).Report("three-decimals", $"{reading}, since {reason}."));
    }

    private void CheckTax(Entry entry)
    {
        if (entry.Number.Unit.WithTax is not { } withTax)
        {
            return;
        }

        taxed ??= entry;
        if (taxed.Number.Unit.WithTax != withTax)
        {
            Error(
                "mixed-tax",
                entry,
                $"and {Prose.Quote(taxed.Text)} in the same column differ in whether they include tax. State all amounts one way.");
        }
    }

    private void Error(string code, Entry entry, string complaint)
    {
        if (!diagnostics.IsFull)
        {
            diagnostics.Error(placeOf(entry.Key).Report(code, $"{Prose.Quote(entry.Text)} {complaint}", entry.Text));
        }
    }

    private sealed record Entry(int Key, string Text, SpelledNumber Number);
}
