namespace NormCloud.Cli.Tests.Commands;

public class SuggestTests : CommandTest
{
    private static readonly string Ideas = Checkout.PathOf("samples/town-ideas.csv");
    private static readonly string Review = Checkout.PathOf("samples/town-ideas-review.csv");

    [Fact]
    public async Task The_sample_review_is_the_written_sheet_with_relations_filled_in()
    {
        var summary = (await Run("suggest", Ideas, "--output", "review.csv", "--output", "review.xlsx")).Text();
        var untouched = (await Run("validate", Ideas, "--relations", "review.xlsx", "--json")).Json();

        Assert.Contains("Both say: Market Street, cars, deliveries.", summary, StringComparison.Ordinal);
        Assert.Equal(File.ReadLines(Review).Select(WithoutRelation), File.ReadLines(PathOf("review.csv")));
        Assert.Equal("nothing-confirmed", (string?)Assert.Single(untouched["warnings"]!.AsArray())!["code"]);

        static string WithoutRelation(string line, int row) => row == 0 ? line : string.Join(',', line.Split(',').Select((cell, at) => at == 2 ? "" : cell));
    }

    [Fact]
    public async Task Confirmed_pairs_leave_the_list_and_a_losers_reason_names_its_duplicate()
    {
        var left = (await Run("suggest", Ideas, "--relations", Review, "--per-norm", "1", "--json")).Json()["suggestions"]!.AsArray();
        var reasons = (await Run("solve", Ideas, "--relations", Review, "--pool-support", "--max-selected", "4", "--reasons")).Text();

        Assert.InRange(left.Count, 1, 16);
        Assert.All(left, pair => Assert.InRange((double)pair!["score"]!, 0, 0.2));
        Assert.Contains("\"Safe cycling along Mill Road\" serves the same purpose as \"A protected cycle lane on Mill Road\"", reasons, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_file_whose_amounts_cannot_be_read_still_gets_suggestions()
    {
        var ended = await Run("suggest", Write("draft.csv", "id,title,cost,votes\n1,Pond path,ask us,3\n2,Pond path,,many\n"), "--budget", "100", "--json");

        Assert.Equal("substitutable", (string?)Assert.Single(ended.Json()["suggestions"]!.AsArray())!["relation"]);
        Assert.Contains("without its costs and votes", ended.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("id,title\n1,Pond\n1,Path\n", "5", "duplicate-id")]
    [InlineData("id,title\n1,Pond\n", "0", "from 1 to 1000")]
    public async Task Other_faults_are_refused(string file, string perNorm, string named)
    {
        var ended = await Run("suggest", Write("in.csv", file), "--per-norm", perNorm);

        Assert.Equal("", ended.Text(2));
        Assert.Contains(named, ended.Error, StringComparison.Ordinal);
    }
}
