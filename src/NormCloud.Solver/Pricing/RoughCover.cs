using NormCloud.Solver.Packings;

namespace NormCloud.Solver.Pricing;

/// <summary>
/// A quick estimate for a part too tangled to eliminate. A clique holds one chosen member at most, so charging it an
/// amount once and taking that off each member never lowers a selection's weight. What stays is added up.
/// </summary>
internal static class RoughCover
{
    /// <param name="part">Its gains are all positive.</param>
    public static Estimate Of(Packing part)
    {
        var (conflicts, left) = (part.Conflicts, (long[])part.Gains.Clone());
        var (bound, order, keys) = (ChargeLines(conflicts.Ancestry, left), Indices.Below(part.Count), new long[part.Count]);
        for (var clique = 0; clique < conflicts.Cliques.Count; clique++)
        {
            bound += conflicts.Cliques[clique].Length > 2 ? Charge(conflicts.Cliques[clique], left) : 0;
        }

        bound += ChargeGrownCliques(conflicts, left);
        for (var variable = 0; variable < part.Count; variable++)
        {
            bound += left[variable];
            keys[variable] = -BitConverter.DoubleToInt64Bits(part.Gains[variable] / (1.0 + conflicts.CliquesOf[variable].Length));
        }

        Array.Sort(keys, order);
        return new Estimate(bound, new Packer(part).Fill(order, _ => true).Chosen, new long[part.Count], IsExact: false);
    }

    /// <summary>A line of descent is a clique too, so a node covers its weight from what was charged above it before anything new is.</summary>
    private static long ChargeLines(Ancestry ancestry, long[] left)
    {
        var (spare, charged) = (new long[ancestry.Count], 0L);
        for (var node = 0; node < ancestry.Count; node++)
        {
            var variable = ancestry.VariableAt[node];
            var wanted = variable == Ancestry.None ? long.MaxValue : left[variable];
            foreach (var parent in ancestry.Parents[node])
            {
                var handed = Math.Min(spare[parent], wanted - spare[node]);
                (spare[parent], spare[node]) = (spare[parent] - handed, spare[node] + handed);
            }

            if (variable != Ancestry.None)
            {
                (charged, spare[node], left[variable]) = (charged + wanted - spare[node], wanted, 0);
            }
        }

        return charged;
    }

    /// <summary>Grows a clique of stated pairs around each variable that still has weight.</summary>
    private static long ChargeGrownCliques(Conflicts conflicts, long[] left)
    {
        const int MostTries = 4;
        var (neighbours, members, charged) = (conflicts.Neighbours(mostMembers: 2), new int[32], 0L);
        for (var tries = 0; tries < MostTries; tries++)
        {
            for (var variable = 0; variable < left.Length; variable++)
            {
                var size = 0;
                members[size++] = variable;
                foreach (var neighbour in left[variable] > 0 ? neighbours[variable] : [])
                {
                    var met = left[neighbour] > 0 && size < members.Length ? 1 : 0;
                    while (met > 0 && met < size && neighbours[neighbour].BinarySearch(members[met]) >= 0)
                    {
                        met++;
                    }

                    if (met == size)
                    {
                        members[size++] = neighbour;
                    }
                }

                charged += Charge(members.AsSpan(0, size), left);
            }
        }

        return charged;
    }

    // Charging more than the second greatest weight would relieve one member only, and so save nothing.
    private static long Charge(ReadOnlySpan<int> members, long[] left)
    {
        var (greatest, second) = (0L, 0L);
        foreach (var member in members)
        {
            (greatest, second) = (Math.Max(greatest, left[member]), Math.Max(second, Math.Min(greatest, left[member])));
        }

        foreach (var member in members)
        {
            left[member] = Math.Max(0, left[member] - second);
        }

        return second;
    }
}
