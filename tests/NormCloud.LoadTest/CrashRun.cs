using System.Collections.Concurrent;
using System.Diagnostics;

namespace NormCloud.LoadTest;

/// <summary>Clients submit jobs and wait for each in turn, and one of the two services is killed halfway, while it holds a job.</summary>
internal static class CrashRun
{
    private const int Clients = 20;
    private const int JobsEach = 10;
    private const int Jobs = Clients * JobsEach;
    private const int NormsEach = 200;

    /// <returns>Whether every job was stored once and has the right result, and one was taken over.</returns>
    public static async Task<bool> RunAsync(string storage)
    {
        using var survivor = await ServeProcess.StartAsync(["--storage", storage]);
        using var victim = await ServeProcess.StartAsync(["--storage", storage]);
        var finishes = new ConcurrentQueue<(TimeSpan At, bool Right)>();
        var clock = Stopwatch.StartNew();

        // These jobs are solved so quickly that a kill at any other moment mostly finds the worker idle.
        victim.Process.Logged += line =>
        {
            if (finishes.Count >= Jobs / 2 && line.Contains("started, attempt", StringComparison.Ordinal))
            {
                victim.Process.Kill();
            }
        };
        await Task.WhenAll(Enumerable.Range(0, Clients).Select(async client =>
        {
            using var portal = new Portal(survivor.Url, victim.Url);
            for (var seed = client * JobsEach; seed < (client + 1) * JobsEach; seed++)
            {
                var (json, best) = Nets.Pairs(NormsEach / 2, seed);
                var right = await portal.HasSelectedAsync(await portal.SolveAsync(json), best);
                finishes.Enqueue((clock.Elapsed, right));
            }
        }));

        using var auditor = new Portal(survivor.Url);
        var stored = await auditor.ListAsync();
        var correct = finishes.Count(finish => finish.Right);
        var distinct = stored.DistinctBy(job => job.Name).Count();
        var half = finishes.Select(finish => finish.At).Order().ElementAt((Jobs / 2) - 1);
        var all = finishes.Max(finish => finish.At);
        var takenOver = stored.Count(job => job.Attempts > 1);
        Console.WriteLine($"{Jobs} jobs of {NormsEach} norms from {Clients} clients on two services, one killed after {Jobs / 2}");
        Console.WriteLine($"  correct {correct}, lost {Jobs - distinct}, doubled {stored.Count - distinct}, taken over from the killed service {takenOver}");
        Console.WriteLine($"  {Jobs / 2 / half.TotalSeconds:0.0} jobs/s until the kill; all done in {all.TotalSeconds:0.0} s, with any wait for a lease to run out");
        return correct == Jobs && distinct == Jobs && stored.Count == Jobs && takenOver > 0;
    }
}
