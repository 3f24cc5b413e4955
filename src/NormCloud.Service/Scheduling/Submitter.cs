using Microsoft.Extensions.Logging;
using NormCloud.Core.Jobs;
using NormCloud.Core.Results;
using NormCloud.Service.Jobs;
using NormCloud.Service.Logging;
using NormCloud.Service.Portals;
using NormCloud.Service.Storage;

namespace NormCloud.Service.Scheduling;

/// <param name="Job">It has passed validation.</param>
internal sealed record Submission(string Portal, Job Job, Idempotency? Idempotency, string? OriginalJobId = null, Alternative? Baseline = null);

/// <summary>Hashes of an Idempotency-Key, and of the request that came with it.</summary>
internal sealed record Idempotency(string KeyHash, string Fingerprint);

internal enum Verdict
{
    Accepted,
    Replayed,
    KeyReused,
    OverQuota,
}

/// <summary>Stores a job. One transaction accepts it; whatever is left undone on either side of that, the sweep mends.</summary>
internal sealed class Submitter(
    JobTable jobs, InputStore inputs, PortalWebhooks webhooks, Lifecycle lifecycle, ServiceOptions options, TimeProvider time, ILogger<Submitter> logger)
{
    /// <summary>Well within a table property, whatever limit the operator sets on names.</summary>
    private const int LongestName = 2_000;

    public async Task<(Verdict Verdict, JobRecord? Job)> SubmitAsync(Submission submission)
    {
        var now = time.GetUtcNow();
        var job = new JobRecord
        {
            Key = JobKey.New(submission.Portal, now),
            Name = submission.Job.Name is { } name ? string.Concat(name.EnumerateRunes().Take(LongestName)) : null,
            CreatedAt = now,
            TouchedAt = now,
            IdempotencyHash = submission.Idempotency?.KeyHash,
            OriginalJobId = submission.OriginalJobId,
            Notify = await webhooks.FindAsync(submission.Portal) is not null,
        };

        Reminder? litter = null;
        var outcome = await JobTable.Conflicts.ExecuteAsync<(Verdict Verdict, JobRecord? Job)>(async _ =>
        {
            // Slots first: if a twin of this request took the last one, its key is then sure to be seen.
            var slot = await FreeSlotAsync(submission.Portal);
            if (await FindEarlierAsync(submission, job.Key, isRetry: litter is not null) is { } earlier)
            {
                return earlier;
            }

            if (slot is null)
            {
                return (Verdict.OverQuota, null);
            }

            litter ??= await StoreInputAsync(submission, job);
            await jobs.AddAsync(job with { Slot = slot.Value }, submission.Idempotency?.Fingerprint, litter);
            return (Verdict.Accepted, job);
        });

        if (outcome.Verdict == Verdict.Accepted)
        {
            logger.JobAccepted(job.Key.Id, job.Key.Portal, submission.Job.Norms.Count);
            await lifecycle.FollowUpAsync(job);
        }

        return outcome;
    }

    private async Task<(Verdict Verdict, JobRecord? Job)?> FindEarlierAsync(Submission submission, JobKey key, bool isRetry)
    {
        // When the answer to a commit is lost, the SDK repeats it and it conflicts with itself.
        if (isRetry && await jobs.FindAsync(key) is { } own)
        {
            return (Verdict.Accepted, own);
        }

        return submission.Idempotency is { } stated && await jobs.FindByIdempotencyAsync(key.Portal, stated.KeyHash) is var (job, fingerprint)
            ? (fingerprint == stated.Fingerprint ? Verdict.Replayed : Verdict.KeyReused, job)
            : null;
    }

    /// <summary>Drawn at random, so that submits at the same moment seldom collide.</summary>
    private async Task<int?> FreeSlotAsync(string portal)
    {
        var taken = await jobs.UnfinishedAsync(portal).Select(entry => entry.Slot).ToHashSetAsync();
        if (taken.Count >= options.MaxUnfinishedJobs)
        {
            return null;
        }

        while (true)
        {
            var slot = Random.Shared.Next(options.MaxUnfinishedJobs);
            if (!taken.Contains(slot))
            {
                return slot;
            }
        }
    }

    private async Task<Reminder> StoreInputAsync(Submission submission, JobRecord job)
    {
        var litter = await jobs.RememberAsync(new(ReminderKind.Litter, job.Key, job.CreatedAt));
        await inputs.WriteJobAsync(job.Key, submission.Job);
        if (submission.Baseline is { } baseline)
        {
            await inputs.WriteBaselineAsync(job.Key, baseline);
        }

        return litter;
    }
}
