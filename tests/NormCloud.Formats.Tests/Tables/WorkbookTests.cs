using System.Text;
using ClosedXML.Excel;

namespace NormCloud.Formats.Tests.Tables;

public class WorkbookTests
{
    private static readonly object?[][] Proposals = [["id", "cost"], ["a", 1], ["b", 2]];

    [Fact]
    public void Reads_typed_cells_as_a_spreadsheet_shows_them()
    {
        var intake = Read(Xlsx(("S", [["Plan"], [], [null, "id", "cost", "in force"], [null, 7, 0.1 + 0.2, true], [null, 1234567890123, 1234.567, false]])));

        Assert.Equal(["7", "1234567890123"], intake.Ids());
        Assert.Equal([0.3m, 1234.567m], intake.Costs());
        Assert.Equal([true, false], intake.Job().Norms.Select(norm => norm.InForce));
    }

    [Fact]
    public void A_date_or_an_error_is_no_cost()
    {
        var intake = Read(Xlsx(("S", [["id", "cost"], ["a", new DateTime(2024, 5, 1)], ["b", XLError.DivisionByZero]])), "budget=5");

        Assert.Equal([(2, "cost"), (3, "cost")], intake.Errors.Select(error => (error.Row, error.Column)));
    }

    [Fact]
    public void An_error_is_never_free() =>
        Assert.Equal("#REF!", Read(Xlsx(("S", [["id", "cost"], ["a", 1], ["b", XLError.CellReference]])), "missing-cost=zero").Error("not-a-number").Value);

    [Fact]
    public void An_error_that_decides_nothing_is_passed_over() => Assert.Equal(
        ["a"],
        Read(Xlsx(("S", [["id", "title", "share"], ["a", XLError.NoValueAvailable, XLError.DivisionByZero], [null, null, XLError.DivisionByZero]]))).Ids());

    [Fact]
    public void A_formula_without_a_stored_value_is_a_missing_cost() =>
        Read(Xlsx(book => book.Worksheet(1).Cell("B4").FormulaA1 = "B2*2", ("S", [.. Proposals, ["c"]])), "budget=5").Error("missing-cost");

    [Theory]
    [InlineData(1.2, "1.500,50")]
    [InlineData(15.375, "900")]
    [InlineData(35, "1.250.000")]
    public void Warns_where_a_spreadsheet_may_have_taken_thousands_for_a_fraction(double typed, string text) =>
        Assert.Equal(2, Read(Xlsx(("S", [["id", "cost"], ["a", typed], ["b", text]]))).Warning("suspect-amount").Row);

    [Fact]
    public void A_merged_district_holds_for_each_row_and_a_merged_cost_does_not()
    {
        var intake = Read(Xlsx(
            book => book.Worksheet(1).Ranges("B2:B3,C2:C3").ToList().ForEach(range => range.Merge()),
            ("S", [["id", "cost", "district"], ["a", 5, "North"], ["b"], ["c", 1]])));

        Assert.Equal(["North", "North", ""], intake.Job().Norms.Select(norm => string.Concat(norm.Groups)));
        Assert.Equal([5m, null, 1m], intake.Costs());
    }

