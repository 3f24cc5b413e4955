namespace NormCloud.Solver.Packings;

/// <summary>A part of a packing to search, and the most that any selection outside it gains.</summary>
/// <param name="Part">Null if the variables that are fixed break a rule.</param>
internal sealed record CoreProblem(Restriction? Part, long BoundOutside);

/// <summary>
/// A packing's variables by loss, for reduced-cost fixing. The core of a size is those of least loss, with all others fixed as the
/// bound would have them. A selection outside it goes against some fixed variable, and so gains at most the bound less that loss.
/// </summary>
internal sealed class LossOrder
{
    private readonly Packing packing;
    private readonly long bound;
    private readonly int shift;
    private readonly bool[] chosen;
    private readonly long[] ascending;

    /// <param name="bound">In gains times 2^shift, as the losses are.</param>
    /// <param name="losses">What a selection loses at least, for each variable in which it differs from <paramref name="chosen"/>.</param>
    public LossOrder(Packing packing, long bound, int shift, bool[] chosen, long[] losses)
    {
        this.packing = packing;
        this.bound = bound;
        this.shift = shift;
        this.chosen = chosen;
        ascending = (long[])losses.Clone();
        Variables = Indices.Below(packing.Count);
        Array.Sort(ascending, Variables);
    }

    /// <summary>Least loss first.</summary>
    public int[] Variables { get; }

    /// <summary>How far below a bound, in weight, a selection may fall and still gain more than <paramref name="floor"/>.</summary>
    public static long Allowance(long bound, int shift, long floor) => bound - (Math.Max(floor + 1, Incumbents.Lowest >> shift) << shift);

    /// <summary>The size of the core that holds every selection that gains more than <paramref name="floor"/>.</summary>
    public int InDoubt(long floor)
    {
        var allowance = Allowance(bound, shift, floor);
        var count = 0;
        while (count < ascending.Length && ascending[count] <= allowance)
        {
            count++;
        }

        return count;
    }

    public CoreProblem Core(int size)
    {
        var isFree = new bool[packing.Count];
        var taken = (bool[])chosen.Clone();
        foreach (var variable in Variables.AsSpan(0, size))
        {
            isFree[variable] = true;
            taken[variable] = false;
        }

        // A loss that no selection could bear means that there is none outside.
        var outside = size < InDoubt(Incumbents.Lowest) ? (bound - ascending[size]) >> shift : Incumbents.Lowest;
        return new CoreProblem(packing.Restrict(taken, variable => isFree[variable]), outside);
    }
}
