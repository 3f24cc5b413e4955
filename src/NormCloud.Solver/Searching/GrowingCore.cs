using NormCloud.Solver.Knapsacks;
using NormCloud.Solver.Packings;
using NormCloud.Solver.Pricing;

namespace NormCloud.Solver.Searching;

/// <summary>
/// Solves ever larger cores: the variables of least loss, with all others fixed as the prices would have them. A selection
/// outside a core goes against some fixed variable and so gains at most the bound less that variable's loss. Once that
/// cannot beat the best found, the best is optimal.
/// </summary>
/// <param name="byLoss">The variables, least loss first.</param>
internal sealed class GrowingCore(Packing packing, Priced priced, int[] byLoss, Incumbents incumbents, SolveContext context)
{
    private const int Growth = 3;

    private readonly long[] losses = priced.Estimate.Losses.Pick(byLoss);

    /// <summary>Each is used until a core proves too much for it.</summary>
    private enum Method
    {
        QuickKnapsack,
        LongKnapsack,
        OneRoundOfCpSat,
        CpSatOnAllInDoubt,
    }

    public void Search()
    {
        var method = priced.Estimate.IsExact ? Method.QuickKnapsack : Method.CpSatOnAllInDoubt;
        var size = (long)context.Tuning.FirstCore * Math.Max(1, Indices.Where(packing.Budgets.Count, budget => priced.Prices.Rates[budget] > 0).Length);
        while (!incumbents.IsSettled && !context.Deadline.HasPassed())
        {
            var inDoubt = CountInDoubt();
            method = method == Method.OneRoundOfCpSat && size >= inDoubt ? Method.CpSatOnAllInDoubt : method;
            size = method == Method.CpSatOnAllInDoubt ? inDoubt : Math.Min(size, inDoubt);
            if (TrySolve((int)size, method))
            {
                size *= Growth;
            }
            else if (method++ == Method.QuickKnapsack && Branching.TrySearch(packing, priced, incumbents, context))
            {
                return;
            }
        }
    }

    private int CountInDoubt()
    {
        var (allowance, count) = (priced.Prices.Allowance(priced.Bound, incumbents.Floor), 0);
        while (count < losses.Length && losses[count] <= allowance)
        {
            count++;
        }

        return count;
    }

    private bool TrySolve(int size, Method method)
    {
        var (isFree, taken) = (new bool[packing.Count], (bool[])priced.Estimate.Chosen.Clone());
        foreach (var variable in byLoss.AsSpan(0, size))
        {
            (isFree[variable], taken[variable]) = (true, false);
        }

        context.Tally.Count(Technique.Fixing, packing.Count - size);
        var outside = size < losses.Length ? priced.GainAfter(losses[size]) : Incumbents.Lowest;
        if (packing.Restrict(taken, variable => isFree[variable]) is not { } core)
        {
            incumbents.Tighten(outside);
            return true;
        }

        var (inner, prices) = (incumbents.Within(core, outside), priced.Prices.On(core.Packing));
        if (method is Method.QuickKnapsack or Method.LongKnapsack)
        {
            if (!core.Packing.Budgets.HaveOneUnit)
            {
                return false;
            }

            CoreKnapsack.Solve(core.Packing, prices, inner, context, persists: method == Method.LongKnapsack);
        }
        else
        {
            var search = new HardSearch(core.Packing, Array.ConvertAll(prices.Rates, rate => Math.ScaleB(rate, -prices.Shift)), inner, context);
            while (search.Round() && method == Method.CpSatOnAllInDoubt)
            {
            }
        }

        incumbents.Absorb(inner, core, outside);
        return inner.IsSettled;
    }
}
