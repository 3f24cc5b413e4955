using System.Globalization;

namespace NormCloud.Formats.Numbers;

/// <summary>The signs and words that may stand beside an amount without changing it, as "k" or "million" would.</summary>
internal static class Currencies
{
    // Each text lists the ways to write one currency, or one sign that several share.
    private static readonly Dictionary<string, string> ByName = new[]
    {
        "€ EUR euro euros", "£ GBP", "$ dollars pesos", "USD US$", "CAD C$ CA$", "AUD A$", "NZD", "MXN MX$", "ARS", "CLP", "COP", "UYU", "R$ BRL reais",
        "zł zl PLN", "Kč CZK", "Ft HUF", "kr kr.", "SEK", "NOK", "DKK", "ISK", "CHF Fr.", "lei RON", "лв лв. BGN", "₴ грн UAH", "¥ 円", "JPY", "CNY",
        "₹ Rs Rs. INR", "₺ TL TRY", "₪ ILS", "₩ KRW", "ZAR", "PEN S/",
    }.Select(line => line.Split(' ')).SelectMany(names => names.Select(name => (name, names[0]))).ToDictionary(StringComparer.OrdinalIgnoreCase);

    /// <summary>The currency's usual name, or null if the text names none.</summary>
    public static string? Find(string text) =>
        ByName.GetValueOrDefault(text) ?? (text is [not '¢' and var sign] && char.GetUnicodeCategory(sign) == UnicodeCategory.CurrencySymbol ? text : null);

    /// <summary>Whether two usual names can mean one currency: $ and MXN can, USD and MXN cannot.</summary>
    public static bool Agree(string? one, string? other) => one == other || SharedSign(one) == other || one == SharedSign(other);

    private static string? SharedSign(string? name) => name switch
    {
        "USD" or "CAD" or "AUD" or "NZD" or "MXN" or "ARS" or "CLP" or "COP" or "UYU" => "$",
        "SEK" or "NOK" or "DKK" or "ISK" => "kr",
        "JPY" or "CNY" => "¥",
        _ => name,
    };
}
