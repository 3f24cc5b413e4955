using System.Text.Json;
using System.Text.Json.Nodes;

namespace NormCloud.Cli.Tests.Commands;

public class SolveTests : CommandTest
{
    [Fact]
    public async Task The_summary_has_the_figures_the_groups_and_the_comparison_in_any_locale()
    {
        Variables["LC_ALL"] = "de_DE.ISO-8859-1";
        var ended = await Run("solve", City, "--alternatives", "1", "--break-ties", "--sweep", "400000..600000:200000");

        Assert.All(
            ["City budget: 11 of 24 selected", "648,651 of 650,000", "café terraces", @"Harbour +3 of 7 +167,350\.25 +200,000", "most votes first .* 7,723", @"\+P12 -P13 -P20", "400,000 +optimal", "6 over-budget"],
            pattern => Assert.Matches(pattern, ended.Text()));
        Assert.Empty(ended.Error);
    }

    [Fact]
    public async Task Reasons_are_listed_on_request_and_a_title_cannot_steer_the_terminal()
    {
        var text = (await Pipe("id,title,votes,exclusive\na,Red\u001b[31m,5,b\nb,Pool,1,", "solve", "-", "--reasons")).Text();

        Assert.Contains("b: \"Pool\" is incompatible with \"Red [31m\", which was selected.", text, StringComparison.Ordinal);
        Assert.DoesNotContain('\u001b', text);
    }

    [Fact]
    public async Task Flags_override_the_file_and_each_output_is_written()
    {
        var result = (await Run("solve", Airport, "--json", "--representation", "unit", "--require", "n2", "--forbid", "n4", "-o", "r.json", "-o", "r.csv", "--output", "r.XLSX")).Json();

        Assert.Equal("""["n2","n5"]""", result["selected"]!.ToJsonString());
        Assert.True(JsonNode.DeepEquals(result, JsonNode.Parse(File.ReadAllText(PathOf("r.json")))));
        Assert.Equal(6, File.ReadAllLines(PathOf("r.csv")).Length);
        Assert.Equal(["n1", "n2", "n3", "n4", "n5"], (await Run("convert", "r.XLSX", "--sheet", "Decisions")).Json()["norms"]!.AsArray().Select(norm => (string?)norm!["id"]));
    }

    [Fact]
    public async Task A_file_that_cannot_be_written_does_not_cost_the_answer()
    {
        Directory.CreateDirectory(PathOf("taken.csv"));
        var ended = await Run("solve", Airport, "-o", "taken.csv");

        Assert.Contains("1 of 5 selected", ended.Text(code: 1), StringComparison.Ordinal);
        Assert.StartsWith("error: taken.csv could not be written", ended.Error, StringComparison.Ordinal);
        Assert.Empty(Directory.GetFiles(PathOf("")));
    }

    [Fact]
    public async Task On_a_terminal_progress_shows_and_Ctrl_C_keeps_the_best_so_far()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux() && File.Exists("/usr/bin/script"), "The terminal is util-linux's script.");
        var random = new Random(1);
        var pairs = from a in Enumerable.Range(0, 600) from b in Enumerable.Range(0, a) where random.Next(10) == 0 select new[] { a, b };
        Write("hard.json", JsonSerializer.Serialize(new { norms = Enumerable.Range(0, 600).Select(id => new { id }), relations = new { exclusive = pairs } }));

        // A job in the background inherits an ignored SIGINT, which env puts back.
        using var terminal = Start("/usr/bin/script", ["-qec", $"exec env --default-signal=INT '{Dotnet}' '{Tool}' solve hard.json --json --time-limit 90 > r.json", "/dev/null"]);
        var (shown, buffer) = ("", new char[256]);
        while (!shown.Contains(", bound ", StringComparison.Ordinal) && await terminal.StandardOutput.ReadAsync(buffer, TestContext.Current.CancellationToken) is > 0 and var count)
        {
            shown += new string(buffer, 0, count);
        }

        await terminal.StandardInput.WriteAsync('\u0003');
        await terminal.WaitForExitAsync(TestContext.Current.CancellationToken);
        var result = JsonNode.Parse(File.ReadAllText(PathOf("r.json")))!;

        Assert.Equal((0, "feasible"), (terminal.ExitCode, (string?)result["status"]));
        Assert.InRange((double)result["solver"]!["seconds"]!, 0, 80);
        Assert.NotEmpty(result["selected"]!.AsArray());
        Assert.StartsWith("Verified", (await Run("verify", "hard.json", "r.json")).Text(), StringComparison.Ordinal);
    }
}
