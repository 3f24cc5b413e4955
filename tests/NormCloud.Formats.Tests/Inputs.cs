using System.Globalization;
using System.IO.Compression;
using System.Text;
using ClosedXML.Excel;

namespace NormCloud.Formats.Tests;

/// <summary>Makes files and reads them. A setting is written as "name=text".</summary>
internal static class Inputs
{
    public static readonly string[] CitySettings =
        ["name=City budget", "budget=650000", "group-budget=Harbour=200000", "values=safety,inclusion=nature", "weights=8,1,1"];

    public static byte[] Sample(string name) => File.ReadAllBytes(Checkout.PathOf($"samples/{name}"));

    public static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    public static IEnumerable<KeyValuePair<string, string>> Pairs(params string[] settings) =>
        settings.Select(setting => setting.Split('=', 2)).Select(pair => KeyValuePair.Create(pair[0], pair[1]));

    public static IntakeResult Read(string text, params string[] settings) => Read(Utf8(text), settings);

    public static IntakeResult Read(byte[] content, params string[] settings) => Read(content, JobLimits.Default, settings);

    public static IntakeResult Read(byte[] content, JobLimits limits, params string[] settings) => Intake.Read(new InputFile("in", content), null, Pairs(settings), limits);

    public static IntakeResult ReadWithRelations(byte[] content, byte[] relations, params string[] settings) =>
        Intake.Read(new InputFile("in", content), new InputFile("relations", relations), Pairs(settings), JobLimits.Default);

    public static Job Job(this IntakeResult intake)
    {
        Assert.True(intake.Accepted, string.Join('\n', intake.Errors));
        return intake.Problem.Job;
    }

    /// <summary>The one error, which must have this code.</summary>
    public static Diagnostic Error(this IntakeResult intake, string code, Refusal refusal = Refusal.Invalid)
    {
        var error = Assert.Single(intake.Errors);
        Assert.Equal((code, refusal), (error.Code, intake.Refusal));
        return error;
    }

    public static Diagnostic Warning(this IntakeResult intake, string code) => Assert.Single(intake.Warnings, warning => warning.Code == code);

    public static string Json(this Job job, bool withSource = false)
    {
        using var json = new MemoryStream();
        JobWriter.Write(withSource ? job : job with { Source = null }, json);
        return Encoding.UTF8.GetString(json.ToArray());
    }

    public static IEnumerable<decimal?> Costs(this IntakeResult intake) => intake.Job().Norms.Select(norm => norm.Cost);

    public static IEnumerable<string> Ids(this IntakeResult intake) => intake.Job().Norms.Select(norm => norm.Id);

    /// <summary>Entries as "a b, c d".</summary>
    public static string Spelled(this IReadOnlyList<IReadOnlyList<string>> entries) => string.Join(", ", entries.Select(entry => string.Join(' ', entry)));

    public static byte[] Xlsx(params (string Name, object?[][] Rows)[] sheets) => Xlsx(_ => { }, sheets);

    public static byte[] Xlsx(Action<XLWorkbook> finish, params (string Name, object?[][] Rows)[] sheets)
    {
        using var workbook = new XLWorkbook();
        foreach (var (name, rows) in sheets)
        {
            var sheet = workbook.AddWorksheet(name);
            foreach (var (row, cells) in rows.Index())
            {
                foreach (var (column, cell) in cells.Index().Where(cell => cell.Item is not null))
                {
                    sheet.Cell(row + 1, column + 1).Value = XLCellValue.FromObject(cell, CultureInfo.InvariantCulture);
                }
            }
        }

        finish(workbook);
        using var file = new MemoryStream();
        workbook.SaveAs(file);
        return file.ToArray();
    }

    public static byte[] Zip(params (string Name, byte[] Content)[] files) => Zip(CompressionLevel.Fastest, files);

    public static byte[] Zip(CompressionLevel level, params (string Name, byte[] Content)[] files)
    {
        using var file = new MemoryStream();
        using (var archive = new ZipArchive(file, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in files)
            {
                using var entry = archive.CreateEntry(name, level).Open();
                entry.Write(content);
            }
        }

        return file.ToArray();
    }

    public static (string Name, byte[] Content)[] Unzip(byte[] zip)
    {
        using var archive = new ZipArchive(new MemoryStream(zip));
        return [.. archive.Entries.Select(entry => (entry.FullName, Utf8(new StreamReader(entry.Open()).ReadToEnd())))];
    }

    public static byte[] Gzipped(byte[] content)
    {
        using var file = new MemoryStream();
        using (var gzip = new GZipStream(file, CompressionLevel.Fastest))
        {
            gzip.Write(content);
        }

        return file.ToArray();
    }
}
