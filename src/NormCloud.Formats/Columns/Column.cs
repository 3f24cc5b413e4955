using NormCloud.Formats.Tables;

namespace NormCloud.Formats.Columns;

/// <summary>One column, or the translations of one.</summary>
/// <param name="Name">What is matched: the header, without its language.</param>
/// <param name="Headers">The header cells, the preferred translation first.</param>
internal sealed record Column(string Name, Cell[] Headers)
{
    public Column(Cell header)
        : this(header.Text, [header])
    {
    }

    public string Header => Headers[0].Text;

    public static string List(IReadOnlyList<Column> some) => Prose.List(some.Take(12).Select(column => Prose.Quote(column.Header)), some.Count);

    /// <summary>The first translation that the row has.</summary>
    public Cell In(Row row)
    {
        var cell = row[Headers[0].Column];
        for (var next = 1; next < Headers.Length && cell.Text.Length == 0; next++)
        {
            cell = row[Headers[next].Column];
        }

        return cell;
    }
}
