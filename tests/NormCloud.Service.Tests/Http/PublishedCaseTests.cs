namespace NormCloud.Service.Tests.Http;

/// <summary>Real files, through HTTP, the queue listener and storage.</summary>
public sealed class PublishedCaseTests(AzuriteFixture azurite) : ServiceTest(azurite)
{
    [Theory]
    [InlineData("public/barcelona.json", null, 45_803)]
    [InlineData("files/France_Toulouse_2022.pb", null, 9_984)]
    [InlineData("files/Poland_Warszawa_2020_Wawer.pb", null, 31_231)]
    [InlineData("files/Poland_Warszawa_2022_Bemowo.pb", null, 44_886)]
    [InlineData("files/Poland_Warszawa_2022_Bemowo.pb", "from,relation,to\n773,exclusive,153\n", 43_582)]
    [InlineData("files/Netherlands_Amsterdam_166.pb", null, 3_802)]
    [InlineData("files/Poland_Krakow_2024_Pradnik_Bialy.pb", null, 14_837)]
    [InlineData("files/Poland_Czestochowa_2020.pb", null, 60_322)]
    public async Task An_election_reaches_its_optimum(string file, string? relations, int representation)
    {
        var result = await SolveAsync(file, relations);
        Assert.Equal((SolveStatus.Optimal, representation), (result.Status, result.Totals.Representation));
    }

    [Theory]
    [InlineData("files/decidim-brasil-open-data.zip", 8_438)]
    [InlineData("files/decide-madrid-proposals.csv", 2_565)]
    public async Task Every_row_of_a_portals_export_is_accounted_for(string file, int rows)
    {
        var result = await SolveAsync(file, relations: null);
        Assert.Equal(rows, result.Decisions.Count + result.Source!.LeftOut!.Values.Sum());
    }

    private async Task<Result> SolveAsync(string file, string? relations)
    {
        var content = await File.ReadAllBytesAsync(Checkout.Case(file));
        var client = (await StartAsync(runsJobs: true)).Client;
        return await client.ResultAsync(await client.SubmitAsync(relations is null ? new ByteArrayContent(content) : Bodies.Form(content, relations)));
    }
}
