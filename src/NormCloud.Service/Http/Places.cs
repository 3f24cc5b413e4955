using System.Threading.RateLimiting;

namespace NormCloud.Service.Http;

/// <summary>
/// Bounds what requests hold in memory at one time, so that a burst neither exhausts an instance nor starves polling.
/// No portal can take every place.
/// </summary>
internal sealed class Places : IDisposable
{
    private const int BodiesOfOnePortal = 4;

    private static readonly int HeavyInAll = Math.Max(2, Environment.ProcessorCount);

    private readonly PartitionedRateLimiter<string> bodies = Limiter(BodiesOfOnePortal, portal => portal);
    private readonly PartitionedRateLimiter<string> heavyOfPortal = Limiter(HeavyInAll - 1, portal => portal);
    private readonly PartitionedRateLimiter<string> heavyOfAll = Limiter(HeavyInAll, _ => "");

    /// <summary>For holding a request's body as it came. One that waits for this is left unread.</summary>
    public async Task<IDisposable> ForBodyAsync(Call call) => await bodies.AcquireAsync(call.Portal, cancellationToken: call.Http.RequestAborted);

    /// <summary>For reading a file or exporting a result, which can take seconds and many times the file's size in memory.</summary>
    public async Task<T> RunHeavyAsync<T>(Call call, Func<Task<T>> work)
    {
        using var own = await heavyOfPortal.AcquireAsync(call.Portal, cancellationToken: call.Http.RequestAborted);
        using var shared = await heavyOfAll.AcquireAsync(call.Portal, cancellationToken: call.Http.RequestAborted);
        return await work();
    }

    public void Dispose()
    {
        bodies.Dispose();
        heavyOfPortal.Dispose();
        heavyOfAll.Dispose();
    }

    private static PartitionedRateLimiter<string> Limiter(int places, Func<string, string> partitionOf) =>
        PartitionedRateLimiter.Create<string, string>(portal =>
            RateLimitPartition.GetConcurrencyLimiter(partitionOf(portal), _ => new() { PermitLimit = places, QueueLimit = int.MaxValue }));
}
