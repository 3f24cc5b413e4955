using NormCloud.Core.Graphs;

namespace NormCloud.Solver.Packings;

/// <summary>The knapsack constraints of a packing. A variable counts in full against each of its budgets; a free one has none.</summary>
/// <param name="Costs">In money.</param>
/// <param name="Of">For each variable, its budgets.</param>
/// <param name="Origins">For each budget, its number in the packing that this one was cut from.</param>
/// <param name="Cardinality">The budget, if any, that limits the number of variables, so that each costs 1 in it.</param>
internal sealed record Budgets(long[] Costs, long[] Limits, Adjacency Of, int[] Origins, int Cardinality = Budgets.NoBudget)
{
    public const int NoBudget = -1;

    public int Count => Limits.Length;

    /// <summary>Whether a variable costs the same in each of its budgets.</summary>
    public bool HaveOneUnit => Cardinality == NoBudget || Count == 1;

    public static Budgets None(int variables) => new(new long[variables], [], Adjacency.FromPairs(variables, []), []);

    public long CostIn(int budget, int variable) => budget == Cardinality ? 1 : Costs[variable];

    /// <summary>What the variable costs in its first budget; 0 if it has none.</summary>
    public long CostOf(int variable) => Of[variable] is [var first, ..] ? CostIn(first, variable) : 0;

    /// <summary>These budgets of money, and a limit on the number of variables.</summary>
    public Budgets WithCardinality(long most)
    {
        var rows = new Adjacency.Builder();
        for (var variable = 0; variable < Costs.Length; variable++)
        {
            foreach (var budget in Of[variable])
            {
                rows.Add(budget);
            }

            rows.Add(Count);
            rows.EndRow();
        }

        return new Budgets(Costs, [.. Limits, most], rows.Build(), Indices.Below(Count + 1), Count);
    }

    /// <summary>The budgets that <paramref name="kept"/> could still break, with what is <paramref name="left"/> of them.</summary>
    public Budgets Subset(int[] kept, long[] left)
    {
        var demand = new long[Count];
        foreach (var variable in kept)
        {
            foreach (var budget in Of[variable])
            {
                demand[budget] += CostIn(budget, variable);
            }
        }

        var binding = Indices.Where(Count, budget => demand[budget] > left[budget]);
        var places = Indices.Places(binding, Count);
        var rows = new Adjacency.Builder();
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

        return new Budgets(Costs.Pick(kept), left.Pick(binding), rows.Build(), binding, Cardinality == NoBudget ? NoBudget : places[Cardinality]);
    }

    /// <summary>A budget that holds the members of all others in the same unit, or <see cref="NoBudget"/>.</summary>
    public int FindOverall()
    {
        var members = new int[Count];
        var budgeted = 0;
        var apart = HaveOneUnit ? NoBudget : Cardinality;
        for (var variable = 0; variable < Costs.Length; variable++)
        {
            budgeted += Of[variable].IsEmpty || Of[variable][0] == apart ? 0 : 1;
            foreach (var budget in Of[variable])
            {
                members[budget] += budget == apart ? 0 : 1;
            }
        }

        return Array.IndexOf(members, budgeted);
    }

    /// <summary>For each budget, what its chosen members cost in it.</summary>
    public long[] Spending(bool[] chosen)
    {
        var spending = Totals(Costs, chosen);
        if (Cardinality != NoBudget)
        {
            spending[Cardinality] = chosen.AsSpan().Count(true);
        }

        return spending;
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
