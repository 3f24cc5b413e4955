using System.Text.Json;
using System.Text.Json.Nodes;
using Azure.Data.Tables;
using Azure.Storage.Blobs.Models;
using NormCloud.Service.Portals;
using NormCloud.Service.Storage;

namespace NormCloud.Service.Tests.Storage;

/// <summary>version1.json is a copy of a storage account as version 1 wrote it. It must never be written again: a new format gets a file of its own.</summary>
public sealed class StoredFormatTests(AzuriteFixture azurite) : ServiceTest(azurite)
{
    private const string FirstRequest =
        """{"name":"Solved","budget":100,"norms":[{"id":"a","title":"Plaça","cost":70,"support":6},{"id":"b","cost":50,"support":5},{"id":"c","cost":50,"support":4,"groups":["north"]}]}""";

    private static readonly string Key = $"nc_{new string('0', 16)}_{new string('0', 64)}";

    [Fact]
    public async Task Finished_jobs_keys_and_webhooks_of_version_1_still_open()
    {
        var service = await RestoreAsync();
        using var portal = new PortalClient(service.Url, Key);
        var jobs = (await portal.GetAsync<Page<JobStatus>>("jobs")).Items;
        Assert.Equal(
            [("Running", JobState.Running), ("Queued what-if", JobState.Queued), ("Failed", JobState.Failed), ("Solved", JobState.Succeeded)],
            jobs.Select(job => (job.Name, job.State)));
        Assert.Equal((new SolveProgress(0, 1, 2), "crashed"), (jobs[0].Progress, jobs[2].Error!.Code));

        var solved = $"jobs/{jobs[3].Id}";
        Assert.Equal(["b", "c"], (await portal.GetAsync<Result>($"{solved}/result")).Selected);
        Assert.Equal("c", Assert.Single((await portal.GetAsync<Page<Decision>>($"{solved}/decisions?group=north")).Items).Id);
        Assert.Contains("Plaça", await portal.Http.GetStringAsync($"{solved}/result?format=csv"), StringComparison.Ordinal);
        Assert.Equal(100, (int)(await portal.GetAsync<JsonNode>($"{solved}/input"))["budget"]!);
        Assert.Equal(jobs[3], await PortalClient.ReadAsync<JobStatus>(await portal.PostAsync("jobs", FirstRequest, ("Idempotency-Key", "first")), HttpStatusCode.Accepted));
        Assert.Equal("https://portal.example/hook", Assert.Single(await service.Get<PortalWebhooks>().ListAsync()).Url.AbsoluteUri);
    }

    [Fact]
    public async Task Unfinished_jobs_of_version_1_are_finished_and_all_of_it_expires()
    {
        var service = await RestoreAsync();
        using var portal = new PortalClient(service.Url, Key);
        await service.SweepLaterAsync();
        await service.DrainAsync();
        var jobs = (await portal.GetAsync<Page<JobStatus>>("jobs")).Items;
        Assert.Equal(["a"], (await portal.GetAsync<Result>(jobs[0].ResultUrl!)).Selected);
        Assert.Equal(["b", "c"], (await portal.GetAsync<Result>(jobs[1].ResultUrl!)).Change!.Left);

        await service.SweepAfterAsync(TimeSpan.FromDays(91));
        await service.SweepLaterAsync();
        Assert.All(await service.Stored.NamesAsync(), name => Assert.StartsWith(PortalKeys.TableName, name, StringComparison.Ordinal));
    }

    [Fact]
    public async Task Everything_stored_carries_the_version_and_a_later_one_is_not_guessed_at()
    {
        var service = await StartAsync();
        var id = await service.SolvedAsync();
        await service.Client.PostAsync($"jobs/{id}/what-if", "{}", ("Idempotency-Key", "k"));
        var rows = await service.Stored.RowsAsync();
        Assert.All(rows, entry => Assert.Equal(2, entry.Row["FormatVersion"]));
        Assert.Equal(["2", "2", "2"], await service.Stored.Inputs.GetBlobsAsync(new() { Traits = BlobTraits.Metadata }).Select(blob => blob.Metadata["FormatVersion"]).ToListAsync());

        var (table, row) = rows.Single(entry => entry.Row.RowKey == JobRows.KeyOf(id));
        row["FormatVersion"] = 3;
        await service.Stored.Tables.GetTableClient(table).UpsertEntityAsync(row);
        await AssertProblemAsync(500, "internal", service.Client.Http.GetAsync($"jobs/{id}"));
        Assert.Contains(service.Log, entry => entry.Text.Contains("format version 3", StringComparison.Ordinal));
    }

    private static object ValueOf(JsonElement cell) => cell.ValueKind switch
    {
        JsonValueKind.String => cell.GetString()!,
        JsonValueKind.Number => cell.GetInt32(),
        JsonValueKind.Object when cell.TryGetProperty("double", out var number) => number.GetDouble(),
        JsonValueKind.Object when cell.TryGetProperty("time", out var time) => time.GetDateTimeOffset(),
        JsonValueKind.Object => cell.GetProperty("binary").GetBytesFromBase64(),
        _ => cell.GetBoolean(),
    };

    private async Task<TestService> RestoreAsync()
    {
        var service = await StartAsync(requireKeys: true);
        service.Clock.Set(new(2026, 1, 1, 0, 0, 1, TimeSpan.Zero));
        var json = await File.ReadAllTextAsync(Checkout.PathOf("tests/NormCloud.Service.Tests/Storage/version1.json"));
        var copy = JsonSerializer.Deserialize<AccountCopy>(json, JsonSerializerOptions.Web)!;
        foreach (var (name, cells) in copy.Rows)
        {
            var table = service.Stored.Tables.GetTableClient(name);
            await table.CreateIfNotExistsAsync();
            await table.AddEntityAsync(new TableEntity(cells.ToDictionary(cell => cell.Key, cell => ValueOf(cell.Value))));
        }

        await service.Stored.Inputs.CreateAsync();
        foreach (var (name, metadata, content) in copy.Blobs)
        {
            await service.Stored.Inputs.GetBlobClient(name).UploadAsync(new BinaryData(content), new BlobUploadOptions { Metadata = metadata });
        }

        return service;
    }

    private sealed record AccountCopy(RowCopy[] Rows, BlobCopy[] Blobs);

    private sealed record RowCopy(string Table, Dictionary<string, JsonElement> Cells);

    private sealed record BlobCopy(string Name, Dictionary<string, string> Metadata, byte[] Content);
}
