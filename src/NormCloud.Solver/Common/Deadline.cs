using System.Diagnostics;

namespace NormCloud.Solver.Common;

/// <summary>When a search must stop: at a time, at a cancel, or once a rival has won.</summary>
internal sealed class Deadline
{
    private readonly long end;
    private readonly CancellationToken cancellation;
    private readonly Deadline? outer;
    private readonly IRival? rival;
    private volatile bool interrupted;

    public Deadline(double seconds, CancellationToken cancellation)
    {
        end = Stopwatch.GetTimestamp() + (long)(seconds * Stopwatch.Frequency);
        this.cancellation = cancellation;
    }

    private Deadline(Deadline outer, IRival rival)
    {
        this.outer = outer;
        this.rival = rival;
    }

    /// <summary>Whether the clock or a cancel stopped a search. What it found then depends on timing, so it is never called optimal.</summary>
    public bool Interrupted => interrupted;

    public bool IsCanceled => cancellation.IsCancellationRequested;

    public IRival? Rival => rival;

    private double SecondsLeft => (double)(end - Stopwatch.GetTimestamp()) / Stopwatch.Frequency;

    public bool HasPassed() => outer is null
        ? interrupted = interrupted || cancellation.IsCancellationRequested || Stopwatch.GetTimestamp() >= end
        : rival!.HasWon || outer.HasPassed();

    /// <summary>For a loop of quick steps: looks at the clock only now and then.</summary>
    public bool HasPassedAt(int step) => (step & 0xFFF) == 0xFFF && HasPassed();

    /// <summary>An equal share of the time that is left.</summary>
    public Deadline Share(int shares) => new(SecondsLeft / shares, cancellation);

    /// <summary>Earlier by so much, but by no more than half of what is left.</summary>
    public Deadline Less(TimeSpan reserve) => new(Math.Max(SecondsLeft - reserve.TotalSeconds, SecondsLeft / 2), cancellation);

    /// <summary>This deadline, or the rival's win. It cannot be shared or shortened.</summary>
    public Deadline Or(IRival winning) => new(this, winning);
}

/// <summary>Another search of the same packing, on the second thread. It stands above the searches that it races.</summary>
internal interface IRival
{
    bool HasWon { get; }

    /// <summary>Tells it how many more steps the search has taken. Its rounds go by those, and not by the clock.</summary>
    void Advance(long steps);

    /// <summary>Frees the second thread until its next round.</summary>
    void StandAside();
}
