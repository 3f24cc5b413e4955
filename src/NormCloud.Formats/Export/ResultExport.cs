using System.Buffers;
using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;
using NormCloud.Core.Results;
using NormCloud.Formats.Export;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace NormCloud.Formats;

/// <summary>Writes a result for a spreadsheet: one row for each norm, with its outcome and the reason.</summary>
public static class ResultExport
{
    public const string CsvMediaType = "text/csv";
    public const string XlsxMediaType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    private const int LongestCell = 32_767;

    private static readonly SearchValues<char> Separators = SearchValues.Create(",;\"\t\r\n");

    /// <summary>UTF-8 with a byte-order mark, which Excel needs to show accents. The stream is written synchronously and left open.</summary>
    public static void WriteCsv(Result result, Stream destination)
    {
        using var text = new StreamWriter(destination, new UTF8Encoding(encoderShouldEmitUTF8Identifier: true), leaveOpen: true);

        // Excel splits at semicolons in many locales, so a text that holds one is quoted too.
        using var csv = new CsvWriter(text, new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            ShouldQuote = field => field.Field.AsSpan().ContainsAny(Separators),
        });
        var sheet = ResultSheets.Decisions(result);
        foreach (var row in sheet.Rows.Prepend([.. sheet.Columns.Select(column => column.Header)]))
        {
            foreach (var cell in row)
            {
                csv.WriteField(cell is string words ? AsText(words) : Convert.ToString(cell, CultureInfo.InvariantCulture));
            }

            csv.NextRecord();
        }
    }

    /// <summary>The decisions, then a sheet for each other part of the result. The stream is written synchronously and left open.</summary>
    public static void WriteXlsx(Result result, Stream destination)
    {
        // The library's methods are asynchronous in name only while they write to memory.
        using var buffer = new MemoryStream();
        WriteWorkbookAsync(result, buffer).GetAwaiter().GetResult();
        buffer.WriteTo(destination);
    }

    /// <summary>A leading apostrophe keeps a spreadsheet from running the text as a formula.</summary>
    private static string AsText(string text) => text is ['\t' or '\r', ..] || text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..] ? $"'{text}" : text;

    private static async Task WriteWorkbookAsync(Result result, MemoryStream destination)
    {
        await using var workbook = await Spreadsheet.CreateNewAsync(destination);
        var bold = workbook.AddStyle(new Style { Font = { Bold = true } });
        foreach (var sheet in ResultSheets.All(result))
        {
            var options = new WorksheetOptions { FrozenRows = 1 };
            foreach (var (at, column) in sheet.Columns.Index())
            {
                options.Column(at + 1).Width = column.Width;
            }

            await workbook.StartWorksheetAsync(sheet.Name, options);
            await workbook.AddHeaderRowAsync(sheet.Columns.Select(column => column.Header).ToArray(), bold);
            foreach (var row in sheet.Rows)
            {
                await workbook.AddRowAsync(Array.ConvertAll(row, ToCell));
            }
        }

        await workbook.FinishAsync();
    }

    private static DataCell ToCell(object? value) => value switch
    {
        null => default,
        string text => new DataCell(Storable(text)),
        decimal amount => new DataCell(amount),
        _ => new DataCell(Convert.ToDouble(value, CultureInfo.InvariantCulture)),
    };

    /// <summary>Without the characters that XML cannot hold, and no longer than Excel allows.</summary>
    private static string Storable(string text)
    {
        var kept = text.Length <= LongestCell ? text : text[..(LongestCell - (char.IsHighSurrogate(text[LongestCell - 2]) ? 2 : 1))] + "…";
        return kept.All(Allowed) ? kept : string.Concat(kept.Select(character => Allowed(character) ? character : ' '));

        static bool Allowed(char character) => System.Xml.XmlConvert.IsXmlChar(character) || char.IsSurrogate(character);
    }
}
