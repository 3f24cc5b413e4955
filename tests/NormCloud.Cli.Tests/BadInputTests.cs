namespace NormCloud.Cli.Tests;

public class BadInputTests : CommandTest
{
    [Theory]
    [InlineData("Did you mean solve?", "slove", "job.json")]
    [InlineData("Did you mean --budget?", "solve", "--bugdet", "5", "job.json")]
    [InlineData("solve --help", "solve")]
    [InlineData("There is no file \"@absent.json\"", "solve", "@absent.json")]
    [InlineData("is a folder", "validate", ".")]
    [InlineData("--budget is empty", "solve", "job.json", "--budget", "")]
    [InlineData("[bad-setting]", "solve", "job.json", "--budget", "1", "--budget", "2")]
    [InlineData("[negative-amount]", "solve", "job.json", "--budget", "-5")]
    [InlineData("[empty-input]", "solve", "-")]
    [InlineData("must end in", "solve", "job.json", "-o", "result.pdf")]
    [InlineData("There is no folder", "solve", "job.json", "-o", "absent/result.csv")]
    [InlineData("would overwrite the input", "convert", "job.json", "-o", "./job.json")]
    [InlineData("Did you mean \"park\"?", "why", "job.json", "prak")]
    [InlineData("Say what changes", "what-if", "job.json", "--budget", "5")]
    [InlineData("[not-a-result]", "verify", "job.json", "job.json")]
    public async Task Exits_with_2_and_names_the_cause(string cause, params string[] arguments)
    {
        Write("job.json", """{"norms": [{"id": "park"}]}""");
        var ended = await Run(arguments);

        Assert.Empty(ended.Text(code: 2));
        Assert.Contains(cause, ended.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("solve")]
    [InlineData("validate")]
    public async Task With_json_the_errors_are_a_document(string command)
    {
        var ended = await Pipe("""{"norms": [{"id": "a", "cost": 1e400}, {"id": "a"}]}""", command, "-", "--json");

        Assert.Equal(["not-a-number", "duplicate-id"], ended.Json(code: 2)["errors"]!.AsArray().Select(error => (string?)error!["code"]));
        Assert.Empty(ended.Error);
    }

    [Fact]
    public async Task The_limits_can_be_lifted()
    {
        Write("long.csv", $"id,title\na,{new string('x', 3000)}");

        Assert.Contains("[limit-exceeded]", (await Run("validate", "long.csv")).Error, StringComparison.Ordinal);
        Assert.StartsWith("The job is valid.", (await Run("validate", "long.csv", "--no-limits")).Text(), StringComparison.Ordinal);
    }
}
