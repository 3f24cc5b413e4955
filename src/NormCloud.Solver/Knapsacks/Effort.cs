namespace NormCloud.Solver.Knapsacks;

/// <summary>Counts steps rather than time, so that giving up happens at the same point on every run.</summary>
internal sealed class Effort(long steps, Deadline deadline)
{
    private const int StepsBetweenLooks = 1 << 14;

    private long left = steps;
    private long unreported;

    public bool IsSpent => left < 0;

    /// <summary>False once no more may be done.</summary>
    public bool Spend(long amount)
    {
        left -= amount;
        unreported += amount;
        if (unreported > StepsBetweenLooks)
        {
            deadline.Rival?.Advance(unreported);
            unreported = 0;
            left = deadline.HasPassed() ? -1 : left;
        }

        return left >= 0;
    }

    public void GiveUp() => left = -1;
}
