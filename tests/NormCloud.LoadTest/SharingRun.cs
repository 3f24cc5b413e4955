using System.Diagnostics;
using System.Text.Json;
using NormCloud.Service.Jobs;

namespace NormCloud.LoadTest;

/// <summary>Three portals share one instance. One floods it with long jobs, small jobs and large posts, while the others work as usual.</summary>
internal static class SharingRun
{
    private const int LongJobs = 20;
    private const int LongSeconds = 60;
    private const int FloodJobs = 200;
    private const int LargePosts = 6;
    private const int LargeMegabytes = 40;
    private const int SmallNorms = 200;
    private const int SmallJobsForSeconds = 45;
    private const int ModestSeconds = 4;
    private const int PromisedSeconds = 5;

    /// <returns>Whether the two modest portals had each small job right within the promised time, and a turn after one long job.</returns>
    public static async Task<bool> RunAsync(string storage)
    {
        using var service = await ServeProcess.StartAsync(["--storage", storage, "--require-keys"]);
        using var flooder = new Portal(service.Url) { Key = await Portal.NewKeyAsync(storage, "flooder") };
        using var town = new Portal(service.Url) { Key = await Portal.NewKeyAsync(storage, "town") };
        using var village = new Portal(service.Url) { Key = await Portal.NewKeyAsync(storage, "village") };

        var flooding = FloodAsync(flooder);
        var modest = await Task.WhenAll(WorkAsync(town), WorkAsync(village));
        await flooding;

        // Only the small jobs have names.
        var flooded = await flooder.ListAsync();
        var small = flooded.Where(job => job.Name is not null).ToList();
        var longDone = flooded.Where(job => job is { Name: null, FinishedAt: not null }).ToList();
        var longBefore = modest.Max(portal => longDone.Count(job => job.FinishedAt < portal.Long.StartedAt));
        Console.WriteLine(
            $"Three portals on one service. One sends {LongJobs} jobs of {LongSeconds} s, {FloodJobs} small jobs and {LargePosts} posts of {LargeMegabytes} MB");
        Console.WriteLine($"  flooder: {Summary(small.Where(job => job.FinishedAt is not null).Select(job => job.FinishedAt!.Value - job.CreatedAt))}");
        foreach (var (name, portal) in new[] { ("town", modest[0]), ("village", modest[1]) })
        {
            var longWait = portal.Long.StartedAt!.Value - portal.Long.CreatedAt;
            Console.WriteLine($"  {name}: {Summary(portal.Waits)}, {portal.Wrong} wrong; its long job started after {longWait.TotalSeconds:0.0} s");
        }

        Console.WriteLine($"  long jobs of the flooder that ran before the others' had started: {longBefore}");
        Console.WriteLine($"  peak memory of the service: {service.Process.PeakMemoryBytes >> 20} MiB");
        return longBefore <= 1 && modest.All(portal => portal.Wrong == 0 && portal.Waits.Max().TotalSeconds < PromisedSeconds);
    }

    private static async Task FloodAsync(Portal portal)
    {
        var hard = Nets.Hard(LongSeconds);
        for (var sent = 0; sent < LongJobs; sent++)
        {
            await portal.PostAsync<JobStatus>("jobs", hard);
            var seeds = Enumerable.Range(sent * FloodJobs / LongJobs, FloodJobs / LongJobs);
            await Task.WhenAll(seeds.Select(seed => portal.PostAsync<JobStatus>("jobs", Nets.Pairs(SmallNorms / 2, seed).Json)));
        }

        const int Norms = 100_000;
        var description = new string('x', (LargeMegabytes * 1_000_000 / Norms) - 30);
        var large = JsonSerializer.Serialize(new { norms = Enumerable.Range(0, Norms).Select(id => new { id, description }) });
        await Task.WhenAll(Enumerable.Range(0, LargePosts).Select(_ => portal.PostAsync<JsonElement>("validate", large)));
    }

    /// <summary>Sends one small job after another, a second apart, and then a long one while the flooder's first still runs.</summary>
    private static async Task<Experience> WorkAsync(Portal portal)
    {
        var clock = Stopwatch.StartNew();
        var waits = new List<TimeSpan>();
        var wrong = 0;
        while (clock.Elapsed.TotalSeconds < SmallJobsForSeconds)
        {
            var (json, best) = Nets.Pairs(SmallNorms / 2, waits.Count);
            var sentAt = DateTime.UtcNow;
            var done = await portal.SolveAsync(json);
            waits.Add((done.FinishedAt ?? DateTime.UtcNow) - sentAt);
            wrong += await portal.HasSelectedAsync(done, best) ? 0 : 1;
            await Task.Delay(TimeSpan.FromSeconds(1));
        }

        // Its quick try must not fall among the other modest portal's small jobs, which only the flooder is to delay.
        await Task.Delay(TimeSpan.FromSeconds(Math.Max(0, SmallJobsForSeconds + 3 - clock.Elapsed.TotalSeconds)));
        return new(waits, wrong, await portal.SolveAsync(Nets.Hard(ModestSeconds)));
    }

    private static string Summary(IEnumerable<TimeSpan> waits) => waits.Select(wait => wait.TotalSeconds).Order().ToList() is [.., var longest] sorted
        ? $"{sorted.Count} small jobs done, from submit to result median {sorted[sorted.Count / 2]:0.0} s, longest {longest:0.0} s"
        : "no small job done";

    private sealed record Experience(List<TimeSpan> Waits, int Wrong, JobStatus Long);
}
