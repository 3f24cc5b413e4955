namespace NormCloud.Service.Scheduling;

/// <summary>Keeps long work off the thread pool, which heartbeats and polling need.</summary>
internal static class OwnThread
{
    public static Task<T> RunAsync<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
