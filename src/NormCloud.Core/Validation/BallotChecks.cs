using NormCloud.Core.Jobs;
using NormCloud.Core.Model;

namespace NormCloud.Core.Validation;

/// <summary>Checks that ballots name only the job's norms, and that their backers can be held in memory.</summary>
internal static class BallotChecks
{
    /// <summary>Null where there are no ballots, or after an error.</summary>
    public static Electorate? Resolve(Job job, NormIds ids, NormNet? net, JobLimits limits, DiagnosticList diagnostics)
    {
        if (job.Ballots is not { } ballots)
        {
            return null;
        }

        var normOf = new int[ballots.Ids.Count];
        foreach (var (at, id) in ballots.Ids.Index())
        {
            if (!ids.TryFind(id, out normOf[at]))
            {
                diagnostics.Error("unknown-id", "/ballots", $"A ballot approves {Prose.Quote(id)}, and no norm has that id. Correct the id or add the norm.", id);
            }
        }

        if (net is null || diagnostics.HasErrors)
        {
            return null;
        }

        var options = job.Options;
        var electorate = new Electorate(ballots, normOf, net, options.PoolSupport);
        var needsBackers = options.PoolSupport || options.Compare || options.Rule.UsesEqualShares();
        if (needsBackers && !electorate.TryFindBackers(limits.MaxApprovals))
        {
            diagnostics.Error(
                JobLimits.ErrorCode,
                "/ballots",
                $"Counting broader norms and pooled duplicates, the different ballots back more than {Prose.Amount(limits.MaxApprovals)} norms in all. Remove relations, or send fewer ballots.");
        }

        if (needsBackers)
        {
            WarnOfOtherTotals(job, ballots, diagnostics);
        }

        return electorate;
    }

    /// <summary>Totals that the ballots do not give mean that some are missing, unconfirmed or weighted.</summary>
    private static void WarnOfOtherTotals(Job job, Ballots ballots, DiagnosticList diagnostics)
    {
        var approvals = ballots.CountApprovals();
        var differing = job.Norms.Where(norm => norm.Support is { } support && support != approvals.GetValueOrDefault(norm.Id)).ToList();
        if (differing is [var first, ..])
        {
            var figures = $"{Prose.Quote(first.Id)} states {Prose.Amount(first.Support!.Value)} and is on {Prose.Amount(approvals.GetValueOrDefault(first.Id))}";
            diagnostics.Warn(
                "support-differs",
                "/ballots",
                $"The stated support differs from the ballots for {Prose.Amount(differing.Count)} of the norms: {figures}. Check that these are all the valid ballots of this vote.");
        }
    }
}
