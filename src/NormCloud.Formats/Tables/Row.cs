using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using NormCloud.Formats.Numbers;

namespace NormCloud.Formats.Tables;

internal enum CellKind
{
    Text,

    /// <summary>A number that a workbook stores as one. Its text has a decimal point and no grouping.</summary>
    Number,

    /// <summary>A workbook's formula that failed. Its text is what the spreadsheet shows, such as #N/A.</summary>
    Error,
}

internal readonly partial record struct Cell(int Column, string Text, CellKind Kind = CellKind.Text)
{
    /// <summary>What a workbook shows beside the number, such as € or %. In a header of two rows, the lower text.</summary>
    public string? Unit { get; init; }

    /// <summary>A spreadsheet shows 15 digits, and so does this conversion: 0.1 + 0.2 is read as 0.3.</summary>
    public static Cell OfNumber(int column, double number) => Math.Abs(number) < 1e28
        ? new Cell(column, ((decimal)number).ToString(CultureInfo.InvariantCulture), CellKind.Number)
        : new Cell(column, number.ToString(CultureInfo.InvariantCulture));

    /// <summary>Whether it is how a spreadsheet, in any language, shows a formula that failed.</summary>
    public static bool IsErrorText(string text) => text is ['#' or 'E', ..] && text.Length < 20 && ErrorText().IsMatch(text);

    /// <summary>Without the padding and the invisible characters around it; with plain spaces, one kind of line break and accents composed.</summary>
    public static string Tidy(string text)
    {
        var (start, end) = (0, text.Length);
        while (start < end && IsPadding(text[start]))
        {
            start++;
        }

        while (start < end && IsPadding(text[end - 1]))
        {
            end--;
        }

        var trimmed = text[start..end].Replace('\u00a0', ' ');
        trimmed = trimmed.Contains('\r', StringComparison.Ordinal)
            ? trimmed.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n')
            : trimmed;
        return trimmed.AsSpan().ContainsAnyInRange('\u0300', '\u036f') ? Composed(trimmed) : trimmed;
    }

    [GeneratedRegex(@"^(?:#(?:N/[ADB]|NV|[¡¿]?[\p{Lu}][\p{Lu}/0._]+[!?])|Err:[0-9]{3})$")]
    private static partial Regex ErrorText();

    private static bool IsPadding(char character) =>
        char.IsWhiteSpace(character) || character is '\0' or '\u001a' or '\ufeff' or '\u200b' or '\u200e' or '\u200f';

    private static string Composed(string text)
    {
        try
        {
            return text.Normalize(NormalizationForm.FormC);
        }
        catch (ArgumentException)
        {
            return text;
        }
    }
}

/// <summary>A row with something in it. Only its filled cells are kept, so a wide sheet costs nothing.</summary>
/// <param name="Number">Counted from 1, as a spreadsheet shows it.</param>
/// <param name="Filled">In order of column.</param>
/// <param name="Width">The fields on a line of text, empty ones included; null in a workbook.</param>
internal sealed record Row(int Number, Cell[] Filled, int? Width)
{
    public bool HasNumber => Filled.Any(cell => SpelledNumber.Parse(cell.Text).IsNumber);

    public Cell this[int column]
    {
        get
        {
            var at = Filled.AsSpan().BinarySearch(new AtColumn(column));
            return at >= 0 ? Filled[at] : new Cell(column, "");
        }
    }

    private readonly struct AtColumn(int column) : IComparable<Cell>
    {
        public int CompareTo(Cell other) => column.CompareTo(other.Column);
    }
}
