using System.Globalization;
using NormCloud.Formats.Basics;

namespace NormCloud.Formats.Numbers;

/// <summary>
/// The numbers of one field that were written as text. Their decimal mark is decided from all of them together,
/// and where they do not decide it nothing is guessed.
/// </summary>
/// <param name="diagnostics">Takes the errors.</param>
/// <param name="givenMark">The mark that the settings name.</param>
/// <param name="placeOf">The place of the text that was added under a key.</param>
internal sealed class NumberColumn(DiagnosticList diagnostics, DecimalMark? givenMark, Func<int, Place> placeOf)
{
    private readonly List<Entry> entries = [];
    private readonly Dictionary<string, string> textByCurrency = [];
    private Entry? point;
    private Entry? comma;

    /// <summary>The mark that the texts prove, unless they prove none or both.</summary>
    public DecimalMark? Proven => (point is null) == (comma is null) ? null : (point ?? comma)!.Number.Proves;

    public void Add(int key, string text)
    {
        var entry = new Entry(key, text, SpelledNumber.Parse(text));
        if (!entry.Number.IsNumber)
        {
            Error("not-a-number", entry, "is not a number that can be read. Write digits, such as 1234.50.");
            return;
        }

        point ??= entry.Number.Proves == DecimalMark.Point ? entry : null;
        comma ??= entry.Number.Proves == DecimalMark.Comma ? entry : null;
        CheckCurrency(key, text, entry.Number.Currency);
        entries.Add(entry);
    }

    /// <summary>Holds the amounts to the currency that their header names, if any.</summary>
    public void Expect(string header, string? currency)
    {
        if (currency is not null)
        {
            textByCurrency[currency] = header;
        }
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
            Error("mixed-currencies", new Entry(key, text, default), $"is in another currency than {Prose.Quote(other)} in the same column. Convert all amounts to one.");
        }
        else
        {
            textByCurrency[currency] = text;
        }
    }

    /// <summary>Each key with its number; what cannot be settled is reported and left out.</summary>
    /// <param name="groupedUnder">A mark known from elsewhere. It settles a text only as thousands, never as a fraction.</param>
    /// <param name="whole">Whether the numbers are known to be counts, so that a mark can only group thousands.</param>
    public IEnumerable<(int Key, decimal Number)> Resolve(DecimalMark? groupedUnder = null, bool whole = false)
    {
        var (doubted, warned, outweighed) = (false, false, IsProofOutweighed());
        foreach (var entry in entries)
        {
            var number = entry.Number;
            if (givenMark is { } given)
            {
                if (number.With(given) is { } value)
                {
                    yield return (entry.Key, value);
                }
                else
                {
                    Error("mixed-number-formats", entry, $"is not a number with a decimal {Documents.NameOf(given)}. Correct it, or change {Setting.DecimalMark.Flag}.");
                }
            }
            else if (point is not null && comma is not null && number.HasLoneMark)
            {
                Error("mixed-number-formats", entry, $"stands among numbers written in two ways, {Prose.Quote(point.Text)} and {Prose.Quote(comma.Text)}. Write them all one way.");
            }
            else if (!number.IsAmbiguous || whole)
            {
                yield return (entry.Key, number.Grouped!.Value);
            }
            else if (Proven is { } proven && !(outweighed && number.With(proven) != number.Grouped))
            {
                var value = number.With(proven)!.Value;
                if (value != number.Grouped && !warned)
                {
                    warned = true;
                    diagnostics.Warn(placeOf(entry.Key).Report("three-decimals", $"{Prose.Quote(entry.Text)} was read as {Plain(value)}, not {Plain(number.Grouped)}, since {Prose.Quote((point ?? comma)!.Text)} in the same column has a decimal {Documents.NameOf(proven)}."));
                }

                yield return (entry.Key, value);
            }
            else if (groupedUnder is { } known && number.With(known) == number.Grouped)
            {
                yield return (entry.Key, number.Grouped!.Value);
            }
            else if (!doubted)
            {
                doubted = true;
                Error("ambiguous-number", entry, Doubt(number));
            }
        }
    }

    /// <summary>The rest of a sentence about a text that has two readings.</summary>
    public static string Doubt(SpelledNumber number) =>
        $"can be read in two ways. Give {Setting.DecimalMark.Flag} point if it is {Plain(number.WithPoint)}, or {Setting.DecimalMark.Flag} comma if it is {Plain(number.WithComma)}.";

    private static string Plain(decimal? number) => number!.Value.ToString("0.###", CultureInfo.InvariantCulture);

    /// <summary>One mistyped 12,50 must not turn a column of 12,500 and 35,000 into fractions, unless the column does use three places.</summary>
    private bool IsProofOutweighed() => Proven is { } proven
        && entries.Count(entry => entry.Number.IsAmbiguous && entry.Number.With(proven) != entry.Number.Grouped) > entries.Count(entry => entry.Number.Proves is not null)
        && !entries.Exists(entry => entry.Number is { Proves: not null, Grouped.Scale: >= 3 });

    private void Error(string code, Entry entry, string complaint)
    {
        if (!diagnostics.IsFull)
        {
            diagnostics.Error(placeOf(entry.Key).Report(code, $"{Prose.Quote(entry.Text)} {complaint}", entry.Text));
        }
    }

    private sealed record Entry(int Key, string Text, SpelledNumber Number);
}
