namespace NormCloud.Cli.Tests.Commands;

public class ElectionTests : CommandTest
{
    [Theory]
    [InlineData("France_Toulouse_2022.pb", 9_984, null)]
    [InlineData("Poland_Warszawa_2020_Wawer.pb", 31_231, 12_889)]
    [InlineData("Poland_Warszawa_2022_Bemowo.pb", 44_886, null)]
    [InlineData("Poland_Warszawa_2022_Bemowo.pb", 43_582, null, "--relations", "relations.csv")]
    [InlineData("Netherlands_Amsterdam_166.pb", 3_802, null)]
    [InlineData("Netherlands_Amsterdam_166.pb", 4_096, null, "--group-budget", "none")]
    [InlineData("Poland_Krakow_2024_Pradnik_Bialy.pb", 14_837, null)]
    [InlineData("Poland_Czestochowa_2020.pb", 60_322, null)]
    public async Task Reaches_the_known_optimum_straight_from_the_file(string name, int optimum, int? official, params string[] flags)
    {
        Write("relations.csv", "from,relation,to\n773,exclusive,153\n");
        var result = (await Run(["solve", Checkout.Case($"files/{name}"), "--json", .. flags])).Json();

        Assert.Equal(("optimal", optimum), ((string?)result["status"], (decimal)result["totals"]!["representation"]!));
        if (official is not null)
        {
            Assert.Equal(official.Value, (decimal)result["comparison"]!["official"]!["totals"]!["representation"]!);
        }
    }
}
