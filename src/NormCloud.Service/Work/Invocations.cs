using System.Collections.Concurrent;
using Microsoft.Extensions.Hosting;

namespace NormCloud.Service.Work;

/// <summary>Keeps a stopping process alive until its work is handed back. The Functions worker itself waits for no invocation.</summary>
internal sealed class Invocations(IHostApplicationLifetime host) : IHostedService
{
    private readonly ConcurrentDictionary<TaskCompletionSource, bool> open = new();

    /// <param name="work">Its token fires at <paramref name="shutdown"/> or when the host stops, since Functions does not always fire the first.</param>
    /// <exception cref="OperationCanceledException">The host is stopping, so the message is left to another instance.</exception>
    public async Task RunAsync(Func<CancellationToken, Task> work, CancellationToken shutdown)
    {
        var ended = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        open[ended] = true;
        try
        {
            using var stopping = CancellationTokenSource.CreateLinkedTokenSource(shutdown, host.ApplicationStopping);
            stopping.Token.ThrowIfCancellationRequested();
            await work(stopping.Token);
        }
        finally
        {
            open.TryRemove(ended, out _);
            ended.SetResult();
        }
    }

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public async Task StopAsync(CancellationToken cancellationToken) =>
        await Task.WhenAll(open.Keys.Select(ended => ended.Task)).WaitAsync(cancellationToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
}
