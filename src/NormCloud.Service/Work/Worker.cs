using Microsoft.Extensions.Logging;
using NormCloud.Service.Jobs;
using NormCloud.Service.Logging;
using NormCloud.Service.Webhooks;

namespace NormCloud.Service.Work;

/// <summary>
/// What a host's queue triggers call. A message grants one turn in its lane, which need not go to the job that it names.
/// A shutdown hands the job back. Each method throws only if its message should come again.
/// </summary>
public sealed class Worker
{
    private readonly JobRunner runner;
    private readonly Notifier notifier;
    private readonly Invocations invocations;
    private readonly ILogger logger;

    internal Worker(JobRunner runner, Notifier notifier, Invocations invocations, ILogger<Worker> logger)
    {
        this.runner = runner;
        this.notifier = notifier;
        this.invocations = invocations;
        this.logger = logger;
    }

    /// <summary>Gives a job its quick try, and passes it to the long lane if that is not enough.</summary>
    public Task RunAsync(string message, CancellationToken shutdown) =>
        HandleAsync(message, (sender, stopping) => runner.TakeTurnAsync(Lane.Quick, sender, stopping), shutdown);

    /// <summary>Runs a job of the long lane.</summary>
    public Task RunLongAsync(string message, CancellationToken shutdown) =>
        HandleAsync(message, (sender, stopping) => runner.TakeTurnAsync(Lane.Long, sender, stopping), shutdown);

    /// <summary>Makes one try of a webhook that is due.</summary>
    public Task NotifyAsync(string message, CancellationToken shutdown) => HandleAsync(message, notifier.TakeTurnAsync, shutdown);

    /// <summary>A message is poisoned only by storage failing again and again. That is not the job's fault, so the job stays as it is.</summary>
    public void DiscardPoison(string message) => logger.MessageDiscarded(JobKey.Parse(message)?.Id);

    private async Task HandleAsync(string message, Func<JobKey, CancellationToken, Task> takeTurn, CancellationToken shutdown)
    {
        if (JobKey.Parse(message) is not { } sender)
        {
            logger.MessageDiscarded(jobId: null);
            return;
        }

        await invocations.RunAsync(stopping => takeTurn(sender, stopping), shutdown);
    }
}
