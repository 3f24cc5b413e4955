using System.Runtime.ExceptionServices;
using Microsoft.Azure.WebJobs;
using Microsoft.Azure.WebJobs.Host;
using Microsoft.Azure.WebJobs.Host.Timers;
using Microsoft.Azure.WebJobs.Hosting;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using NormCloud.Service.Storage;
using NormCloud.Service.Work;

namespace NormCloud.Cli.Hosting.Local;

/// <summary>The queue triggers of the local host. The WebJobs SDK finds only public classes.</summary>
public sealed class QueueListener(Worker worker)
{
    public Task SolveAsync([QueueTrigger(JobQueue.Name)] string message, CancellationToken shutdown) => worker.RunAsync(message, shutdown);

    public Task SolveLongAsync([QueueTrigger(JobQueue.LongName)] string message, CancellationToken shutdown) => worker.RunLongAsync(message, shutdown);

    public Task NotifyAsync([QueueTrigger(JobQueue.WebhooksName)] string message, CancellationToken shutdown) => worker.NotifyAsync(message, shutdown);

    public void DiscardPoison([QueueTrigger(JobQueue.PoisonName)] string message) => worker.DiscardPoison(message);

    public void DiscardLongPoison([QueueTrigger(JobQueue.LongPoisonName)] string message) => worker.DiscardPoison(message);

    /// <returns>A task that faults if the listener dies, as it does when storage refuses its key.</returns>
    internal static Task AddTo(IHostApplicationBuilder builder)
    {
        // The listener dies when the SDK gives up on storage. The Functions host would restart it; here the SDK never gives up.
        builder.Configuration.AddInMemoryCollection(
        [
            new($"{StorageAccount.SettingName}:Retry:MaxRetries", $"{int.MaxValue}"),
            new($"{StorageAccount.SettingName}:Retry:Mode", "Fixed"),
        ]);

        var services = builder.Services;
        var death = new DeathWatch();
        using var hostJson = typeof(QueueListener).Assembly.GetManifestResourceStream("host.json")!;
        var queues = new ConfigurationBuilder().AddJsonStream(hostJson).Build().GetSection("extensions:queues");
        services.AddWebJobs(_ => { }).AddAzureStorageQueues(queues.Bind);
        services.AddSingleton<ITypeLocator, OnlyThisClass>();
        services.AddSingleton<IWebJobsExceptionHandler>(death);
        services.AddHostedService<JobHostService>();

        // The Azure SDK logs each failed try, which the service sums up in one line.
        builder.Logging.AddFilter("Azure", LogLevel.None);
        return death.Task;
    }

    /// <summary>Stands in for the SDK's handler, which ends the process with a stack trace.</summary>
    private sealed class DeathWatch() : TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously), IWebJobsExceptionHandler
    {
        public Task OnTimeoutExceptionAsync(ExceptionDispatchInfo exceptionInfo, TimeSpan timeoutGracePeriod) => OnUnhandledExceptionAsync(exceptionInfo);

        public Task OnUnhandledExceptionAsync(ExceptionDispatchInfo exceptionInfo) => Task.FromResult(TrySetException(exceptionInfo.SourceException));
    }

    private sealed class OnlyThisClass : ITypeLocator
    {
        public IReadOnlyList<Type> GetTypes() => [typeof(QueueListener)];
    }
}
