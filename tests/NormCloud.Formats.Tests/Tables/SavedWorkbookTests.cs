using static NormCloud.Formats.Tests.Containers.Saved;

namespace NormCloud.Formats.Tests.Tables;

/// <summary>The files in saved/ are one invented workbook as LibreOffice 7.4 saves it, with merged cells, formats, formulas and a comment.</summary>
public class SavedWorkbookTests
{
    private static readonly string Header = OdsRow("id", "cost");

    public static TheoryData<string> Formats => ["ods", "xls", "xlsx"];

    internal static byte[] Clerk(string format) => File.ReadAllBytes(Checkout.PathOf($"tests/NormCloud.Formats.Tests/Tables/saved/clerk.{format}"));

    [Theory]
    [MemberData(nameof(Formats))]
    public void Every_format_gives_the_same_job(string format)
    {
        var job = Read(Clerk(format), "budget=40000 €").Job();

        Assert.Equal(
            [("Nord/1", "Verger", 30000.5m, 200m), ("Nord/2", "Boîte à livres", 1500m, 100m), ("Sud/1", "Fontaine", 14000m, 60m)],
            job.Norms.Select(norm => (norm.Id, norm.Title, norm.Cost!.Value, norm.Support!.Value)));
        Assert.Equal(format, job.Source!.Format);
        Assert.Equal(new Dictionary<string, int> { ["ineligible"] = 1, ["summary"] = 1 }, job.Source.LeftOut);
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_format_states_its_currency(string format) => Read(Clerk(format), "budget=$40000").Error("mixed-currencies");

    [Theory]
    [MemberData(nameof(Formats))]
    public void An_error_is_quoted(string format) => Assert.Equal("#DIV/0!", Read(Clerk(format), "sheet=Erreur", "missing-cost=zero").Error("not-a-number").Value);

    [Fact]
    public void Empty_runs_of_an_ods_cost_nothing_and_keep_the_row_numbers()
    {
        const string Gap = """<table:table-row table:number-rows-repeated="1000000"><table:table-cell table:number-columns-repeated="16384"/></table:table-row>""";

        Assert.Equal(1_000_002, Read(Ods(Header + Gap + OdsRow("a", "x") + Gap)).Error("not-a-number").Row);
    }

    [Theory]
    [InlineData(1_000_000, 16_384, 1)]
    [InlineData(1, 2_000_000_000, 1)]
    [InlineData(2_000_000_000, 1, 1)]
    [InlineData(1, 1, 2_000_000_000)]
    [InlineData(10_000, 1, 30_000)]
    public void Filled_runs_of_an_ods_are_held_to_the_limits(int rows, int columns, int spaces)
    {
        var run = $"""
            <table:table-row table:number-rows-repeated="{rows}">
              <table:table-cell table:number-columns-repeated="{columns}"><text:p>a<text:s text:c="{spaces}"/>b</text:p></table:table-cell>
            </table:table-row>
            """;

        Read(Ods(Header + run)).Error("limit-exceeded", Refusal.TooLarge);
    }

    [Theory]
    [InlineData("<table:table-row>")]
    [InlineData("""<table:table-row table:number-rows-repeated="-1"/>""")]
    [InlineData("""<table:table-row><table:table-cell office:value-type="float" office:value="x"/></table:table-row>""")]
    public void A_damaged_ods_is_refused(string rows) => Read(Ods(Header + rows)).Error("damaged-file", Refusal.Unreadable);

    [Fact]
    public void Relations_may_come_in_any_container()
    {
        foreach (var relations in new[] { Ods(OdsRow("a", "exclusive", "b")), Zip(("r.csv", Utf8("a,exclusive,b"))) })
        {
            Assert.Equal("a b", ReadWithRelations(Utf8("id\na\nb"), relations).Job().Relations.Exclusive.Spelled());
        }
    }
}
