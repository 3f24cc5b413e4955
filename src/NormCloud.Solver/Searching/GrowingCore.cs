using NormCloud.Solver.Knapsacks;
using NormCloud.Solver.Packings;
using NormCloud.Solver.Pricing;

namespace NormCloud.Solver.Searching;

/// <summary>Solves ever larger cores, each by the cheapest method that can, until nothing outside could beat the best found.</summary>
internal sealed class GrowingCore(Packing packing, Priced priced, LossOrder order, Incumbents incumbents, SolveContext context)
{
    private const int Growth = 3;
    private const long QuickSteps = 10_000_000;

    private long size = (long)context.Tuning.FirstCore * Math.Max(1, Indices.Where(packing.Budgets.Count, budget => priced.Prices.Rates[budget] > 0).Length);
    private CoreShape shape;

    private bool IsOpen => !incumbents.IsSettled && !context.Deadline.HasPassed();

    private int InDoubt => order.InDoubt(incumbents.Floor);

    public void Search()
    {
        // Otherwise the relations are too dense for any method that lists their selections.
        if (priced.Estimate.IsExact)
        {
            TryQuickMethods();
            if (IsOpen && Branching.TrySearch(packing, priced, incumbents, context))
            {
                return;
            }

            // Only after branching, since a bound that one costly norm keeps loose makes any part look large.
            if (shape == CoreShape.LargePart)
            {
                Decompose(long.MaxValue);
            }

            Grow((core, inner) => SolveAsKnapsack(core, inner, persists: true));
            Decompose(long.MaxValue);
            Grow((core, inner) => SearchHard(core, inner).Round(), whileSmallerThanDoubt: true);
        }

        while (IsOpen && Solve(InDoubt, Prove))
        {
        }
    }

    private void TryQuickMethods()
    {
        if (InDoubt <= context.Tuning.FewInDoubt || !packing.Budgets.HaveOneUnit)
        {
            Decompose(QuickSteps);
        }

        Grow((core, inner) => SolveAsKnapsack(core, inner, persists: false));
        if (shape == CoreShape.SpanningParts)
        {
            Decompose(long.MaxValue);
        }
    }

    /// <summary>Goes on with one method until a core proves too much for it.</summary>
    private void Grow(Action<Packing, Incumbents> method, bool whileSmallerThanDoubt = false)
    {
        while (IsOpen && !(whileSmallerThanDoubt && size >= InDoubt))
        {
            size = Math.Min(size, InDoubt);
            if (!Solve((int)size, method))
            {
                return;
            }

            size *= Growth;
        }
    }

    /// <summary>False if the core is left unsettled.</summary>
    private bool Solve(int variables, Action<Packing, Incumbents> method)
    {
        context.Tally.Count(Technique.Fixing, packing.Count - variables);
        return incumbents.SearchWithin(order.Core(variables), method);
    }

    private void SolveAsKnapsack(Packing core, Incumbents inner, bool persists)
    {
        if (core.Budgets.HaveOneUnit)
        {
            shape = CoreKnapsack.Solve(core, priced.Prices.On(core), inner, context, persists);
        }
    }

    /// <summary>Branch and price grows cores of its own, by better losses, so it starts on a large one.</summary>
    private void Decompose(long steps)
    {
        var reached = size;
        size = packing.Budgets.HaveOneUnit ? Math.Max(size, context.Tuning.FirstDecomposed) : size;
        Grow(Method);
        size = reached;

        void Method(Packing core, Incumbents inner)
        {
            if (core.Budgets.Count > 1 && core.Conflicts.Ancestry.Count == 0)
            {
                DecomposedSearch.Run(core, priced.Prices.GainRatesOn(core), inner, context, steps);
            }
        }
    }

    private HardSearch SearchHard(Packing core, Incumbents inner) => new(core, priced.Prices.GainRatesOn(core), inner, context);

    private void Prove(Packing core, Incumbents inner)
    {
        var search = SearchHard(core, inner);
        while (search.Round())
        {
        }
    }
}
