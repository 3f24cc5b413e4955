using NormCloud.Core.Checking;
using NormCloud.Core.Jobs;
using NormCloud.Core.Model;

namespace NormCloud.Core.Validation;

/// <summary>Turns a job into a problem, or finds all that is wrong with it.</summary>
public static class Validator
{
    /// <summary>The problem, or null if <paramref name="diagnostics"/> holds an error, one from the reader included.</summary>
    public static Problem? Validate(Job job, JobLimits limits, DiagnosticList diagnostics)
    {
        if (!SizeChecks.Pass(job, limits, diagnostics))
        {
            return null;
        }

        var representation = job.Representation
            ?? (job.Ballots is not null || job.Norms.Any(norm => norm.Support is not null) ? Representation.Support : Representation.Inclusion);
        var ids = new NormIds(job, diagnostics);
        var amountsSound = AmountChecks.Pass(job, representation, diagnostics);
        SettingChecks.Run(job, representation, diagnostics);
        RuleChecks.Run(job, diagnostics);
        ValueChecks.Run(job, diagnostics);
        var net = NetBuilder.Build(job, ids, diagnostics);
        var (required, forbidden) = Instructions(job, ids, diagnostics);
        if (net is not null)
        {
            CheckRequired(amountsSound ? job : job with { Budget = null, GroupBudgets = new Dictionary<string, decimal>() }, net, required, diagnostics);
            if (representation == Representation.Custom)
            {
                AmountChecks.CheckCustomPowers(job, net.Hierarchy, diagnostics);
            }
        }

        var electorate = BallotChecks.Resolve(job, ids, net, limits, diagnostics);
        if (net is null || diagnostics.HasErrors)
        {
            return null;
        }

        var supports = new Supports(job, net, electorate);
        var powers = Powers.Of(representation, job, net, supports, electorate);
        if (representation == Representation.CostWeighted && !powers.FitInTotals())
        {
            diagnostics.Error("amount-too-large", "/representation", "Supports times costs add up to more than can be held. State the costs in a larger unit.");
            return null;
        }

        if (powers.Rounded)
        {
            diagnostics.Warn("powers-rounded", "/representation", "The hierarchy branches so often that generalisation powers are rounded up, by less than 1e-140.");
        }

        if (job.Options.Engine == SearchEngine.CpSat && ProgramChecks.TooManyInheritedPairs(job, net) is { } obstacle)
        {
            diagnostics.Error(obstacle);
            return null;
        }

        return new Problem
        {
            Job = job,
            Warnings = [.. (job.Source?.Warnings ?? []).Concat(diagnostics.Warnings).Distinct()],
            Representation = representation,
            Net = net,
            Powers = powers,
            Values = new MoralValues(job),
            Money = new Money(job),
            Required = required,
            Forbidden = forbidden,
            Supports = supports,
            Electorate = electorate,
        };
    }

    private static (bool[] Required, bool[] Forbidden) Instructions(Job job, NormIds ids, DiagnosticList diagnostics)
    {
        bool[] required = [.. job.Norms.Select(norm => norm.InForce && job.Options.InForce == InForcePolicy.Preserve)];
        var forbidden = new bool[required.Length];
        foreach (var (at, id) in job.Options.Require.Index())
        {
            if (ids.Find(id, "/options/require", at) is { } norm)
            {
                required[norm] = true;
            }
        }

        foreach (var (at, id) in job.Options.Forbid.Index())
        {
            if (ids.Find(id, "/options/forbid", at) is not { } norm)
            {
                continue;
            }

            forbidden[norm] = true;
            if (required[norm])
            {
                diagnostics.Error(
                    "required-and-forbidden",
                    $"/options/forbid/{at}",
                    $"{Prose.Quote(id)} is forbidden, but is also required or in force. Withdraw one of the two, or make norms in force replaceable.",
                    id);
            }
        }

        return (required, forbidden);
    }

    private static void CheckRequired(Job job, NormNet net, bool[] required, DiagnosticList diagnostics)
    {
        foreach (var breach in Rules.BrokenBy(job, net, required).Take(DiagnosticList.Capacity))
        {
            diagnostics.Error(
                "required-breaks-rule",
                job.Options.Require.Count > 0 ? "/options/require" : "/options/inForce",
                $"The norms that are required or in force break the {breach.Rule} rule: {breach.Text}. Require fewer, or make norms in force replaceable.",
                breach.Rule);
        }
    }
}
