using System.Diagnostics;
using NormCloud.Core.Explaining;
using NormCloud.Core.Jobs;
using NormCloud.Core.Model;
using NormCloud.Core.Results;
using NormCloud.Solver.Extras;
using NormCloud.Solver.Modelling;
using NormCloud.Solver.Searching;

namespace NormCloud.Solver;

/// <summary>Finds a problem's best sound selection, and all else that its result holds.</summary>
public static class Engine
{
    public static string Version { get; } = typeof(Engine).Assembly.GetName().Version!.ToString(3);

    /// <summary>Searches on two threads at most. The time limit and a cancel both end it with the best selection so far.</summary>
    /// <param name="progress">Hears of each better score or bound, on any thread but never on two at once.</param>
    public static Result Solve(Problem problem, IProgress<SolveProgress>? progress = null, CancellationToken cancellation = default) =>
        Solve(problem, new SolveContext(new Deadline((double)problem.Job.Options.TimeLimitSeconds, cancellation), Tuning.Default, new Tally()), progress);

    internal static Result Solve(Problem problem, SolveContext context, IProgress<SolveProgress>? progress = null)
    {
        var (clock, job, options) = (Stopwatch.StartNew(), problem.Job, problem.Job.Options);
        var hash = Aside(() => JobWriter.Hash(job));
        var instance = new Instance(problem, new NetEncoding(problem, context.Tuning));
        var comparison = Aside(() => Rivals.Compare(instance));

        // Checking and explaining a selection takes about as long as encoding did, so that much time is kept for it.
        context = context with { Deadline = context.Deadline.Less(clock.Elapsed) };

        // A sweep is promised half of the time; ties and alternatives take what the search for the best leaves.
        var main = options.Sweep.Count > 0 ? context with { Deadline = context.Deadline.Share(2) } : context;
        var best = BestSelection.Find(instance, main, progress is null ? null : new ProgressRelay(instance, progress, clock).Hear);
        var untied = options.BreakTies ? TieRule.Apply(instance, best, main with { Deadline = main.Deadline.Share(options.Alternatives > 0 ? 2 : 1) }) : null;
        best = untied ?? best;
        var seconds = clock.Elapsed.TotalSeconds;

        var decisions = Aside(() => Explainer.Decide(problem, best.Selected));
        var alternatives = options.Alternatives > 0 ? Alternatives.Find(instance, best, main) : null;
        var (weights, appraisal) = (problem.Weights, best.Appraisal);
        return new Result
        {
            Name = job.Name,
            Status = best.Status,
            Selected = problem.IdsOf(best.Selected),
            Score = appraisal.Score.ToDouble(),
            Bound = best.Bound.ToDouble(),
            Totals = appraisal.Totals,
            Settings = new Settings(
                problem.Representation,
                new Weights(weights.Representation.ToDecimal(), weights.Cost.ToDecimal(), weights.Values.ToDecimal()),
                job.Budget,
                options.SiblingRule,
                options.InForce,
                options.TimeLimitSeconds),
            Warnings = problem.Warnings,
            Solver = new SolverReport(Math.Round(seconds, 4), Version),
            Source = job.Source is { } source ? source with { Warnings = null } : null,
            Groups = Breakdown.ByGroup(problem, best.Selected),
            Values = Breakdown.ByValue(problem, best.Selected),
            TiesBroken = options.BreakTies ? untied is not null : null,
            Alternatives = alternatives?.Listed,
            AlternativesProved = alternatives?.AreProved,
            AllTiesListed = alternatives?.HoldAllTies,
            Sweep = options.Sweep.Count > 0 ? BudgetSweep.Run(instance, context) : null,
            Decisions = decisions.Value,
            Comparison = comparison.Value,
            InputHash = hash.Value,
        };
    }

    /// <summary>Starts work on another thread; whoever asks for its value first does it there if it has not begun.</summary>
    private static Lazy<T> Aside<T>(Func<T> work)
        where T : class
    {
        var result = new Lazy<T>(work);
        _ = Task.Run(() => result.Value);
        return result;
    }
}