    [Fact]
    public void Finds_the_proposals_and_the_relations_among_other_sheets()
    {
        var intake = Read(Xlsx(("Cover", [["Read me"]]), ("Links", [["From", "Relation", "To"], ["a", "exclusive", "b"]]), ("Data", Proposals), ("Empty", [])));

        Assert.Equal("a b", intake.Job().Relations.Exclusive.Spelled());
        Assert.Contains("\"Cover\"", intake.Warning("sheet-unread").Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Asks_which_of_two_like_sheets_is_meant()
    {
        var workbook = Xlsx(("2026", Proposals), ("2027", [["id", "cost"], ["z", 9]]));

        Read(workbook).Error("which-sheet");
        Read(workbook, "sheet=2028").Error("which-sheet");
        Assert.Equal(["z"], Read(workbook, "sheet=2027").Ids());
    }

    [Fact]
    public void Says_what_it_did_with_hidden_sheets_and_rows()
    {
        var intake = Read(Xlsx(book => book.Worksheet(2).Hide().Workbook.Worksheet(1).Row(3).Hide(), ("New", Proposals), ("Old", Proposals)));

        Assert.Equal(["a", "b"], intake.Ids());
        Assert.Equal(3, intake.Warning("rows-hidden").Row);
        intake.Warning("sheet-unread");
    }

    [Fact]
    public void One_shared_string_cannot_fill_memory()
    {
        var description = new string('x', 30_000);
        var workbook = Xlsx(("S", [["id", "description"], .. Enumerable.Range(0, 100).Select(at => new object?[] { at, description })]));

        Read(workbook, new JobLimits { MaxBodyBytes = 1_000_000 }).Error("limit-exceeded", Refusal.TooLarge);
    }

    [Fact]
    public void One_far_cell_cannot_cost_the_whole_rectangle() =>
        Read(Xlsx(book => book.Worksheet(1).Cell("XFD1048576").Value = 1, ("S", Proposals))).Error("limit-exceeded", Refusal.TooLarge);

    [Fact]
    public void Reads_text_that_is_stored_in_its_cell_in_several_runs()
    {
        var workbook = WithSheet("""
            <row r="1"><c r="A1" t="inlineStr"><is><t>id</t></is></c><c r="B1" t="inlineStr"><is><t>cost</t></is></c></row>
            <row r="2"><c r="A2"><v>1</v></c><c r="B2" t="inlineStr"><is><r><t>12</t></r><r><rPr><b/></rPr><t>500</t></r></is></c></row>
            """);

        Assert.Equal([12500m], Read(workbook).Costs());
    }

    [Theory]
    [InlineData("""<row r="2000000000"><c r="A2000000000"><v>1</v></c></row>""")]
    [InlineData("""<row r="1"><c r="ZZZZZZ1"><v>1</v></c></row>""")]
    public void Refuses_a_cell_beyond_any_sheet(string rows) => Assert.False(Read(WithSheet(rows)).Accepted);

    [Fact]
    public void Many_sheets_cannot_share_one_large_part()
    {
        var sheets = string.Concat(Enumerable.Range(2, 200).Select(at => $"""<sheet name="S{at}" sheetId="{at}" r:id="rId1"/>"""));
        var workbook = Zip([.. Unzip(Sample("city-budget.xlsx")).Select(part => (part.Name, Utf8(Encoding.UTF8.GetString(part.Content)
            .Replace("</sheets>", $"{sheets}</sheets>", StringComparison.Ordinal)
            .Replace("</sheetData>", $"{new string(' ', 200_000)}</sheetData>", StringComparison.Ordinal))))]);

        Read(workbook, new JobLimits { MaxBodyBytes = 1_000_000 }).Error("limit-exceeded", Refusal.TooLarge);
    }

    [Fact]
    public void Refuses_a_sheet_that_is_not_XML() => Read(WithSheet("<row><c>")).Error("damaged-file", Refusal.Unreadable);

    [Theory]
    [InlineData("0%", "not-a-number", 0)]
    [InlineData("0\" mil\"", "not-a-number", 0)]
    [InlineData("[$£-809]#,##0", "mixed-currencies", 0)]
    [InlineData("#,##0\" k€\"", null, 12_500)]
    [InlineData("0.0\\ \\M", null, 12_500_000)]
    [InlineData("#,##0,\" k€\"", null, 12.5)]
    [InlineData("_-* #,##0.00\\ \"€\"_-;\\-* #,##0.00\\ \"€\"_-", null, 12.5)]
    [InlineData("0.00E+00", null, 12.5)]
    public void The_unit_in_a_format_counts_like_one_that_is_typed(string format, string? code, double cost)
    {
        var intake = Read(Xlsx(book => book.Worksheet(1).Cell("B2").Style.NumberFormat.Format = format, ("S", [["id", "cost (€)"], ["a", 12.5]])));

        Assert.Equal(code, intake.Errors.SingleOrDefault()?.Code);
        Assert.Equal((decimal)cost, intake.Problem?.Job.Norms[0].Cost ?? 0);
    }

    private static byte[] WithSheet(string rows) => Zip([.. Unzip(Xlsx(("S", Proposals))).Select(part => part.Name != "xl/worksheets/sheet1.xml" ? part : (
        part.Name, Encoding.UTF8.GetBytes($"""<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><sheetData>{rows}</sheetData></worksheet>""")))]);
}
