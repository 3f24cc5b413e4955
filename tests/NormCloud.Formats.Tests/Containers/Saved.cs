using System.Globalization;
using System.Security;

namespace NormCloud.Formats.Tests.Containers;

/// <summary>Saves one table, written with semicolons, in each container.</summary>
internal static class Saved
{
    /// <summary>Reads it from CSV, xlsx and ods, which must give one job or the same errors.</summary>
    public static IntakeResult Everywhere(string table, params string[] settings)
    {
        var rows = table.Split('\n').Select(line => line.Split(';').Select(Typed).ToArray()).ToArray();
        var fromText = Read(table, settings);
        foreach (var intake in new[] { Read(Xlsx(("S", rows)), settings), Read(Ods(string.Concat(rows.Select(OdsRow))), settings) })
        {
            Assert.Equal(fromText.Errors.Select(error => error.Code), intake.Errors.Select(error => error.Code));
            Assert.Equal(fromText.Problem?.Job.Json(), intake.Problem?.Job.Json());
        }

        return fromText;
    }

    public static byte[] Ods(string rows) => Zip(
        ("mimetype", Utf8("application/vnd.oasis.opendocument.spreadsheet")),
        ("content.xml", Utf8($"""
            <office:document-content xmlns:office="urn:oasis:names:tc:opendocument:xmlns:office:1.0"
              xmlns:text="urn:oasis:names:tc:opendocument:xmlns:text:1.0" xmlns:table="urn:oasis:names:tc:opendocument:xmlns:table:1.0">
              <office:body><office:spreadsheet><table:table table:name="S">{rows}</table:table></office:spreadsheet></office:body>
            </office:document-content>
            """)));

    public static string OdsRow(params object?[] cells) => $"<table:table-row>{string.Concat(cells.Select(OdsCell))}</table:table-row>";

    private static string OdsCell(object? cell) => cell switch
    {
        null => "<table:table-cell/>",
        string text => $"""<table:table-cell office:value-type="string"><text:p>{SecurityElement.Escape(text)}</text:p></table:table-cell>""",
        _ => string.Create(CultureInfo.InvariantCulture, $"""<table:table-cell office:value-type="float" office:value="{cell}"/>"""),
    };

    private static object? Typed(string text) => text == "" ? null : int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : text;
}
