using System.Globalization;
using NormCloud.Formats.Text;

namespace NormCloud.Formats.Numbers;

/// <summary>The signs, codes and words that name a currency. None of these has more than two decimals.</summary>
internal static class Currencies
{
    // Each text lists the ways to write one currency, or one sign that several share.
    private static readonly string[] Signs =
    [
        "€ EUR", "£ GBP", "$", "USD US$", "CAD C$ CA$", "AUD A$", "NZD", "MXN MX$", "ARS", "CLP", "COP", "UYU", "R$ BRL",
        "zł zl PLN", "Kč CZK", "Ft HUF", "kr kr.", "SEK", "NOK", "DKK", "ISK", "CHF Fr.", "lei RON", "лв лв. BGN", "₴ грн UAH", "¥ 円", "JPY", "CNY",
        "₹ Rs Rs. INR", "₺ TL TRY", "₪ ILS", "₩ KRW", "ZAR", "PEN S/",
    ];

    private static readonly Dictionary<string, string> ByName = (
        from line in Signs
        let signs = line.Split(' ')
        from name in signs.Concat(WordList.Find($"currency {signs[0]}")?.Spelled ?? [])
        select (name, signs[0])).ToDictionary(StringComparer.OrdinalIgnoreCase);

    /// <summary>The currency's usual name, or null if the text names none.</summary>
    public static string? Find(string text) =>
        ByName.GetValueOrDefault(text)
            ?? (text is [not '¢' and var sign] && char.GetUnicodeCategory(sign) == UnicodeCategory.CurrencySymbol ? text : null);

    /// <summary>Whether two usual names can mean one currency: $ and MXN can, USD and MXN cannot.</summary>
    public static bool Agree(string? one, string? other) => one == other || SharedSign(one) == other || one == SharedSign(other);

    /// <summary>Of two names that agree, the one that says more.</summary>
    public static string MoreExact(string? one, string other) => one is not null && SharedSign(one) == other ? one : other;

    private static string? SharedSign(string? name) => name switch
    {
        "USD" or "CAD" or "AUD" or "NZD" or "MXN" or "ARS" or "CLP" or "COP" or "UYU" => "$",
        "SEK" or "NOK" or "DKK" or "ISK" => "kr",
        "JPY" or "CNY" => "¥",
        _ => name,
    };
}
