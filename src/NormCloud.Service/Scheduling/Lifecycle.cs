using Microsoft.Extensions.Logging;
using NormCloud.Service.Jobs;
using NormCloud.Service.Logging;
using NormCloud.Service.Publishing;
using NormCloud.Service.Storage;

namespace NormCloud.Service.Scheduling;

/// <summary>The steps of a job that the API, the worker and the sweep share.</summary>
internal sealed class Lifecycle(
    JobTable jobs, Turns turns, InputStore inputs, DocumentTable documents, PublishedFiles published, TimeProvider time, ILogger<Lifecycle> logger)
{
    /// <summary>As <see cref="JobTable.UpdateAsync"/>, and then does what the new state calls for.</summary>
    /// <param name="resend">Whether a job that is now queued needs a message.</param>
    public async Task<JobRecord?> AdvanceAsync(JobRecord known, Func<JobRecord, DateTimeOffset, JobRecord?> change, bool resend = true)
    {
        JobRecord? wanted = null;
        var job = await jobs.UpdateAsync(known, latest =>
        {
            var changed = change(latest, time.GetUtcNow());
            wanted = changed ?? wanted;
            return changed;
        });

        // The time tells this call's write from a rival's, even where storage's answer to it was lost.
        if (job is not null && job.State == wanted?.State && job.TouchedAt == wanted.TouchedAt && (resend || job.IsFinished))
        {
            await FollowUpAsync(job);
        }

        return job;
    }

    /// <summary>Asks for a turn for a queued job, or for a finished one's webhook. It cannot fail, since the sweep would make up for either.</summary>
    public async Task FollowUpAsync(JobRecord job)
    {
        if (job.State == JobState.Queued)
        {
            await OrLeaveToSweepAsync(job.Key, () => turns.RequestAsync(job.Lane, job.Key));
        }
        else if (job.IsFinished)
        {
            logger.JobFinished(job.Key.Id, job.State);
            if (job.Delivery is not null)
            {
                await OrLeaveToSweepAsync(job.Key, () => turns.RequestAsync(Lane.Webhooks, job.Key));
            }
        }
    }

    /// <summary>The litter row stays for the sweep to erase once more, in case a worker was still writing.</summary>
    public async Task DeleteAsync(JobRecord known, Func<JobRecord, bool>? isSpared = null)
    {
        var job = await jobs.DeleteAsync(known, time.GetUtcNow(), isSpared) ?? known;
        if (isSpared?.Invoke(job) == true)
        {
            return;
        }

        logger.JobDeleted(job.Key.Id);
        await OrLeaveToSweepAsync(job.Key, () => EraseAsync(job.Key));
        if (job.Publication is { } publication)
        {
            await OrLeaveToSweepAsync(job.Key, () => published.EraseAsync(job.Key, publication, standing: null));
        }
    }

    public async Task EraseAsync(JobKey key)
    {
        await inputs.EraseAsync(key);
        await documents.EraseAsync(key.Id);
        await jobs.ForgetAsync(ReminderKind.Notice, key);
    }

    private async Task OrLeaveToSweepAsync(JobKey key, Func<Task> step)
    {
        try
        {
            await step();
        }
        catch (Exception error) when (StorageFaults.IsFromStorage(error))
        {
            logger.StepDeferred(key.Id, new(error));
        }
    }
}
