using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace NormCloud.Cli.Tests.Commands;

/// <summary>What a sceptic can do without trusting the solver.</summary>
public partial class SecondOpinionTests : CommandTest
{
    private static readonly string[] AwkwardIds = ["1", "e9", "a b: <= 3", "End\nMaximize", "ścieżka\\", new('*', 250)];

    [Theory]
    [InlineData("job.lp", "--lp", "--weights", "6,1,3")]
    [InlineData("job.mps", "--freemps", "--weights", "6,1,3")]
    [InlineData("job.lp", "--lp", "--max-selected", "2")]
    [InlineData("job.mps", "--freemps", "--rule", "wide-reach")]
    public async Task GLPK_finds_the_same_score_in_the_program_that_convert_writes(string file, string format, params string[] flags)
    {
        var job = Write("job.json", JsonSerializer.Serialize(new
        {
            norms = AwkwardIds.Select((id, at) => new { id, cost = 10.25 + (7 * at), support = 50 - (at * at), promotes = new[] { at % 2 == 0 ? "v" : "w" } }),
            relations = new { generalises = new[] { AwkwardIds[..2], AwkwardIds[1..3] }, exclusive = new[] { AwkwardIds[2..4] } },
            budget = 70,
            values = new[] { "v", "w" },
            options = new { inheritConflicts = true },
            ballots = new[] { new { approves = AwkwardIds[5..], count = 9 }, new { approves = AwkwardIds[3..4], count = 5 } },
        }));
        var own = (await Run(["solve", job, "--json", .. flags])).Json();
        (await Run(["convert", job, "--output", file, .. flags])).Text();

        using var solver = StartOrSkip("glpsol", format, file, "--write", "solution");
        await solver.StandardOutput.ReadToEndAsync(TestContext.Current.CancellationToken);
        await solver.WaitForExitAsync(TestContext.Current.CancellationToken);
        var objective = Number(Optimum().Match(File.ReadAllText(PathOf("solution"))));
        var divisor = Number(Divisor().Match(File.ReadAllText(PathOf(file))));

        Assert.Equal((double)own["score"]!, (format == "--lp" ? objective : -objective) / divisor, 1e-9);

        static double Number(Match match) => double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture);
    }

    [Fact]
    public async Task A_count_has_no_program() =>
        Assert.Contains("not-for-rule", (await Run("convert", City, "--rule", "most-votes-first", "--output", "job.lp", "--json")).Text(2), StringComparison.Ordinal);

    [Fact]
    public async Task Reproving_confirms_an_optimum_and_refutes_the_next_best()
    {
        var result = (await Run("solve", City, "--json", "--alternatives", "1")).Json();
        var passedOff = result["alternatives"]![0]!.DeepClone();
        passedOff["status"] = "optimal";

        var confirmed = (await Run("verify", City, Write("best.json", result.ToJsonString()), "--reprove", "--json", "--time-limit", "100")).Json();
        var refuted = (await Run("verify", City, Write("next.json", passedOff.ToJsonString()), "--reprove", "--json")).Json(1);

        Assert.Equal(("confirmed", "refuted"), ((string?)confirmed["reproof"]!["verdict"], (string?)refuted["reproof"]!["verdict"]));
        Assert.True(JsonNode.DeepEquals(result["selected"], refuted["reproof"]!["selected"]));
    }

    [Fact]
    public async Task Reproving_is_undecided_where_time_runs_out()
    {
        // The first 40 norms do not clash with each other. The rest is so dense that no solver soon proves that to be the most.
        var random = new Random(1);
        var pairs = Enumerable.Range(0, 60_000).Select(_ => new[] { random.Next(600), 40 + random.Next(560) }).Where(pair => pair[0] != pair[1]);
        var job = Write("job.json", JsonSerializer.Serialize(new { norms = Enumerable.Range(0, 600).Select(id => new { id }), relations = new { exclusive = pairs } }));
        var claim = JsonSerializer.Serialize(new { selected = Enumerable.Range(0, 40).Select(id => $"{id}"), score = 40 / 600.0 });

        Assert.Contains("Undecided", (await Run("verify", job, Write("claim.json", claim), "--reprove", "--time-limit", "0.01")).Text(1), StringComparison.Ordinal);
    }

    private Process StartOrSkip(string program, params string[] arguments)
    {
        try
        {
            return Start(program, arguments);
        }
        catch (Win32Exception)
        {
            Assert.Skip($"{program} is not on PATH; Debian's package is glpk-utils.");
            throw;
        }
    }

    [GeneratedRegex(@"^s mip \d+ \d+ o (\S+)", RegexOptions.Multiline)]
    private static partial Regex Optimum();

    [GeneratedRegex(@"divided by (\d+)")]
    private static partial Regex Divisor();
}
