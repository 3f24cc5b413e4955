using System.Globalization;
using NormCloud.Core.Jobs;
using NormCloud.Core.Model;

namespace NormCloud.Core.Validation;

/// <summary>Checks the ranking of moral values and the norms' references to it.</summary>
internal static class ValueChecks
{
    public static void Run(Job job, DiagnosticList diagnostics)
    {
        var ranked = CheckRanking(job, diagnostics);
        ranked.UnionWith(CheckPartialOrder(job, diagnostics));
        for (var at = 0; at < job.Norms.Count; at++)
        {
            CheckDegrees(job.Norms[at].PromotionDegrees, at, "promotes", diagnostics);
            CheckDegrees(job.Norms[at].DemotionDegrees, at, "demotes", diagnostics);
        }

        if (ranked.Count == 0)
        {
            if (job.Norms.Any(norm => norm.Promotes.Count + norm.Demotes.Count > 0))
            {
                diagnostics.Warn("values-not-ranked", "/values", "Some norms promote or demote values, but none are ranked, so they do not affect the selection.");
            }

            return;
        }

        var warned = false;
        for (var at = 0; at < job.Norms.Count; at++)
        {
            var norm = job.Norms[at];
            CheckKnown(norm.Promotes, norm.PromotionDegrees is not null, at, "promotes");
            CheckKnown(norm.Demotes, norm.DemotionDegrees is not null, at, "demotes");
            if (!warned && norm.Demotes.Count > 0 && norm.Promotes.Intersect(norm.Demotes).FirstOrDefault() is { } both)
            {
                warned = true;
                diagnostics.Warn("value-cancels", $"/norms/{at}/demotes", $"{Prose.Quote(norm.Id)} both promotes and demotes {Prose.Quote(both)}. Wherever that is so, the two cancel, as far as their degrees go.");
            }
        }

        void CheckKnown(IReadOnlyList<string> values, bool areGraded, int norm, string field)
        {
            for (var i = 0; i < values.Count; i++)
            {
                if (!ranked.Contains(values[i]))
                {
                    var step = areGraded ? Prose.PointerStep(Prose.Shorten(values[i])) : $"{i}";
                    diagnostics.Error("unknown-value", $"/norms/{norm}/{field}/{step}", $"The value {Prose.Quote(values[i])} is not ranked. Add it to the values or correct its spelling.", values[i]);
                }
            }
        }
    }

    private static void CheckDegrees(IReadOnlyDictionary<string, decimal>? degrees, int norm, string field, DiagnosticList diagnostics)
    {
        foreach (var (value, degree) in degrees?.Where(entry => entry.Value is <= 0 or > 1) ?? [])
        {
            diagnostics.Error(
                "out-of-range",
                $"/norms/{norm}/{field}/{Prose.PointerStep(Prose.Shorten(value))}",
                $"The degree of {Prose.Quote(value)} is {Prose.Amount(degree)}. Give more than 0 and at most 1.",
                degree.ToString(CultureInfo.InvariantCulture));
        }
    }

    private static string[] CheckPartialOrder(Job job, DiagnosticList diagnostics)
    {
        if (job.ValueOrder.Count == 0)
        {
            return [];
        }

        if (job.Values.Count > 0)
        {
            diagnostics.Error("two-rankings", "/valueOrder", "The values are ranked both in values and in valueOrder. Keep one of the two.");
        }

        foreach (var (at, chain) in job.ValueOrder.Index().Where(chain => chain.Item.Count == 0 || chain.Item.Contains("")))
        {
            diagnostics.Error("empty-value", $"/valueOrder/{at}", "A chain of the values is empty or has an empty name. Name it or remove it.", string.Join(", ", chain));
        }

        var (names, _, cycles) = ValueRanking.PartialOrder(job);
        foreach (var cycle in cycles)
        {
            var spelled = string.Join(" > ", cycle.Append(cycle[0]).Select(value => Prose.Shorten(names[value])));
            diagnostics.Error("cycle", "/valueOrder", $"The order of the values runs in a circle: {spelled}. Remove one of these steps.", spelled);
        }

        return names;
    }

    private static HashSet<string> CheckRanking(Job job, DiagnosticList diagnostics)
    {
        var ranked = new HashSet<string>();
        foreach (var (at, rank) in job.Values.Index())
        {
            if (rank.Count == 0 || rank.Contains(""))
            {
                diagnostics.Error("empty-value", $"/values/{at}", "A rank of the values is empty or has an empty name. Name it or remove it.", "");
            }

            foreach (var value in rank.Where(value => !ranked.Add(value)))
            {
                diagnostics.Error("duplicate-value", $"/values/{at}", $"The value {Prose.Quote(value)} is ranked twice. Keep one place for it.", value);
            }
        }

        return ranked;
    }
}
