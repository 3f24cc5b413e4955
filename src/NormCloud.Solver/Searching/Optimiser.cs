using NormCloud.Solver.Packings;
using NormCloud.Solver.Pricing;

namespace NormCloud.Solver.Searching;

/// <summary>Fills the standings with a packing's best selections: a greedy start, then prices, then what is still in doubt.</summary>
internal static class Optimiser
{
    public static void Run(Packing packing, Standings standings, SolveContext context)
    {
        var byEfficiency = packing.ByEfficiency();
        var guesses = StartGreedily(packing, byEfficiency, standings);
        if (standings.IsSettled || context.Deadline.HasPassed())
        {
            return;
        }

        Continue(packing, PriceSearch.Run(packing, guesses, standings, context), byEfficiency, standings, context);
    }

    /// <summary>Goes on from prices.</summary>
    public static void Continue(Packing packing, Priced priced, int[] byEfficiency, Standings standings, SolveContext context)
    {
        var (byLoss, losses) = (Indices.Below(packing.Count), (long[])priced.Estimate.Losses.Clone());
        Array.Sort(losses, byLoss);
        Repair(packing, priced.Estimate.Chosen, byLoss, byEfficiency, standings);
        if (packing.Budgets.Count == 0 && standings.Capacity == 1 && !standings.IsSettled && !context.Deadline.HasPassed())
        {
            SolveTangles(packing, byEfficiency, standings, context);
        }

        new GrowingCore(packing, priced, byLoss, standings, context).Search();
    }

    /// <summary>Offers the greedy selection, and returns the efficiency at which each budget ran out.</summary>
    public static double[] StartGreedily(Packing packing, int[] byEfficiency, Standings standings)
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
                if (guesses[budget] == 0 && budgets.Costs[variable] > packer.Left[budget] && packer.KeepsRelations(variable))
                {
                    guesses[budget] = (double)packing.Gains[variable] / budgets.Costs[variable];
                }
            }
        }

        // A group that never ran out is likely to be priced near the overall budget.
        var overall = budgets.FindOverall();
        for (var budget = 0; budget < guesses.Length && overall != Budgets.NoBudget; budget++)
        {
            guesses[budget] = guesses[budget] == 0 ? guesses[overall] : guesses[budget];
        }

        standings.Offer(packing.Gains.SumOf(packer.Chosen), packer.Chosen);
        standings.Tighten(everything);
        return guesses;
    }

    /// <summary>Keeps of a selection that may break rules what is surest, and fills up.</summary>
    private static void Repair(Packing packing, bool[] chosen, int[] byLoss, int[] byEfficiency, Standings standings)
    {
        var packer = new Packer(packing);
        for (var at = byLoss.Length - 1; at >= 0; at--)
        {
            _ = chosen[byLoss[at]] && packer.TryAdd(byLoss[at]);
        }

        packer.Fill(byEfficiency, variable => packing.Gains[variable] > 0);
        standings.Offer(packing.Gains.SumOf(packer.Chosen), packer.Chosen);
    }

    /// <summary>Without a budget, folding loses nothing and the parts that it leaves are independent, so each is searched apart.</summary>
    private static void SolveTangles(Packing packing, int[] byEfficiency, Standings standings, SolveContext context)
    {
        var estimate = new Relaxation(packing.Conflicts, context, leaveNothingOut: true)
            .Solve(packing.Gains, (tangle, elsewhere) => TangleSearch.Solve(tangle, (gain, bound) => standings.Report(gain + elsewhere, bound + elsewhere), context));
        Repair(packing, estimate.Chosen, byEfficiency, byEfficiency, standings);
        standings.Tighten(estimate.Bound);
    }
}
