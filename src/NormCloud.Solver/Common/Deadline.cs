using System.Diagnostics;

namespace NormCloud.Solver.Common;

/// <summary>When a search must stop: at a time, or at a cancel.</summary>
internal sealed class Deadline
{
    private readonly long end;
    private readonly CancellationToken cancellation;
    private volatile bool interrupted;

    public Deadline(double seconds, CancellationToken cancellation) =>
        (end, this.cancellation) = (Stopwatch.GetTimestamp() + (long)(seconds * Stopwatch.Frequency), cancellation);

    /// <summary>Whether a search was told to stop. What it found then depends on the clock, so it is never called optimal.</summary>
    public bool Interrupted => interrupted;

    public bool IsCanceled => cancellation.IsCancellationRequested;

    private double SecondsLeft => (double)(end - Stopwatch.GetTimestamp()) / Stopwatch.Frequency;

    public bool HasPassed() => interrupted = interrupted || cancellation.IsCancellationRequested || Stopwatch.GetTimestamp() >= end;

    /// <summary>For a loop of quick steps: looks at the clock only now and then.</summary>
    public bool HasPassedAt(int step) => (step & 0xFFF) == 0xFFF && HasPassed();

    /// <summary>An equal share of the time that is left.</summary>
    public Deadline Share(int shares) => new(SecondsLeft / shares, cancellation);

    /// <summary>Earlier by so much, but by no more than half of what is left.</summary>
    public Deadline Less(TimeSpan reserve) => new(Math.Max(SecondsLeft - reserve.TotalSeconds, SecondsLeft / 2), cancellation);
}
