namespace NormCloud.Formats.Tests.Portals;

public class ConsulTests
{
    internal const string English = """
        ID,Title,Supports,Administrator,Scope of operation,Feasibility,Selected
        1,Trees,88,-,"North, upper","Feasible (€120,000)",Yes
        2,Fountain,66,-,South,Unfeasible,No
        3,Court,31,-,South,Feasible (€99),Yes
        """;

    private const string Spanish = """
        ID,Título,Apoyos,Administrador,Ámbito de actuación,Viabilidad,Seleccionado
        1,Trees,88,-,"North, upper",Viable (120.000 €),Sí
        2,Fountain,66,-,South,Inviable,No
        3,Court,31,-,South,Viable (99 €),Sí
        """;

    [Theory]
    [InlineData(English)]
    [InlineData(Spanish)]
    public void Takes_the_price_out_of_the_feasibility_and_no_winner_from_Selected(string export)
    {
        var job = Read(export, "budget=200000").Job();

        Assert.StartsWith(
            """{"norms":[{"id":"1","title":"Trees","cost":120000,"support":88,"groups":["North, upper"]},{"id":"3","title":"Court","cost":99,"support":31,"groups":["South"]}]""",
            job.Json(),
            StringComparison.Ordinal);
        Assert.Equal(("consul-investments", 1), (job.Source!.Format, job.Source.LeftOut!["unfeasible"]));
    }

    [Fact]
    public void An_undecided_investment_has_no_price_and_is_not_free()
    {
        var export = English + "\n4,Bench,5,-,South,Undecided,No";
        var error = Read(export, "budget=200000").Error("missing-cost");

        Assert.Equal((5, "Feasibility"), (error.Row, error.Column));
        Assert.Equal(["1", "3"], Read(export, "budget=200000", "missing-cost=leave-out").Ids());
    }

    [Fact]
    public void Reads_proposals_without_the_retired()
    {
        var job = Read("id,title,description,cached_votes_up,retired_at,geozone_id\n1,A,<p>x&nbsp;y</p>,15,,7\n2,B,,3,2024-04-08 11:24:11 +0200,").Job();

        Assert.Equal(("x y", 15m, "geozone 7"), (Assert.Single(job.Norms).Description, job.Norms[0].Support, job.Norms[0].Groups[0]));
        Assert.Equal("consul-proposals", job.Source!.Format);
    }

    [Fact]
    public void Accounts_for_every_row_and_support_of_the_Madrid_export()
    {
        var export = File.ReadAllBytes(Checkout.Case("files/decide-madrid-proposals.csv"));
        var job = Read(export).Job();

        Assert.Equal((2_565, 2_535, 30), (job.Source!.Rows, job.Norms.Count, job.Source.LeftOut!["retired"]));
        Assert.Equal(18_679, Read(export, "column=retired=").Job().Norms.Sum(norm => norm.Support));
    }

    [Fact]
    public void A_geozone_written_as_a_fraction_is_the_same_group() => Assert.Equal(["geozone 7"], Read("id,geozone_id\na,7.0").Job().Norms[0].Groups);
}
