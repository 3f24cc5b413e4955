using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Validations;
using SpreadCheetah.Worksheets;

namespace NormCloud.Formats.Export;

/// <summary>Writes tables as a workbook, in which text is stored as text.</summary>
internal static partial class XlsxSheets
{
    /// <summary>The rows that a sheet holds below its header.</summary>
    public const int MostRows = 1_048_575;

    private const int LongestCell = 32_767;

    /// <summary>The stream is written synchronously and left open.</summary>
    public static void Write(IEnumerable<Sheet> sheets, Stream destination)
    {
        // The library's methods are asynchronous in name only while they write to memory.
        using var buffer = new MemoryStream();
        WriteAsync(sheets, buffer).GetAwaiter().GetResult();
        buffer.WriteTo(destination);
    }

    private static async Task WriteAsync(IEnumerable<Sheet> sheets, MemoryStream destination)
    {
        await using var workbook = await Spreadsheet.CreateNewAsync(destination);
        var bold = workbook.AddStyle(new Style { Font = { Bold = true } });
        var wrapped = workbook.AddStyle(new Style { Alignment = { WrapText = true } });
        foreach (var sheet in sheets)
        {
            await StartAsync(workbook, sheet);
            await workbook.AddHeaderRowAsync(sheet.Columns.Select(column => column.Header).ToArray(), bold);
            foreach (var row in sheet.Rows)
            {
                await workbook.AddRowAsync(row.Select((value, at) => ToCell(value, sheet.Columns[at].Wraps ? wrapped : null)).ToArray());
            }
        }

        await workbook.FinishAsync();
    }

    private static async Task StartAsync(Spreadsheet workbook, Sheet sheet)
    {
        var options = new WorksheetOptions { FrozenRows = 1 };
        foreach (var (at, column) in sheet.Columns.Index())
        {
            options.Column(at + 1).Width = column.Width;
        }

        await workbook.StartWorksheetAsync(sheet.Name, options);
        foreach (var (at, column) in sheet.Columns.Index().Where(column => column.Item.Choices.Count > 0))
        {
            var choices = DataValidation.ListValues(column.Choices);
            choices.InputMessage = column.Hint;
            var letter = SpreadsheetUtility.GetColumnName(at + 1);
            workbook.AddDataValidation($"{letter}2:{letter}{MostRows + 1}", choices);
        }
    }

    private static StyledCell ToCell(object? value, StyleId? style) => value switch
    {
        null => default,
        string text => new StyledCell(Storable(text), style),
        decimal amount => new StyledCell(amount, style),
        _ => new StyledCell(Convert.ToDouble(value, CultureInfo.InvariantCulture), style),
    };

    /// <summary>Without the characters that XML cannot hold, and no longer than Excel allows.</summary>
    private static string Storable(string text)
    {
        var kept = text.Length <= LongestCell ? text : text[..(LongestCell - (char.IsHighSurrogate(text[LongestCell - 2]) ? 2 : 1))] + "…";
        kept = EscapeLike().Replace(kept, "_x005F$0");
        return kept.All(Allowed) ? kept : string.Concat(kept.Select(character => Allowed(character) ? character : ' '));

        static bool Allowed(char character) => XmlConvert.IsXmlChar(character) || char.IsSurrogate(character);
    }

    // A workbook reads _x0041_ as A, unless its underscore is spelled that way too.
    [GeneratedRegex("_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex EscapeLike();
}
