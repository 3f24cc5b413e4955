using Microsoft.Extensions.Logging;
using NormCloud.Core.Results;
using NormCloud.Service.Jobs;
using NormCloud.Service.Logging;
using NormCloud.Service.Storage;

namespace NormCloud.Service.Work;

/// <summary>
/// Writes a running job's progress every second. The write is conditional, so it is also how the worker learns that the
/// job was canceled, deleted or given to another.
/// </summary>
internal sealed class Heartbeat : IProgress<SolveProgress>, IAsyncDisposable
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    private readonly CancellationTokenSource stop = new();
    private readonly TimeProvider time;
    private readonly PeriodicTimer timer;
    private readonly Task beating;
    private volatile Reported? reported;
    private volatile JobRecord? latest;

    public Heartbeat(JobRecord claimed, JobTable jobs, TimeProvider time, ILogger logger)
    {
        latest = claimed;
        this.time = time;
        timer = new PeriodicTimer(Interval, time);
        beating = BeatAsync(claimed.Key, claimed.Attempt!, jobs, logger);
    }

    /// <summary>Fires when there is no point in solving further.</summary>
    public CancellationToken Stop => stop.Token;

    /// <summary>The job as the last beat left it; null once it is deleted.</summary>
    public JobRecord? Latest => latest;

    public void Report(SolveProgress value)
    {
        if (double.IsFinite(value.BestScore) && double.IsFinite(value.Bound))
        {
            reported = new(value, time.GetTimestamp());
        }
    }

    public async ValueTask DisposeAsync()
    {
        timer.Dispose();
        await beating;
        stop.Dispose();
    }

    private async Task BeatAsync(JobKey key, string attempt, JobTable jobs, ILogger logger)
    {
        while (latest?.IsHeldBy(attempt) == true && await timer.WaitForNextTickAsync())
        {
            try
            {
                latest = await jobs.UpdateAsync(
                    latest, job => job.IsHeldBy(attempt) ? job with { TouchedAt = time.GetUtcNow(), Progress = Progress() } : null);
            }
            catch (Exception error) when (StorageFaults.IsFromStorage(error))
            {
                // Solving goes on: if storage is down for everyone, no sweep can take the job away either.
                logger.HeartbeatMissed(key.Id, new(error));
            }

            if (latest is not { CancelRequested: false } job || !job.IsHeldBy(attempt))
            {
                await stop.CancelAsync();
            }
        }
    }

    /// <summary>The solver reports only when it improves, but the clock runs on.</summary>
    private SolveProgress? Progress() => reported is var (progress, at)
        ? progress with { ElapsedSeconds = Math.Round(progress.ElapsedSeconds + time.GetElapsedTime(at).TotalSeconds, 3) }
        : null;

    private sealed record Reported(SolveProgress Progress, long Timestamp);
}
