using System.Text.RegularExpressions;
using NormCloud.Formats.Text;

namespace NormCloud.Formats.Numbers;

/// <summary>Finds the prose that says that a table's amounts are in thousands or millions.</summary>
internal static class Scales
{
    private const int Longest = 500;

    private static readonly Regex Scale = new(
        $@"(?<![0-9]\s?)(?:\b(?:(?:{string.Join('|', WordList.Of("scale-note").Spelled)}|[kmt]eur)\b|[kmt]\s?[€£$])|[€£$]['’]?(?:000|[km])\b)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);

    /// <summary>Whether a text names a scale by itself: "in thousands" and "(k€)" do, "30 million" does not.</summary>
    public static bool IsNamedIn(string text) => text.Length <= Longest && Scale.IsMatch(text);
}
