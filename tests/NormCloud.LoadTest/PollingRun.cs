using System.Diagnostics;
using NormCloud.Service.Jobs;

namespace NormCloud.LoadTest;

/// <summary>How quickly one service answers polls when idle and while it runs a hard solve, and how soon it obeys a cancel.</summary>
internal static class PollingRun
{
    private const int Clients = 20;
    private const int PollsEach = 100;
    private const int PauseMs = 100;

    /// <returns>Whether the canceled job kept a selection.</returns>
    public static async Task<bool> RunAsync(string storage)
    {
        using var service = await ServeProcess.StartAsync(["--storage", storage]);
        using var portal = new Portal(service.Url);
        var easy = $"jobs/{(await portal.PostAsync<JobStatus>("jobs", Nets.Pairs(1, seed: 0).Json)).Id}";
        await Wait.UntilAsync(() => portal.GetAsync<JobStatus>(easy), status => status.FinishedAt is not null);
        Console.WriteLine($"{Clients * PollsEach} polls of one service from {Clients} clients, each pausing {PauseMs} ms");
        Console.WriteLine($"  idle:           {await PollAsync(service.Url, easy, JobState.Succeeded)}");

        var hard = $"jobs/{(await portal.PostAsync<JobStatus>("jobs", Nets.Hard(timeLimitSeconds: 600))).Id}";
        await Wait.UntilAsync(() => portal.GetAsync<JobStatus>(hard), status => status.Progress is not null);
        Console.WriteLine($"  during a solve: {await PollAsync(service.Url, hard, JobState.Running)}");

        var clock = Stopwatch.StartNew();
        await portal.PostAsync<JobStatus>($"{hard}/cancel");
        var canceled = await Wait.UntilAsync(() => portal.GetAsync<JobStatus>(hard), status => status.FinishedAt is not null);
        Console.WriteLine($"From a cancel to the stored best selection: {clock.Elapsed.TotalSeconds:0.0} s");
        return canceled.ResultUrl is not null;
    }

    private static async Task<string> PollAsync(Uri service, string path, JobState expected)
    {
        var clients = await Task.WhenAll(Enumerable.Range(0, Clients).Select(async client =>
        {
            using var portal = new Portal(service);
            var milliseconds = new double[PollsEach];
            await Task.Delay(client * PauseMs / Clients);
            for (var poll = 0; poll < PollsEach; poll++)
            {
                var started = Stopwatch.GetTimestamp();
                var state = (await portal.GetAsync<JobStatus>(path)).State;
                milliseconds[poll] = state == expected ? Stopwatch.GetElapsedTime(started).TotalMilliseconds : throw new InvalidOperationException($"The job is {state}.");
                await Task.Delay(PauseMs);
            }

            return milliseconds;
        }));
        var sorted = clients.SelectMany(times => times).Order().ToArray();
        return $"p50 {sorted[sorted.Length / 2]:0.0} ms, p99 {sorted[sorted.Length * 99 / 100]:0.0} ms";
    }
}
