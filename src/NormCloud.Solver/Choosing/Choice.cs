using NormCloud.Core.Checking;
using NormCloud.Core.Counting;
using NormCloud.Core.Jobs;
using NormCloud.Core.Model;
using NormCloud.Core.Results;
using NormCloud.Solver.Modelling;
using NormCloud.Solver.Packings;
using NormCloud.Solver.Reach;
using NormCloud.Solver.Searching;

namespace NormCloud.Solver.Choosing;

/// <summary>What a rule selects, once the model's own checker has passed it.</summary>
/// <param name="Selected">By the job's norms.</param>
/// <param name="Count">The count that it is or, under wide reach, that it had to match.</param>
internal sealed record Choice(bool[] Selected, Appraisal Appraisal, Fraction Bound, SolveStatus Status, Count? Count)
{
    public static Choice Of(BestSelection best, Count? count = null) => new(best.Selected, best.Appraisal, best.Bound, best.Status, count);

    /// <summary>Null if the deadline came in the middle of a count.</summary>
    public static Choice? Make(Instance instance, SelectionRule rule, SolveContext context, Reporter? reporter = null)
    {
        if (rule == SelectionRule.BestScore)
        {
            return Of(IsPlain(instance) ? PlainSearch.Find(instance, null, context) : BestSelection.Find(instance, context, reporter));
        }

        return Count.Of(instance.Problem, rule, context.Deadline.HasPassed) is { } count ? After(count, instance, rule, context, reporter) : null;
    }

    /// <summary>Goes on from the count that the rule is or starts from.</summary>
    public static Choice After(Count count, Instance instance, SelectionRule rule, SolveContext context, Reporter? reporter = null)
    {
        if (rule == SelectionRule.WideReach)
        {
            return Of(IsPlain(instance) ? PlainSearch.Find(instance, count, context) : WideReach.Find(instance, count.Selected, context, reporter), count);
        }

        var counted = BestSelection.Check(instance, count.Selected.Pick(instance.Norms), BestSelection.QuickBound(instance, context), isProved: false);
        return counted.Selected.AsSpan().SequenceEqual(count.Selected)
            ? Of(counted, count) with { Status = SolveStatus.Counted }
            : throw new InvalidOperationException("The count selects a norm that the encoding rules out.");
    }

    private static bool IsPlain(Instance instance) => instance.Problem.Job.Options.Engine == SearchEngine.CpSat;
}
