using NormCloud.Core.Jobs;

namespace NormCloud.Core.Validation;

/// <summary>Checks that the job has what its rule needs, and asks for nothing that the rule cannot give.</summary>
internal static class RuleChecks
{
    public static void Run(Job job, DiagnosticList diagnostics)
    {
        var options = job.Options;
        var hasVotes = job.Ballots is not null || job.Norms.Any(norm => norm.Support is not null);
        if (options.Rule.UsesEqualShares())
        {
            CheckEqualShares(job, diagnostics);
        }
        else if (options.Rule.IsCount() && !hasVotes)
        {
            diagnostics.Error("needs-support", "/options/rule", "This rule goes by votes, and no norm has any. Give supports or ballots, or choose another rule.");
        }

        if (options.MinSupport > 0 && !hasVotes)
        {
            diagnostics.Error("needs-support", "/options/minSupport", "There is a minimum support, but no norm has any. Give supports or ballots, or drop the minimum.");
        }

        if (options.Completion is not null && !options.Rule.UsesEqualShares() && !options.Compare)
        {
            NotForRule("completion", "A completion follows Equal Shares, which this rule does not use.");
        }

        if (options.Rule != SelectionRule.BestScore && options.Alternatives > 0)
        {
            NotForRule("alternatives", "Only the rule of the best score lists next best selections.");
        }

        if (options.Rule != SelectionRule.BestScore && options.BreakTies)
        {
            NotForRule("breakTies", "Only the rule of the best score has a tie rule to turn on.");
        }

        if (options.Engine == SearchEngine.CpSat && options.Rule.IsCount())
        {
            NotForRule("engine", "This rule counts, so it has no program for an engine to solve.");
        }
        else if (options.Engine == SearchEngine.CpSat && (options.Alternatives > 0 || options.BreakTies))
        {
            diagnostics.Error("not-for-rule", "/options/engine", "CP-SAT alone finds one best selection. Drop the alternatives and the tie rule, or use the default engine.", "engine");
        }

        var scoresMoreThanVotes = job.Weights is { Cost: > 0 } or { Values: > 0 } || job.Representation is not (null or Representation.Support);
        if (options.Rule.IsCount() && scoresMoreThanVotes)
        {
            diagnostics.Warn("score-unused", "/options/rule", "This rule counts votes. The weights and the representation change its score, but not what it selects.");
        }

        void NotForRule(string option, string why) =>
            diagnostics.Error("not-for-rule", $"/options/{option}", $"{why} Drop the option, or choose another rule.", option);
    }

    private static void CheckEqualShares(Job job, DiagnosticList diagnostics)
    {
        if (job.Ballots is not { Voters: > 0 })
        {
            var cause = job.Source?.VoteType is { } voteType
                ? $"the file's ballots are {Prose.Shorten(voteType)}: they hold points or ranks. Choose another rule"
                : "the job has none. Give the ballots, or choose another rule";
            diagnostics.Error("needs-ballots", "/options/rule", $"This rule needs approval ballots, and {cause}.");
        }

        if (job.Budget is null)
        {
            diagnostics.Error("needs-budget", "/options/rule", "This rule shares the budget among the voters, and there is none. Give a budget, or choose another rule.");
        }
    }
}
