using System.Globalization;
using NormCloud.Core.Jobs;

namespace NormCloud.Core.Validation;

/// <summary>Checks that the settings fit each other, and warns of input that would have no effect.</summary>
internal static class SettingChecks
{
    private const int MostNamed = 5;

    public static void Run(Job job, Representation representation, DiagnosticList diagnostics)
    {
        CheckOptions(job.Options, diagnostics);
        CheckWeights(job, diagnostics);
        WarnOfIdleInput(job, representation, diagnostics);
    }

    private static void CheckOptions(JobOptions options, DiagnosticList diagnostics)
    {
        if (options.TimeLimitSeconds is <= 0 or > JobOptions.MaxTimeLimitSeconds)
        {
            OutOfRange("timeLimitSeconds", "The time limit", options.TimeLimitSeconds, $"more than 0 and at most {Prose.Amount(JobOptions.MaxTimeLimitSeconds)} seconds");
        }

        if (options.Alternatives is < 0 or > JobOptions.MaxAlternatives)
        {
            OutOfRange("alternatives", "The number of alternatives", options.Alternatives, $"0 to {JobOptions.MaxAlternatives}");
        }

        if (options.Sweep.Count > JobOptions.MaxSweepBudgets)
        {
            OutOfRange("sweep", "The number of budgets to sweep", options.Sweep.Count, $"at most {JobOptions.MaxSweepBudgets}");
        }

        if (options.MaxSelected is < 1 and var places)
        {
            OutOfRange("maxSelected", "The most norms to select", places, "1 or more");
        }

        void OutOfRange(string field, string subject, decimal value, string range) => diagnostics.Error(
            "out-of-range", $"/options/{field}", $"{subject} is {Prose.Amount(value)}. Give {range}.", value.ToString(CultureInfo.InvariantCulture));
    }

    private static void CheckWeights(Job job, DiagnosticList diagnostics)
    {
        var weights = job.Weights ?? new Weights(Representation: 1);
        var ranked = job.RankedValues().Any();
        if (weights == new Weights())
        {
            diagnostics.Error("weights-all-zero", "/weights", "All three weights are 0. Make at least one of them positive.", "0");
        }

        if (weights.Cost > 0 && job.Budget is null)
        {
            diagnostics.Error("weight-needs-budget", "/weights/cost", "Cost is weighed against the budget, and there is none. Give a budget or drop the cost weight.", Prose.Amount(weights.Cost));
        }

        if (weights.Values > 0 && !ranked)
        {
            diagnostics.Error("weight-needs-values", "/weights/values", "Values have a weight, but none are ranked. Rank them or drop the values weight.", Prose.Amount(weights.Values));
        }

        if (weights.Values == 0 && ranked && !job.Options.Rule.IsCount())
        {
            diagnostics.Warn("values-without-weight", job.ValueOrder.Count > 0 ? "/valueOrder" : "/values", "Values are ranked but have no weight, so they do not affect the selection. Give them one in the weights.");
        }
    }

    private static void WarnOfIdleInput(Job job, Representation representation, DiagnosticList diagnostics)
    {
        var everyCostCounts = job.Budget is not null || job.Options.Sweep.Count > 0 || representation == Representation.CostWeighted;
        var free = job.Norms.Where(norm => norm.Cost is null && (everyCostCounts || norm.Groups.Any(job.GroupBudgets.ContainsKey)));
        if (Names(free.Select(norm => norm.Id)) is { } uncosted)
        {
            diagnostics.Warn("cost-absent", "/norms", $"No cost is stated for {uncosted}; under the budget that counts as 0.");
        }

        if (job.GroupBudgets.Count > 0 && Names(job.GroupBudgets.Keys.Except(job.Norms.SelectMany(norm => norm.Groups)).Order(StringComparer.Ordinal)) is { } empty)
        {
            diagnostics.Warn("group-without-norms", "/groupBudgets", $"No norm belongs to {empty}, so a budget there limits nothing. Check the spelling.");
        }

        if (representation != Representation.Custom && job.Norms.Any(norm => norm.Power is not null))
        {
            diagnostics.Warn("power-unused", "/representation", "Some norms state a power, which only custom representation reads.");
        }

        if (representation is Representation.Support or Representation.CostWeighted && job.Ballots is null && job.Norms.All(norm => norm.Support is null or 0))
        {
            diagnostics.Warn("no-support", "/representation", "Representation is by support, but no norm has any. Give supports, or choose another representation.");
        }
    }

    private static string? Names(IEnumerable<string> names)
    {
        var all = names.ToList();
        return all.Count == 0 ? null : Prose.List(all.Take(MostNamed).Select(Prose.Quote), all.Count);
    }
}
