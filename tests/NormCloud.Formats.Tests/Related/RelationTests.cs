namespace NormCloud.Formats.Tests.Related;

public class RelationTests
{
    private static readonly byte[] Norms = Utf8("""{"norms": [{"id": 1}, {"id": 2}, {"id": 3}, {"id": 4}], "relations": {"exclusive": [[3, 4]]}}""");

    [Theory]
    [InlineData("from,relation,to\n1,generalises,2\n1,exclusive,3\n")]
    [InlineData("from,relation,to\n1.0,generalises,2.0\n1,exclusive,3\n")]
    [InlineData("1;Generalizes;2\r\n1;exclusive with;3")]
    [InlineData("Relations 2027\nTo\tFrom\tRelation\tNote\n1\t2\tpart of\tx\n3\t1\tincompatible\t")]
    public void A_relations_file_adds_to_any_job(string file)
    {
        var relations = ReadWithRelations(Norms, Utf8(file)).Job().Relations;

        Assert.Equal(("1 2", "3 4, 1 3"), (relations.Generalises.Spelled(), relations.Exclusive.Spelled()));
    }

    [Fact]
    public void A_relations_file_may_be_a_workbook() => Assert.Equal(
        "1 2", ReadWithRelations(Norms, Xlsx(("Sheet", [["from", "relation", "to"], [1, "substitutable", 2]]))).Job().Relations.Substitutable.Spelled());

    [Theory]
    [InlineData("from,relation,to\n1,exclusiv,2", "unknown-choice", 2)]
    [InlineData("1,exclusiv,2\n1,exclusive,3", "unknown-choice", 1)]
    [InlineData("from,relation,to\n1,exclusive,", "incomplete-relation", 2)]
    [InlineData("from,relation,to\n1,exclusive,2,3", "too-many-cells", 2)]
    [InlineData("1,exclusive,2,3", "too-many-cells", 1)]
    [InlineData("from,relation,to\n\n1,exclusive,9", "unknown-id", 3)]
    [InlineData("from,relation,to\n3,generalises,4", "two-relations", 2)]
    [InlineData("a,b\n1,2", "missing-column", null)]
    public void A_fault_is_placed_in_the_relations_file(string file, string code, int? row)
    {
        var error = ReadWithRelations(Norms, Utf8(file)).Error(code);

        Assert.Equal(("relations", row), (error.File, error.Row));
    }

    [Fact]
    public void A_cell_relates_its_row_to_each_id_and_not_those_to_each_other() =>
        Assert.Equal("a b, a c, b x,y", Read("id;exclusive with\na;b, c\nb;x,y\nc;-\nx,y;").Job().Relations.Exclusive.Spelled());

    [Fact]
    public void What_follows_through_a_row_that_is_left_out_is_kept()
    {
        var intake = Read("""
            id,state,generalises,exclusive,substitutable
            a,,x,x,
            x,withdrawn,y,,
            y,withdrawn,b;c;x,,e
            b,,,,
            c,,,,
            d,,,,y
            e,,,,
            """);
        var relations = intake.Job().Relations;

        Assert.Equal(("a c, a b", "", "d e"), (relations.Generalises.Spelled(), relations.Exclusive.Spelled(), relations.Substitutable.Spelled()));
        intake.Warning("relations-left-out");
    }

    [Fact]
    public void Two_long_lists_cannot_multiply_past_the_limit()
    {
        var ids = string.Join(';', Enumerable.Range(0, 50_000));

        ReadWithRelations(Norms, Utf8($"from,relation,to\n{ids},exclusive,{ids}")).Error("limit-exceeded", Refusal.TooLarge);
    }
}
