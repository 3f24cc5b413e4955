using System.Text;

namespace NormCloud.Cli.Tests;

/// <summary>Each list is refused while it is read: the heap is capped far below what holding these would take.</summary>
public class LongListTests : CommandTest
{
    [Theory]
    [InlineData(""" "relations":{"exclusive":[[""", "1", "]]}")]
    [InlineData(""" "relations":{"substitutable":[""", "[]", "]}")]
    [InlineData(""" "norms":[{"id":"1","promotes":[""", "1", "]}]")]
    [InlineData(""" "norms":[{"id":"1","groups":[""", "1", "]}]")]
    [InlineData(""" "options":{"forbid":[""", "1", "]}")]
    [InlineData(""" "options":{"sweep":[""", "1", "]}")]
    [InlineData(""" "values":[[""", "1", "]]")]
    [InlineData(""" "valueOrder":[[""", "1", "]]")]
    [InlineData(""" "ballots":[{"approves":[""", "1", "]}]")]
    [InlineData(""" "source":{"warnings":[""", "{}", "]}")]
    public async Task A_list_of_millions_is_refused(string before, string item, string after) =>
        await AssertRefused("validate", WriteLong(before, item, after));

    [Fact]
    public async Task So_it_is_in_a_what_if() =>
        await AssertRefused("what-if", Airport, "--patch", WriteLong(""" "relations":{"exclusive":[[""", "1", "]]}"));

    private async Task AssertRefused(params string[] arguments)
    {
        Variables["DOTNET_GCHeapHardLimit"] = $"{256 << 20:X}";
        Assert.Equal("limit-exceeded", (string?)(await Run([.. arguments, "--json"])).Json(2)["errors"]![0]!["code"]);
    }

    /// <summary>An object with one list of 40 MB.</summary>
    private string WriteLong(string before, string item, string after)
    {
        using var file = File.Create(PathOf("long.json"));
        var items = Encoding.UTF8.GetBytes(string.Concat(Enumerable.Repeat($"{item},", 1_000_000 / (item.Length + 1))));
        file.Write(Encoding.UTF8.GetBytes($"{{{before}"));
        for (var megabyte = 0; megabyte < 40; megabyte++)
        {
            file.Write(items);
        }

        file.Write(Encoding.UTF8.GetBytes($"{item}{after}}}"));
        return "long.json";
    }
}
