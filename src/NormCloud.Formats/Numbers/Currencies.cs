using System.Globalization;

namespace NormCloud.Formats.Numbers;

/// <summary>The signs and words that may stand beside an amount without changing it, as "k" or "million" would.</summary>
internal static class Currencies
{
    // Each line is one way to write a currency. Those that share a sign share a line.
    private static readonly Dictionary<string, string> ByName = new[]
    {
        "€ EUR euro euros", "£ GBP", "$ US$ USD CAD C$ CA$ AUD A$ NZD MXN MX$ ARS CLP COP UYU dollars pesos", "R$ BRL reais", "zł zl PLN", "Kč CZK", "Ft HUF",
        "kr kr. SEK NOK DKK ISK", "CHF Fr.", "lei RON", "лв лв. BGN", "₴ грн UAH", "¥ 円 JPY CNY", "₹ Rs Rs. INR", "₺ TL TRY", "₪ ILS", "₩ KRW", "ZAR", "PEN S/",
    }.Select(line => line.Split(' ')).SelectMany(names => names.Select(name => (name, names[0]))).ToDictionary(StringComparer.OrdinalIgnoreCase);

    /// <summary>The currency's usual sign, or null if the text names none.</summary>
    public static string? Find(string text) =>
        ByName.GetValueOrDefault(text) ?? (text is [not '¢' and var sign] && char.GetUnicodeCategory(sign) == UnicodeCategory.CurrencySymbol ? text : null);
}
