using System.Text.RegularExpressions;
using NormCloud.Formats.Numbers;

namespace NormCloud.Formats.Tables;

/// <summary>A workbook keeps the "€", "k€" or "%" that its reader sees in the cell's format, not in its value.</summary>
internal static partial class NumberFormat
{
    /// <summary>Stands for the unit of a number that is shown in thousands or millions, but stored whole.</summary>
    public const string Divided = ",";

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
        return parts.Exists(part => part.Groups["divides"].Success) && (unit == "" || AmountUnit.HintsAtScale(unit)) ? Divided
            : unit == "" ? null
            : unit;
    }

    /// <summary>The same, from the text that a spreadsheet shows for the number.</summary>
    public static string? UnitShown(string shown, double number)
    {
        if (shown.Length > Longest || Digits().Match(shown) is not { Success: true } digits)
        {
            return null;
        }

        var unit = shown.Remove(digits.Index, digits.Length).Trim(' ', '-', '−', ',', '(', ')');
        var figure = (double?)SpelledNumber.Parse(digits.Value).Grouped;
        return figure * 100 < Math.Abs(number) && Math.Abs(number) >= 1 && (unit == "" || AmountUnit.HintsAtScale(unit)) ? Divided
            : unit == "" ? null
            : unit;
    }

    [GeneratedRegex(@"[0-9](?:[0-9.,'’\p{Zs}]*[0-9])?")]
    private static partial Regex Digits();

    [GeneratedRegex("""
        "(?<shown>[^"]*)" | \\(?<shown>.) | [_*]. | \[\$(?<shown>[^-\]]*)[^\]]*\] | \[[^\]]*\] | General | (?<divides>,(?![0\#?])) | (?<shown>[%\p{L}\p{Sc}]) | ;
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Part();
}
