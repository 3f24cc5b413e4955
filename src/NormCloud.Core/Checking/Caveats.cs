using NormCloud.Core.Jobs;
using NormCloud.Core.Model;
using NormCloud.Core.Validation;

namespace NormCloud.Core.Checking;

/// <summary>Warnings that only a selection can give rise to.</summary>
public static class Caveats
{
    public static IEnumerable<Diagnostic> Of(Problem problem, IReadOnlyList<bool> selected)
    {
        var job = problem.Job;
        if (!job.Options.InheritConflicts && Rules.InheritedConflicts(job, problem.Net, selected).FirstOrDefault() is { } clash)
        {
            yield return new Diagnostic(
                "inherited-conflict",
                "/options/inheritConflicts",
                $"Selected norms clash through their parts: {clash.Text}. To rule that out, let broader norms inherit their parts' conflicts.");
        }

        var isUnlimited = job is { Budget: null, GroupBudgets.Count: 0, Options.MaxSelected: null };
        var goesByVotes = problem.Representation == Representation.Support || job.Options.Rule.IsCount();
        if (isUnlimited && goesByVotes && job.Weights is null or { Values: 0 } && selected.Count(chosen => chosen) > 1)
        {
            yield return new Diagnostic(
                "nothing-limited",
                "/options/maxSelected",
                "Nothing limited the choice: with no budget, every norm with votes was selected unless a rule kept it out. Give a budget, or the most norms to select.");
        }
    }
}
