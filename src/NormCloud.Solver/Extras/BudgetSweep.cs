using NormCloud.Core.Results;
using NormCloud.Solver.Modelling;
using NormCloud.Solver.Searching;

namespace NormCloud.Solver.Extras;

/// <summary>The best result at each of the job's other budgets. Each gets an equal share of the time that is left.</summary>
internal static class BudgetSweep
{
    public static List<SweepPoint> Run(Instance instance, SolveContext context)
    {
        var budgets = instance.Problem.Job.Options.Sweep;
        return [.. budgets.Select((budget, at) => Solve(instance, budget, context, budgets.Count - at))];
    }

    private static SweepPoint Solve(Instance instance, decimal budget, SolveContext context, int pointsLeft)
    {
        if (context.Deadline.HasPassed())
        {
            return new SweepPoint(budget, SolveStatus.Skipped, null, null, null, null);
        }

        if (instance.Problem.WithBudget(budget) is not { } problem)
        {
            return new SweepPoint(budget, SolveStatus.Infeasible, null, null, null, null);
        }

        var best = BestSelection.Find(new Instance(problem, instance.Encoding), context with { Deadline = context.Deadline.Share(pointsLeft) });
        return new SweepPoint(budget, best.Status, best.Appraisal.Score.ToDouble(), best.Bound.ToDouble(), best.Appraisal.Totals, best.Selected.AsSpan().Count(true));
    }
}
