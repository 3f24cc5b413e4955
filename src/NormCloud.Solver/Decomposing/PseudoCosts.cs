namespace NormCloud.Solver.Decomposing;

/// <summary>One side of a branching.</summary>
/// <param name="Distance">How far the variable's share had to move.</param>
/// <param name="BoundBefore">In gain.</param>
internal sealed record Branch(int Variable, bool IsTaken, double Distance, double BoundBefore);

/// <summary>How far branching on each variable has lowered the bound so far, for each unit that its share moved.</summary>
/// <param name="sizes">For each variable, its gain over the typical one. Until more is known, a larger one is expected to matter more.</param>
internal sealed class PseudoCosts(double[] sizes)
{
    // The last entry of each side is for all variables together.
    private readonly (double Sum, int Count)[][] sides = [new (double, int)[sizes.Length + 1], new (double, int)[sizes.Length + 1]];

    public void Record(Branch branch, double bound)
    {
        var side = sides[branch.IsTaken ? 1 : 0];
        var fall = Math.Max(0, branch.BoundBefore - bound) / Math.Max(branch.Distance, 0.05);
        foreach (var at in (ReadOnlySpan<int>)[branch.Variable, sizes.Length])
        {
            side[at] = (side[at].Sum + fall, side[at].Count + 1);
        }
    }

    /// <summary>The variable with the greatest product of the falls that its two sides promise.</summary>
    public int MostPromising(int[] fractional, double[] shares)
    {
        var best = fractional[0];
        var most = -1.0;
        foreach (var variable in fractional)
        {
            var promise = Fall(0, variable, shares[variable]) * Fall(1, variable, 1 - shares[variable]);
            if (promise > most)
            {
                best = variable;
                most = promise;
            }
        }

        return best;
    }

    private double Fall(int side, int variable, double distance)
    {
        var (sum, count) = sides[side][variable];
        var (allSum, allCount) = sides[side][^1];
        var usual = allSum > 0 ? allSum / allCount : 1;
        return distance * (sum + (usual * sizes[variable])) / (count + 1);
    }
}
