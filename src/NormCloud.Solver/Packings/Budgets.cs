using NormCloud.Core.Graphs;

namespace NormCloud.Solver.Packings;

/// <summary>The money rules of a packing. A variable counts in full against each of its budgets; a free one has none.</summary>
/// <param name="Of">For each variable, its budgets.</param>
/// <param name="Origins">For each budget, its number in the packing that this one was cut from.</param>
internal sealed record Budgets(long[] Costs, long[] Limits, Adjacency Of, int[] Origins)
{
    public const int NoBudget = -1;

    public int Count => Limits.Length;

    public static Budgets None(int variables) => new(new long[variables], [], Adjacency.FromPairs(variables, []), []);

    /// <summary>The budgets that <paramref name="kept"/> could still break, with what is <paramref name="left"/> of them.</summary>
    public Budgets Subset(int[] kept, long[] left)
    {
        var demand = new long[Count];
        foreach (var variable in kept)
        {
            foreach (var budget in Of[variable])
            {
                demand[budget] += Costs[variable];
            }
        }

        var binding = Indices.Where(Count, budget => demand[budget] > left[budget]);
        var (places, rows) = (Indices.Places(binding, Count), new Adjacency.Builder());
        foreach (var variable in kept)
        {
            foreach (var budget in Of[variable])
            {
                if (places[budget] >= 0)
                {
                    rows.Add(places[budget]);
                }
            }

            rows.EndRow();
        }

        return new Budgets(Costs.Pick(kept), left.Pick(binding), rows.Build(), binding);
    }

    /// <summary>A budget that holds the members of all others, or <see cref="NoBudget"/>.</summary>
    public int FindOverall()
    {
        var (members, budgeted) = (new int[Count], 0);
        for (var variable = 0; variable < Costs.Length; variable++)
        {
            budgeted += Of[variable].IsEmpty ? 0 : 1;
            foreach (var budget in Of[variable])
            {
                members[budget]++;
            }
        }

        return Array.IndexOf(members, budgeted);
    }

    /// <summary>For each budget, the sum of <paramref name="amounts"/> over its chosen members.</summary>
    public long[] Totals(long[] amounts, bool[] chosen)
    {
        var totals = new long[Count];
        for (var variable = 0; variable < chosen.Length; variable++)
        {
            foreach (var budget in chosen[variable] ? Of[variable] : [])
            {
                totals[budget] += amounts[variable];
            }
        }

        return totals;
    }
}
