using System.Text.RegularExpressions;
using NormCloud.Formats.Numbers;

namespace NormCloud.Formats.Tables;

/// <summary>A workbook keeps the "€", "k€" or "%" that its reader sees in the cell's format, not in its value.</summary>
internal static partial class NumberFormat
{
    private const int Longest = 255;

    /// <summary>What the format shows beside a positive number, or null.</summary>
    public static string? Unit(string? format)
    {
        if (format is null || format.Length > Longest)
        {
            return null;
        }

        var parts = Part().Matches(format).TakeWhile(part => part.Value != ";").ToList();
        var unit = string.Concat(parts.Select(part => part.Groups["shown"].Value)).Trim();

        // A comma after the digits divides what is shown, so the value itself is in whole units.
        return unit == "" || (Scales.IsUnit(unit) && parts.Exists(part => part.Groups["divides"].Success)) ? null : unit;
    }

    [GeneratedRegex("""
        "(?<shown>[^"]*)" | \\(?<shown>.) | [_*]. | \[\$(?<shown>[^-\]]*)[^\]]*\] | \[[^\]]*\] | General | (?<divides>,(?![0\#?])) | (?<shown>[%\p{L}\p{Sc}]) | ;
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Part();
}
