using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;

namespace NormCloud.Formats.Export;

/// <summary>Writes a table as CSV in which no text can become a formula, whichever separator a spreadsheet splits it at.</summary>
internal static partial class CsvSheet
{
    private static readonly SearchValues<char> Separators = SearchValues.Create(",;\"\t\r\n");

    /// <summary>UTF-8, by default with a byte-order mark, which Excel needs to show accents. The stream is written synchronously and left open.</summary>
    public static void Write(Sheet sheet, Stream destination, string delimiter = ",", bool withMark = true)
    {
        using var text = new StreamWriter(destination, new UTF8Encoding(encoderShouldEmitUTF8Identifier: withMark), leaveOpen: true);
        using var csv = new CsvWriter(text, new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter,
            ShouldQuote = field => field.Field.AsSpan().ContainsAny(Separators),
        });
        foreach (var row in sheet.Rows.Prepend([.. sheet.Columns.Select(column => column.Header)]))
        {
            foreach (var cell in row)
            {
                csv.WriteField(cell is string words ? AsText(words) : Convert.ToString(cell, CultureInfo.InvariantCulture));
            }

            csv.NextRecord();
        }
    }

    /// <summary>
    /// An apostrophe keeps a spreadsheet from running what follows. Where the list separator is a semicolon, the quotes of a
    /// comma-separated file protect nothing, so a cell may also begin after each semicolon, tab or line break within the text.
    /// </summary>
    private static string AsText(string text)
    {
        var guarded = InnerFormula().Replace(text, "'$0");
        return text is ['\t' or '\r', ..] || guarded.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..] ? $"'{guarded}" : guarded;
    }

    [GeneratedRegex("""(?<=[;\t\r\n])(?>(?:"|[^\S\t\r\n])*)[=+\-@]""")]
    private static partial Regex InnerFormula();
}
