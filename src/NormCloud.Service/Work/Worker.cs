using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using NormCloud.Service.Jobs;
using NormCloud.Service.Logging;
using NormCloud.Service.Scheduling;
using NormCloud.Service.Storage;

namespace NormCloud.Service.Work;

/// <summary>What a host's queue triggers call.</summary>
public sealed class Worker
{
    private readonly JobTable jobs;
    private readonly Lifecycle lifecycle;
    private readonly JobRunner runner;
    private readonly ServiceOptions options;
    private readonly IHostApplicationLifetime host;
    private readonly ILogger logger;

    internal Worker(JobTable jobs, Lifecycle lifecycle, JobRunner runner, ServiceOptions options, IHostApplicationLifetime host, ILogger<Worker> logger) =>
        (this.jobs, this.lifecycle, this.runner, this.options, this.host, this.logger) = (jobs, lifecycle, runner, options, host, logger);

    /// <summary>Claims and solves the job that a message names, unless it is claimed already. Throws only if the message should come again.</summary>
    /// <param name="shutdown">Hands the job back. So does the host's own stopping, since Functions does not always fire this.</param>
    public async Task RunAsync(string message, CancellationToken shutdown)
    {
        if (JobKey.Parse(message) is not { } key)
        {
            logger.MessageDiscarded(jobId: null);
            return;
        }

        // Throwing leaves the message to another instance. It may be the very one that this instance has just handed back.
        using var stopping = CancellationTokenSource.CreateLinkedTokenSource(shutdown, host.ApplicationStopping);
        stopping.Token.ThrowIfCancellationRequested();

        var attempt = Guid.NewGuid().ToString("N");
        if (await jobs.FindAsync(key) is not { } found
            || await lifecycle.AdvanceAsync(found, (job, now) => job.State == JobState.Queued ? job.Claimed(attempt, now) : null) is not { } claimed
            || !claimed.IsHeldBy(attempt))
        {
            return;
        }

        logger.JobStarted(key.Id, claimed.Attempts);
        try
        {
            await runner.RunAsync(claimed, stopping.Token);
        }
        catch (OperationCanceledException) when (stopping.IsCancellationRequested)
        {
            await lifecycle.AdvanceAsync(claimed, (job, now) => job.IsHeldBy(attempt) ? job.HandedBack(now) : null);
            logger.JobHandedBack(key.Id);
        }
        catch (Exception error) when (StorageFaults.IsOutage(error))
        {
            // No new message: the queue brings this one back after a pause, which spares storage a tight loop.
            await lifecycle.AdvanceAsync(claimed, (job, now) => job.IsHeldBy(attempt) ? job.HandedBack(now) : null, resend: false);
            throw;
        }
        catch (Exception error)
        {
            if (error is StoredFormatException && await jobs.FindAsync(key) is null)
            {
                // Its input is missing because it has just been deleted.
                logger.JobDropped(key.Id);
                return;
            }

            logger.JobCrashed(key.Id, new(error));
            var reason = new JobError(
                "crashed", $"Solving failed with {error.GetType().Name} on attempt {claimed.Attempts} of {options.MaxAttempts}. The operator's log has more under this job's id.");
            await lifecycle.AdvanceAsync(claimed, (job, now) => job.IsHeldBy(attempt) ? job.Crashed(reason, options.MaxAttempts, now) : null);
        }
    }

    /// <summary>A message is poisoned only by storage failing again and again. That is not the job's fault, so the job stays as it is.</summary>
    public void DiscardPoison(string message) => logger.MessageDiscarded(JobKey.Parse(message)?.Id);
}
