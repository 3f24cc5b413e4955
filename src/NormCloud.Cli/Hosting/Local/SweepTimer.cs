using Microsoft.Extensions.Hosting;
using NormCloud.Service;
using NormCloud.Service.Work;

namespace NormCloud.Cli.Hosting.Local;

/// <summary>Sweeps at start and then three times a lease, so that a job lost in a crash is soon running again.</summary>
internal sealed class SweepTimer(Sweeper sweeper, ServiceOptions options, TimeProvider time) : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(Math.Clamp(options.LeaseSeconds / 3, 1, 60)), time);
        do
        {
            await sweeper.RunAsync(stoppingToken);
        }
        while (await timer.WaitForNextTickAsync(stoppingToken));
    }
}
