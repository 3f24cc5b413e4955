using NormCloud.Solver.Knapsacks;
using NormCloud.Solver.Packings;
using NormCloud.Solver.Pricing;

namespace NormCloud.Solver.Searching;

/// <summary>
/// Solves ever larger cores: the variables of least loss, with all others fixed as the prices would have them. A selection
/// outside a core goes against some fixed variable and so gains at most the bound less that variable's loss. Once that
/// cannot beat the best found, the best is optimal.
/// </summary>
internal static class GrowingCore
{
    private const int Growth = 3;

    public static void Search(Packing packing, Priced priced, int[] byLoss, Standings standings, SolveContext context)
    {
        var (losses, isFree) = (priced.Estimate.Losses.Pick(byLoss), new bool[packing.Count]);
        var triesKnapsack = priced.Estimate.IsExact;
        var pricedBudgets = Indices.Where(packing.Budgets.Count, budget => priced.Prices.Rates[budget] > 0).Length;
        var size = triesKnapsack ? (long)context.Tuning.FirstCore * Math.Max(1, pricedBudgets) : packing.Count;
        while (!standings.IsSettled && !context.Deadline.HasPassed())
        {
            var inDoubt = CountAtMost(losses, priced.Prices.Allowance(priced.Bound, standings.Floor));
            size = Math.Min(size, inDoubt);
            var taken = (bool[])priced.Estimate.Chosen.Clone();
            Array.Clear(isFree);
            foreach (var variable in byLoss.AsSpan(0, (int)size))
            {
                (isFree[variable], taken[variable]) = (true, false);
            }

            context.Tally.Count(Technique.Fixing, packing.Count - (int)size);
            var outside = size < losses.Length ? priced.GainAfter(losses[size]) : Standings.Lowest;
            if (packing.Restrict(taken, variable => isFree[variable]) is not { } core)
            {
                standings.Tighten(outside);
                size *= Growth;
                continue;
            }

            var (inner, prices) = (standings.Within(core, outside), priced.Prices.On(core.Packing));
            if (triesKnapsack)
            {
                CoreKnapsack.Solve(core.Packing, prices, inner, context);
                triesKnapsack = inner.IsSettled;
            }

            // A smaller core only serves to find a good selection early, so it gets one round.
            var search = new HardSearch(core.Packing, Array.ConvertAll(prices.Rates, rate => Math.ScaleB(rate, -prices.Shift)), inner, context);
            while (search.Round() && size == inDoubt)
            {
            }

            standings.Absorb(inner, core, outside);
            size = inner.IsSettled ? size * Growth : packing.Count;
        }
    }

    private static int CountAtMost(long[] ascending, long most)
    {
        var count = 0;
        while (count < ascending.Length && ascending[count] <= most)
        {
            count++;
        }

        return count;
    }
}
