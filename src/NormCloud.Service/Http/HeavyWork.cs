namespace NormCloud.Service.Http;

/// <summary>
/// Reading a file or exporting a result can take seconds and many times the file's size in memory. Only a few run at once,
/// so that a burst neither exhausts an instance nor starves polling.
/// </summary>
internal static class HeavyWork
{
    private static readonly SemaphoreSlim Places = new(Math.Max(2, Environment.ProcessorCount));

    public static async Task<T> RunAsync<T>(Func<T> work, CancellationToken cancellation)
    {
        await Places.WaitAsync(cancellation);
        try
        {
            return await Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
        finally
        {
            Places.Release();
        }
    }
}
