using NormCloud.Solver.Packings;
using NormCloud.Solver.Pricing;

namespace NormCloud.Solver.Searching;

/// <summary>Fills the incumbents with a packing's best selections: a greedy start, then prices, then what is still in doubt.</summary>
internal static class Optimiser
{
    public static void Run(Packing packing, Incumbents incumbents, SolveContext context)
    {
        var byEfficiency = packing.ByEfficiency();
        var guesses = StartGreedily(packing, byEfficiency, incumbents);
        if (incumbents.IsSettled || context.Deadline.HasPassed())
        {
            return;
        }

        Continue(packing, PriceSearch.Run(packing, guesses, incumbents, context), byEfficiency, incumbents, context);
    }

    /// <summary>Prices alone, with no search: a bound on every selection, and each variable's loss.</summary>
    public static Priced Price(Packing packing, SolveContext context)
    {
        var unsettled = new Incumbents(int.MaxValue);
        return PriceSearch.Run(packing, StartGreedily(packing, packing.ByEfficiency(), unsettled), unsettled, context);
    }

    /// <summary>Goes on from prices.</summary>
    public static void Continue(Packing packing, Priced priced, int[] byEfficiency, Incumbents incumbents, SolveContext context)
    {
        var order = priced.Order(packing);

        // Gain for money says little of who should have the last places.
        Repair(packing, priced.Estimate.Chosen, order.Variables, packing.Budgets.HaveOneUnit ? byEfficiency : order.Variables, incumbents);
        if (packing.Budgets.Count == 0 && incumbents.Capacity == 1 && !incumbents.IsSettled && !context.Deadline.HasPassed())
        {
            SolveTangles(packing, byEfficiency, incumbents, context);
        }

        using var race = context.Depth == 0 ? new CpSatRace(order, incumbents, context) : null;
        new GrowingCore(packing, priced, order, incumbents, race is null ? context : context with { Deadline = context.Deadline.Or(race) }).Search();
    }

    /// <summary>Offers the greedy selection, and returns the efficiency at which each budget ran out.</summary>
    private static double[] StartGreedily(Packing packing, int[] byEfficiency, Incumbents incumbents)
    {
        var (packer, budgets, guesses, everything) = (new Packer(packing), packing.Budgets, new double[packing.Budgets.Count], 0L);
        foreach (var variable in byEfficiency)
        {
            everything += Math.Max(0, packing.Gains[variable]);
            if (packing.Gains[variable] <= 0 || packer.TryAdd(variable))
            {
                continue;
            }

            foreach (var budget in budgets.Of[variable])
            {
                if (guesses[budget] == 0 && budgets.CostIn(budget, variable) > packer.Left[budget] && packer.KeepsRelations(variable))
                {
                    guesses[budget] = (double)packing.Gains[variable] / budgets.CostIn(budget, variable);
                }
            }
        }

        // A group that never ran out is likely to be priced near the overall budget.
        var overall = budgets.FindOverall();
        for (var budget = 0; budget < guesses.Length && overall != Budgets.NoBudget; budget++)
        {
            guesses[budget] = guesses[budget] == 0 && budget != budgets.Cardinality ? guesses[overall] : guesses[budget];
        }

        incumbents.Offer(packing.Gains.SumOf(packer.Chosen), packer.Chosen);
        incumbents.Tighten(everything);
        return guesses;
    }

    /// <summary>Keeps of a selection that may break rules what is surest, and fills up.</summary>
    private static void Repair(Packing packing, bool[] chosen, int[] byLoss, int[] fillers, Incumbents incumbents)
    {
        var packer = new Packer(packing);
        for (var at = byLoss.Length - 1; at >= 0; at--)
        {
            if (chosen[byLoss[at]])
            {
                packer.TryAdd(byLoss[at]);
            }
        }

        packer.Fill(fillers, variable => packing.Gains[variable] > 0);
        incumbents.Offer(packing.Gains.SumOf(packer.Chosen), packer.Chosen);
    }

    /// <summary>Without a budget, folding loses nothing and the parts that it leaves are independent, so each is searched apart.</summary>
    private static void SolveTangles(Packing packing, int[] byEfficiency, Incumbents incumbents, SolveContext context)
    {
        var estimate = new Relaxation(packing.Conflicts, context, leaveNothingOut: true)
            .Solve(packing.Gains, (tangle, elsewhere) => TangleSearch.Solve(tangle, (gain, bound) => incumbents.Report(gain + elsewhere, bound + elsewhere), context));
        Repair(packing, estimate.Chosen, byEfficiency, byEfficiency, incumbents);
        incumbents.Tighten(estimate.Bound);
    }
}
