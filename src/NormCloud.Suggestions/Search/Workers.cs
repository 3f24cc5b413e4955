namespace NormCloud.Suggestions.Search;

internal static class Workers
{
    /// <summary>Does a step for each number below a count, on all cores. Each worker makes its own step, with its own scratch space.</summary>
    public static void ForEach(int count, Func<Action<int>> newStep, CancellationToken cancellation)
    {
        var taken = -1;
        var options = new ParallelOptions { CancellationToken = cancellation };
        Parallel.For(0, Math.Min(count, Environment.ProcessorCount), options, _ =>
        {
            var step = newStep();
            while (!cancellation.IsCancellationRequested && Interlocked.Increment(ref taken) is var item && item < count)
            {
                step(item);
            }
        });
        cancellation.ThrowIfCancellationRequested();
    }
}
