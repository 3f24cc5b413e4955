using Microsoft.Extensions.Logging;
using NormCloud.Core.Model;
using NormCloud.Core.Results;
using NormCloud.Core.Validation;
using NormCloud.Formats;
using NormCloud.Service.Jobs;
using NormCloud.Service.Logging;
using NormCloud.Service.Results;
using NormCloud.Service.Scheduling;
using NormCloud.Service.Storage;

namespace NormCloud.Service.Work;

/// <summary>The solver, as a seam at which tests can hold or crash a solve.</summary>
internal delegate Result Solve(Problem problem, IProgress<SolveProgress>? progress, CancellationToken cancellation);

/// <summary>Takes a claimed job from its stored input to its committed result.</summary>
internal sealed class JobRunner(
    JobTable jobs, InputStore inputs, ResultStore results, Lifecycle lifecycle, Solve solve, TimeProvider time, ILogger<JobRunner> logger)
{
    /// <summary>Past its time limit by this much, a solve counts as hung. The sum stays below the function timeout.</summary>
    public static TimeSpan Overtime { get; } = TimeSpan.FromMinutes(3);

    /// <exception cref="OperationCanceledException">The host is stopping, and the job is still to be solved.</exception>
    public async Task RunAsync(JobRecord claimed, CancellationToken stopping)
    {
        var (key, attempt) = (claimed.Key, claimed.Attempt!);
        Result result;
        int pages;
        var heartbeat = new Heartbeat(claimed, jobs, time, logger);
        await using (heartbeat)
        {
            result = await SolveAsync(claimed, heartbeat, stopping);
            if (heartbeat.Latest?.IsHeldBy(attempt) != true)
            {
                logger.JobDropped(key.Id);
                return;
            }

            pages = await results.WriteAsync(key, attempt, result);
        }

        var job = await lifecycle.AdvanceAsync(heartbeat.Latest ?? claimed, (job, now) => job.IsHeldBy(attempt) ? job.Solved(result, pages, now) : null);
        if (job?.Attempt != attempt)
        {
            logger.JobDropped(key.Id);
            await results.EraseAsync(key, attempt);
        }
    }

    private async Task<Result> SolveAsync(JobRecord job, Heartbeat heartbeat, CancellationToken stopping)
    {
        var json = await inputs.ReadJobAsync(job.Key) ?? throw new StoredFormatException("The job's input is missing from storage.");
        var baseline = job.OriginalJobId is null ? null : await inputs.ReadBaselineAsync(job.Key);

        // An accepted job must open even if the operator has lowered the limits since.
        var intake = await OnOwnThread(() => Intake.Read(new InputFile("job.json", json), JobLimits.None));
        var problem = intake.Problem ?? throw new StoredFormatException($"The stored input is refused with {intake.Errors[0].Code}.");

        using var stop = CancellationTokenSource.CreateLinkedTokenSource(stopping, heartbeat.Stop);
        var limit = TimeSpan.FromSeconds((double)problem.Job.Options.TimeLimitSeconds);
        var token = stop.Token;
        var solving = OnOwnThread(() => solve(problem, heartbeat, token)).WaitAsync(limit + Overtime, time, CancellationToken.None);

        // However it ends, a solve that is still going must give its cores back.
        await Task.WhenAny(solving);
        await stop.CancelAsync();
        var result = await solving;

        // A selection that a shutdown cut short is not the job's answer, unless the portal had asked for just that.
        if (!heartbeat.Stop.IsCancellationRequested)
        {
            stopping.ThrowIfCancellationRequested();
        }

        return baseline is null ? result : result with { Change = Change.Between(baseline, result) with { OriginalJobId = job.OriginalJobId } };
    }

    /// <summary>Keeps long work off the thread pool, which the heartbeat and polling need.</summary>
    private static Task<T> OnOwnThread<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
