using System.Text.RegularExpressions;

namespace NormCloud.Formats.Numbers;

/// <summary>The words that say that amounts are in thousands or millions.</summary>
internal static partial class Scales
{
    private const int Longest = 500;

    /// <summary>Whether a text names a scale by itself: "in thousands" and "(k€)" do, "30 million" does not.</summary>
    public static bool IsNamedIn(string text) => text.Length <= Longest && Scale().IsMatch(text);

    /// <summary>Whether the unit that follows a number multiplies it.</summary>
    public static bool IsUnit(string unit) => unit is "k" or "K" or "m" or "M" or "mil" or "million" || IsNamedIn(unit);

    [GeneratedRegex(@"(?<![0-9]\s?)(?:\b(?:(?:thousands|millions|miles de|millones|milers|milions|milhares|milhões|milliers|migliaia|tausend|tsd|tys|mln|mio|[kmt]eur)\b|[kmt]\s?[€£$])|[€£$]['’]?(?:000|[km])\b)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Scale();
}
