using System.Diagnostics;
using System.Globalization;
using System.Net;
using NormCloud.Service.Jobs;

namespace NormCloud.LoadTest;

/// <summary>The largest bodies, good and bad, from three portals at once, to a service whose heap is capped as the memory budget has it.</summary>
internal static class MemoryRun
{
    private const long HeapCap = 1_200L << 20;
    private const string TwoNorms = """{"id":1},{"id":2}""";

    /// <returns>Whether each got its due answer.</returns>
    public static async Task<bool> RunAsync(string storage)
    {
        var cap = ("DOTNET_GCHeapHardLimit", HeapCap.ToString("x", CultureInfo.InvariantCulture));
        using var service = await ServeProcess.StartAsync(["--storage", storage], cap);
        var keys = await Task.WhenAll(Enumerable.Range(0, 3).Select(number => Portal.NewKeyAsync(storage, $"portal-{number}")));
        using var owner = new Portal(service.Url) { Key = keys[0] };
        var original = await owner.SolveAsync($$"""{"norms":[{{TwoNorms}}]}""");
        Console.WriteLine($"The largest bodies, under a cap of {HeapCap >> 20} MiB on the heap. After one small job the service holds {Peak()}");

        var sound = await PostAsync("200,000 norms with 2 million related ids", "validate", keys, LargestNet(), HttpStatusCode.OK);
        sound &= await PostAsync("a million different ballots", "validate", keys, MostBallots(), HttpStatusCode.OK);
        var exclusive = $$"""{"norms":[{{TwoNorms}}],"relations":{"exclusive":[[{{Repeat("1", 30_000_000)}}]]} }""";
        sound &= await PostAsync("30 million ids in one list", "jobs", keys, exclusive, HttpStatusCode.RequestEntityTooLarge);
        sound &= await PostAsync("the same as one what-if", $"jobs/{original.Id}/what-if", keys[..1], exclusive, HttpStatusCode.RequestEntityTooLarge);
        var promotes = $$"""{"norms":[{"id":"a","promotes":[{{Repeat("\"v\"", 15_000_000)}}]}]}""";
        sound &= await PostAsync("15 million promoted values", "jobs", keys, promotes, HttpStatusCode.RequestEntityTooLarge);
        return sound && original.State == JobState.Succeeded;

        string Peak() => $"{service.Process.PeakMemoryBytes >> 20} MiB";

        async Task<bool> PostAsync(string what, string path, string[] senders, string json, HttpStatusCode due)
        {
            var body = await new StringContent(json).ReadAsByteArrayAsync();
            var clock = Stopwatch.StartNew();
            var answers = await Task.WhenAll(senders.Select(async key =>
            {
                using var client = new PortalClient(service.Url, key);
                return (await client.Http.PostAsync(path, new ByteArrayContent(body))).StatusCode;
            }));
            Console.WriteLine(
                $"  {what}, {body.Length >> 20} MiB: {string.Join(' ', answers.Cast<int>())} in {clock.Elapsed.TotalSeconds:0.0} s; peak so far {Peak()}");
            return answers.All(answer => answer == due);
        }
    }

    private static string Repeat(string item, int count) => string.Join(',', Enumerable.Repeat(item, count));

    private static string LargestNet()
    {
        const int Norms = 200_000;
        var description = new string('x', 170);
        var norms = Enumerable.Range(0, Norms).Select(id => $$"""{"id":{{id}},"cost":{{1 + (id % 997)}},"support":{{id % 89}},"description":"{{description}}"}""");
        var pairs = from id in Enumerable.Range(0, Norms)
                    from step in Enumerable.Range(1, 5)
                    select $"[{id},{(id + step) % Norms}]";
        return $$"""{"budget":1000000,"norms":[{{string.Join(',', norms)}}],"relations":{"exclusive":[{{string.Join(',', pairs)}}]} }""";
    }

    private static string MostBallots()
    {
        const int Norms = 200;
        const int Approvals = 10;
        var random = new Random(1);
        var norms = Enumerable.Range(0, Norms).Select(id => $$"""{"id":{{id}},"cost":{{1 + id}} }""");
        var ballots = Enumerable.Range(0, 1_000_000).Select(_ => $$"""{"approves":[{{string.Join(',', Choose())}}]}""");
        return $$"""{"budget":5000,"norms":[{{string.Join(',', norms)}}],"ballots":[{{string.Join(',', ballots)}}],"options":{"rule":"equal-shares"} }""";

        IEnumerable<int> Choose() => Enumerable.Range(0, Approvals).Select(band => (band * Norms / Approvals) + random.Next(Norms / Approvals));
    }
}
