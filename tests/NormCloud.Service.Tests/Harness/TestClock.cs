namespace NormCloud.Service.Tests.Harness;

/// <summary>A clock whose date moves only when it is told to, so that no lease runs out by itself. Its timers are real, and can be hurried.</summary>
internal sealed class TestClock : TimeProvider
{
    private long ticks = DateTimeOffset.UtcNow.UtcTicks;

    /// <summary>How many times too soon new one-off timers fire.</summary>
    public double Haste { get; set; } = 1;

    public void Advance(TimeSpan span) => Interlocked.Add(ref ticks, span.Ticks);

    public void Set(DateTimeOffset now) => Interlocked.Exchange(ref ticks, now.UtcTicks);

    /// <summary>One tick on with each reading, so that events keep their order.</summary>
    public override DateTimeOffset GetUtcNow() => new(Interlocked.Increment(ref ticks), TimeSpan.Zero);

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period) =>
        base.CreateTimer(callback, state, dueTime > TimeSpan.Zero && period <= TimeSpan.Zero ? dueTime / Haste : dueTime, period);
}
