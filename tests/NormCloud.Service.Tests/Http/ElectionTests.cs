using System.Text.Json;
using System.Text.Json.Nodes;
using NormCloud.Core.Jobs;
using NormCloud.Formats;
using NormCloud.Service.Tests.Hosting;

namespace NormCloud.Service.Tests.Http;

/// <summary>One published election of each kind, through HTTP, the queue listener and storage.</summary>
public sealed class ElectionTests(AzuriteFixture azurite) : ProcessTest(azurite)
{
    private const string Wesola = "Poland_Warszawa_2023_Wesola.pb";

    [Fact]
    public async Task Submit_repeats_an_official_count_in_which_no_project_below_the_minimum_wins()
    {
        const string Election = "Poland_Lodz_2024_Ruda.pb";
        var rule = (string)Expected(Election)["officialRule"]!;
        var service = await StartAsync(runsJobs: true);
        var path = Checkout.Case($"elections/{Election}");
        var outcome = await CliProcess.RunAsync(["submit", path, "--rule", rule, "--url", service.Url.AbsoluteUri, "--json"]);
        var result = JsonSerializer.Deserialize<Result>(outcome.Output, Documents.Json)!;

        Assert.Equal(SolveStatus.Counted, result.Status);
        Assert.Equal(result.Comparison.Official!.Selected, result.Selected);
        var barred = result.Decisions.Where(decision => decision.Support < result.Settings.MinSupport).ToList();
        Assert.All(barred, decision => Assert.Equal(Outcome.BelowMinimum, decision.Outcome));

        // Only the minimum keeps one of them out.
        Assert.Contains(barred, decision => decision.Cost <= result.Settings.Budget - result.Totals.Cost);
    }

    [Fact]
    public async Task A_count_without_skipping_gives_the_official_winners()
    {
        var result = await SolveAsync("Poland_Gdynia_2023_Kamienna_Gora__small.pb", "rule=most-votes-no-skip");
        Assert.Equal(result.Comparison.Official!.Selected, result.Selected);
    }

    [Theory]
    [InlineData("none")]
    [InlineData("add-one-then-most-votes")]
    public async Task Equal_Shares_gives_the_references_winners(string completion)
    {
        var result = await SolveAsync(Wesola, $"rule=equal-shares&completion={completion}");
        Assert.Equal(Expected(Wesola)["equalShares"]![completion]!.AsArray().Select(id => (string)id!).Order(), result.Selected.Order());
        Assert.Equal((SolveStatus.Counted, (long)Expected(Wesola)["voters"]!), (result.Status, result.Totals.Voters));
    }

    [Fact]
    public async Task Wide_reach_is_proved_and_serves_as_many_voters_as_Equal_Shares()
    {
        var result = await SolveAsync(Wesola, "rule=wide-reach");
        Assert.Equal((SolveStatus.Optimal, (decimal)Expected(Wesola)["wideReach"]!), (result.Status, result.Totals.Representation));
        Assert.InRange(result.Totals.VotersServed!.Value, (long)Expected(Wesola)["served"]!, result.Totals.Voters!.Value);
    }

    [Fact]
    public async Task The_cost_weighted_optimum_is_proved()
    {
        var result = await SolveAsync(Wesola, "representation=cost-weighted");
        Assert.Equal(Representation.CostWeighted, result.Settings.Representation);
        Assert.Equal((SolveStatus.Optimal, (decimal)Expected(Wesola)["costWeighted"]!), (result.Status, result.Totals.Representation));
    }

    private static JsonNode Expected(string file) =>
        JsonNode.Parse(File.ReadAllText(Checkout.Case("elections/expected.json")))!.AsArray().Single(entry => (string?)entry!["file"] == file)!;

    private async Task<Result> SolveAsync(string file, string query)
    {
        var content = await File.ReadAllBytesAsync(Checkout.Case($"elections/{file}"));
        var client = (await StartAsync(runsJobs: true)).Client;
        return await client.ResultAsync(await client.SubmitAsync(new ByteArrayContent(content), $"jobs?{query}"));
    }
}
