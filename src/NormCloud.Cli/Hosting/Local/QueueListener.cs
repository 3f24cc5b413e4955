using Microsoft.Azure.WebJobs;
using Microsoft.Azure.WebJobs.Host;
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

    public void DiscardPoison([QueueTrigger(JobQueue.PoisonName)] string message) => worker.DiscardPoison(message);

    internal static void AddTo(IServiceCollection services, ILoggingBuilder logging)
    {
        using var hostJson = typeof(QueueListener).Assembly.GetManifestResourceStream("host.json")!;
        var queues = new ConfigurationBuilder().AddJsonStream(hostJson).Build().GetSection("extensions:queues");
        services.AddWebJobs(_ => { }).AddAzureStorageQueues(queues.Bind);
        services.AddSingleton<ITypeLocator, OnlyThisClass>();
        services.AddHostedService<JobHostService>();

        // The Azure SDK logs each failed try, which the service sums up in one line.
        logging.AddFilter("Azure", LogLevel.None);
    }

    private sealed class OnlyThisClass : ITypeLocator
    {
        public IReadOnlyList<Type> GetTypes() => [typeof(QueueListener)];
    }
}
