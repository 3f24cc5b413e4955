using System.Globalization;
using System.Text;
using System.Xml;
using NormCloud.Formats.Basics;
using NormCloud.Formats.Containers;
using NormCloud.Formats.Reading;

namespace NormCloud.Formats.Tables;

/// <summary>Reads the sheets of an ods file. A run of like rows or cells is stored once with a count, and is counted before it is spelled out.</summary>
internal sealed class OpenDocument(XmlReader xml, SheetBuilder sheets, JobLimits limits)
{
    private const string Office = "urn:oasis:names:tc:opendocument:xmlns:office:1.0";
    private const string Style = "urn:oasis:names:tc:opendocument:xmlns:style:1.0";
    private const string Tabular = "urn:oasis:names:tc:opendocument:xmlns:table:1.0";
    private const string Textual = "urn:oasis:names:tc:opendocument:xmlns:text:1.0";
    private const string Calc = "urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0";

    // With no limit on bytes, a small file could still declare more cells than memory holds.
    private const long MostCells = 1 << 24;

    private readonly HashSet<string> hiddenStyles = [];
    private readonly StringBuilder shown = new();

    public static List<Table> Read(ZipFile zip, string? wanted, ReadContext context)
    {
        var content = zip.OpenDocumentContent();
        try
        {
            using var xml = XmlReader.Create(Streams.Over(content), new XmlReaderSettings { DtdProcessing = DtdProcessing.Prohibit });
            return new OpenDocument(xml, new SheetBuilder(zip.File.Name, "ods", context), context.Limits).Sheets(wanted);
        }
        catch (Exception damage) when (damage is XmlException or FormatException or OverflowException)
        {
            throw RefusedException.DamagedWorkbook(zip.File.Name);
        }
    }

    private List<Table> Sheets(string? wanted)
    {
        var style = "";
        while (xml.Read())
        {
            if (Is(Style, "style"))
            {
                style = xml.GetAttribute("name", Style) ?? "";
            }
            else if (Is(Style, "table-properties") && xml.GetAttribute("display", Tabular) == "false")
            {
                hiddenStyles.Add(style);
            }
            else if (Is(Tabular, "table") && xml.GetAttribute("name", Tabular) is { } name)
            {
                var hidden = xml.GetAttribute("style-name", Tabular) is { } own && hiddenStyles.Contains(own);
                if (sheets.Begin(name, hidden, wanted))
                {
                    ReadRows();
                }
                else
                {
                    PassOver();
                }
            }
        }

        return sheets.Build();
    }

    private void ReadRows()
    {
        var number = 1;
        foreach (var _ in Inside())
        {
            if (Is(Tabular, "shapes"))
            {
                PassOver();
            }
            else if (Is(Tabular, "table-row"))
            {
                number = ReadRow(number);
            }
        }
    }

    /// <summary>Gives the number of the next row.</summary>
    private int ReadRow(int number)
    {
        var repeats = Count(Tabular, "number-rows-repeated");
        var hidden = xml.GetAttribute("visibility", Tabular) is "collapse" or "filter";
        var filled = new List<Cell>();
        var column = 0;
        foreach (var _ in Inside().Where(_ => xml.NodeType == XmlNodeType.Element))
        {
            var width = Count(Tabular, "number-columns-repeated");
            var height = Count(Tabular, "number-rows-spanned");
            var isCovered = !Is(Tabular, "table-cell");
            var cell = ReadCell(column);
            if (!isCovered && cell.Text.Length > 0)
            {
                sheets.CountCells((long)width * repeats, Math.Min(limits.MaxBodyBytes / SheetBuilder.BytesPerCell, MostCells));
                filled.AddRange(Enumerable.Range(0, width).Select(offset => cell with { Column = checked(cell.Column + offset) }));
                if (height > 1)
                {
                    sheets.MergeDown(cell, (long)number + height - 1);
                }
            }

            column = checked(column + width);
        }

        var next = checked(number + repeats);
        for (var row = number; row < next && filled.Count > 0; row++)
        {
            sheets.Add(row, filled, hidden);
        }

        return next;
    }

    private Cell ReadCell(int column)
    {
        var type = xml.GetAttribute("value-type", Calc) ?? xml.GetAttribute("value-type", Office);
        var value = xml.GetAttribute("value", Office);
        var currency = xml.GetAttribute("currency", Office);
        var stored = xml.GetAttribute(type is "date" or "time" or "boolean" ? $"{type}-value" : "string-value", Office);
        var isFormula = xml.GetAttribute("formula", Tabular) is not null;
        var text = ReadText();
        if (type == "error" || (isFormula && Cell.IsErrorText(text)))
        {
            return new Cell(column, text == "" ? "#VALUE!" : text, CellKind.Error);
        }

        if (type is "float" or "currency" or "percentage" && value is not null)
        {
            var number = double.Parse(value, NumberStyles.Float, CultureInfo.InvariantCulture);
            return Cell.OfNumber(column, number) with { Unit = type == "percentage" ? "%" : NumberFormat.UnitShown(text, number) ?? currency };
        }

        return new Cell(column, string.IsNullOrEmpty(stored) ? text : type == "date" ? stored.Split('T')[0] : Cell.Tidy(stored));
    }

    /// <summary>The cell's paragraphs, without its comments and drawings.</summary>
    private string ReadText()
    {
        shown.Clear();
        foreach (var _ in Inside())
        {
            if (xml.NodeType == XmlNodeType.Element && xml.NamespaceURI != Textual)
            {
                PassOver();
            }
            else if (Is(Textual, "p") || Is(Textual, "line-break"))
            {
                shown.Append('\n');
            }
            else if (Is(Textual, "s") || Is(Textual, "tab"))
            {
                var count = Count(Textual, "c");
                sheets.CountCharacters(count);
                shown.Append(xml.LocalName == "s" ? ' ' : '\t', Math.Min(count, short.MaxValue));
            }
            else if (xml.NodeType != XmlNodeType.Comment
                && !(xml.NodeType == XmlNodeType.Whitespace && xml.Value.Contains('\n', StringComparison.Ordinal)))
            {
                shown.Append(xml.Value);
            }
        }

        return Cell.Tidy(shown.ToString());
    }

    private bool Is(string space, string name) => xml.NodeType == XmlNodeType.Element && xml.LocalName == name && xml.NamespaceURI == space;

    private int Count(string space, string attribute) => xml.GetAttribute(attribute, space) is { } text
        ? Math.Max(1, int.Parse(text, NumberStyles.None, CultureInfo.InvariantCulture))
        : 1;

    /// <summary>Stops at each node within the current element, and ends on its closing tag.</summary>
    private IEnumerable<XmlNodeType> Inside()
    {
        var depth = xml.Depth;
        var isEmpty = xml.IsEmptyElement;
        while (!isEmpty && xml.Read() && xml.Depth > depth)
        {
            yield return xml.NodeType;
        }
    }

    private void PassOver() => xml.ReadSubtree().Dispose();
}
