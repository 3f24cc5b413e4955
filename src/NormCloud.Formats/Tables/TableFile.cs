using NormCloud.Formats.Basics;
using NormCloud.Formats.Containers;
using NormCloud.Formats.Reading;

namespace NormCloud.Formats.Tables;

/// <summary>Opens a file of tables, whatever holds them.</summary>
internal static class TableFile
{
    /// <summary>The one table of a text file, or a workbook's visible sheets that have something in them. Never none.</summary>
    /// <param name="file">As it arrived, packed or not.</param>
    /// <param name="headerScore">How much a row looks like the wanted header, which tells a text file's separator.</param>
    /// <param name="context">Gives the limits and the encoding.</param>
    public static IReadOnlyList<Table> Open(InputFile file, Func<Row, int> headerScore, ReadContext context)
    {
        file = Gzip.Open(file, context.Limits);
        if (!ZipFile.Is(file))
        {
            return [DelimitedText.Open(file.Name, TextDecoding.ToUtf8(file, context), headerScore, context.Limits)];
        }

        using var zip = new ZipFile(file, context);
        var sheets = zip.IsWorkbook ? Workbook.Read(zip, null, context) : [];
        return sheets.Count > 0 ? sheets : throw RefusedException.UnknownFormat(file.Name);
    }
}
