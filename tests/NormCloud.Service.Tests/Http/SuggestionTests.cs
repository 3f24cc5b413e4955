using System.Text.Json;
using System.Text.Json.Nodes;
using ClosedXML.Excel;
using NormCloud.Core.Validation;
using NormCloud.Formats;
using NormCloud.Suggestions;
using static NormCloud.Service.Tests.Harness.Bodies;

namespace NormCloud.Service.Tests.Http;

public sealed class SuggestionTests(AzuriteFixture azurite) : ServiceTest(azurite)
{
    private const string Table = """
        id,title,votes
        a,A cycle lane on Mill Road,6
        b,Build a cycle lane along Mill Road,5
        c,Longer opening hours at the library,4
        d,Plant trees in the harbour square,3
        """;

    [Fact]
    public async Task Suggestions_come_as_JSON_and_as_a_sheet_and_their_job_can_be_solved_with_one_confirmed()
    {
        var service = await StartAsync();
        var client = service.Client;
        var id = await client.SubmitAsync(Form(Utf8(Table), null, ("per-norm", "1")), "suggestions");
        await service.DrainAsync();

        var status = await client.StatusAsync(id);
        Assert.Equal((JobKind.Suggestions, JobState.Succeeded), (status.Kind, status.State));
        Assert.Equal(["a", "b"], (await client.GetAsync<SuggestionList>(status.ResultUrl!)).Suggestions[0].Norms.Order());
        Assert.Contains("Build a cycle lane", await (await client.GetAsync($"{status.ResultUrl}?format=csv")).Content.ReadAsStringAsync(), StringComparison.Ordinal);
        using var workbook = new XLWorkbook(new MemoryStream(await client.Http.GetByteArrayAsync($"{status.ResultUrl}?format=xlsx")));
        Assert.Contains(workbook.Worksheet(1).CellsUsed(), cell => cell.GetString() == "A cycle lane on Mill Road");
        Assert.Equal(4, (await client.GetAsync<JsonNode>($"jobs/{id}/input"))["norms"]!.AsArray().Count);
        await AssertProblemAsync(409, "no-result", client.GetAsync($"jobs/{id}/decisions"));

        var solved = await service.SolvedAsync("""{"add":[{"from":"a","relation":"substitutable","to":"b"}]}""", $"jobs/{id}/relations");
        var result = await client.ResultAsync(solved);
        Assert.Equal(["a", "c", "d"], result.Selected);
        Assert.Equal((JobKind.Selection, null), ((await client.StatusAsync(solved)).Kind, result.Change));
    }

    [Theory]
    [InlineData(1, 0, 0)]
    [InlineData(600, 1_001, 4_200)]
    public async Task The_stored_list_is_the_suggesters_own_on_any_number_of_pages(int count, int least, int most)
    {
        var norms = Enumerable.Range(0, count).Select(at => new { id = at, title = $"Repair street{at % 31} near school{at % 17} and park{at % 13}" });
        var json = JsonSerializer.Serialize(new { norms });
        var expected = Suggester.Suggest(Intake.Read(new("job", Utf8(json)), JobLimits.Default).Problem!, 7, CancellationToken.None);
        var service = await StartAsync();
        var id = await service.SolvedAsync(json, "suggestions?per-norm=7");

        Assert.InRange(expected.Suggestions.Count, least, most);
        Assert.Equal(JsonSerializer.Serialize(expected, Documents.Json), await service.Client.Http.GetStringAsync($"jobs/{id}/result"));
    }

    [Fact]
    public async Task They_share_a_jobs_quota_idempotency_keys_and_retention()
    {
        var service = await StartAsync(new() { MaxUnfinishedJobs = 1, RetentionDays = 1 });
        var key = ("Idempotency-Key", "k");
        Assert.Equal(HttpStatusCode.Accepted, (await service.Client.PostAsync("suggestions", Table, key)).StatusCode);
        Assert.True((await service.Client.PostAsync("suggestions", Table, key)).Headers.Contains("Idempotent-Replayed"));
        await AssertProblemAsync(422, "idempotency-key-reused", service.Client.PostAsync("jobs", Table, key));
        await AssertProblemAsync(422, "idempotency-key-reused", service.Client.PostAsync("suggestions?per-norm=2", Table, key));
        await AssertProblemAsync(429, "over-quota", service.Client.PostAsync("jobs", Table));

        await service.DrainAsync();
        await service.SweepAfterAsync(TimeSpan.FromDays(2));
        await service.SweepLaterAsync();
        await service.Stored.AssertEmptyAsync();
    }

    [Fact]
    public async Task A_cancel_ends_the_search_without_a_result()
    {
        var service = await StartAsync(new() { QuickSeconds = 0 });
        service.Suggester = (problem, perNorm, cancellation) =>
        {
            cancellation.WaitHandle.WaitOne(Wait.Limit);
            return Suggester.Suggest(problem, perNorm, cancellation);
        };
        var id = await service.Client.SubmitAsync(Table, "suggestions");
        var searching = service.DrainAsync();
        await service.Client.StatusWhenAsync(id, status => status.State == JobState.Running);
        await service.Client.PostAsync($"jobs/{id}/cancel");
        await searching;

        var status = await service.Client.StatusAsync(id);
        Assert.Equal((JobState.Canceled, null, null, 1), (status.State, status.ResultUrl, status.Error, status.Attempts));
    }

    [Fact]
    public async Task A_count_that_is_out_of_range_or_would_list_too_much_is_refused()
    {
        var service = await StartAsync();
        foreach (var query in new[] { "per-norm=0", "per-norm=1001", "per-norm=many", "per-norm=1&per-norm=2" })
        {
            await AssertProblemAsync(400, "bad-parameter", service.Client.PostAsync($"suggestions?{query}", Table));
        }

        await AssertProblemAsync(413, "too-large", service.Client.PostAsync("suggestions?per-norm=1000", Nets.Pairs(501, seed: 1).Json));
        await AssertProblemAsync(422, "invalid", service.Client.PostAsync("jobs?per-norm=2", Table));
        await service.Stored.AssertEmptyAsync();
    }
}
