using System.Text.Json;
using NormCloud.Formats;
using NormCloud.Service.Storage;

namespace NormCloud.Service.Tests.Storage;

public sealed class LargeJobTests(AzuriteFixture azurite) : ServiceTest(azurite)
{
    [Fact]
    public async Task A_job_of_100000_norms_and_its_result_survive_storage_whole()
    {
        var (json, best) = Nets.Pairs(50_000, seed: 1);
        var service = await StartAsync();
        var (solve, solved) = (service.Solver, (Result?)null);
        service.Solver = (problem, progress, cancellation) => solved = solve(problem, progress, cancellation);
        var id = await service.SolvedAsync(json, "jobs?time-limit=1000");

        var served = await service.Client.Http.GetByteArrayAsync($"jobs/{id}/result");
        Assert.True(json.Length > 10_000_000);
        Assert.Equal(best, solved!.Selected);
        Assert.True(served.AsSpan().SequenceEqual(JsonSerializer.SerializeToUtf8Bytes(solved, Documents.Json)));

        using var sent = JsonDocument.Parse(json);
        using var input = JsonDocument.Parse(await service.Client.Http.GetByteArrayAsync($"jobs/{id}/input"));
        Assert.All(["norms", "relations"], field => Assert.True(JsonElement.DeepEquals(sent.RootElement.GetProperty(field), input.RootElement.GetProperty(field))));
    }

    [Fact]
    public async Task Documents_of_any_length_fit_Azures_rows_and_come_back_the_same()
    {
        var service = await StartAsync();
        var documents = service.Get<DocumentTable>();
        int[] lengths = [1, 65_536, 65_537, 524_288, 524_289, 1_300_000];
        var contents = Array.ConvertAll(lengths, length => new Random(length).GetItems<byte>([0, 1, 127, 255], length));
        await documents.WriteAsync("job", contents.Select((content, at) => ($"part{at}", content)));

        Assert.Equal(contents, await documents.ReadAsync("job", "part"), (expected, actual) => expected.AsSpan().SequenceEqual(actual));
        await service.Stored.Tables.GetTableClient(DocumentTable.TableName).DeleteEntityAsync("job", "part5.00001");
        Assert.Empty(await documents.ReadAsync("job", "part5"));
    }
}
