using NormCloud.Core.Jobs;

namespace NormCloud.Core.Validation;

/// <summary>Checks the ranking of moral values and the norms' references to it.</summary>
internal static class ValueChecks
{
    public static void Run(Job job, DiagnosticList diagnostics)
    {
        var ranked = CheckRanking(job, diagnostics);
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
            CheckKnown(norm.Promotes, at, "promotes");
            CheckKnown(norm.Demotes, at, "demotes");
            if (!warned && norm.Demotes.Count > 0 && norm.Promotes.Intersect(norm.Demotes).FirstOrDefault() is { } both)
            {
                warned = true;
                diagnostics.Warn("value-cancels", $"/norms/{at}/demotes", $"{Prose.Quote(norm.Id)} both promotes and demotes {Prose.Quote(both)}. Wherever that is so, the two cancel.");
            }
        }

        void CheckKnown(IReadOnlyList<string> values, int norm, string field)
        {
            for (var i = 0; i < values.Count; i++)
            {
                if (!ranked.Contains(values[i]))
                {
                    diagnostics.Error("unknown-value", $"/norms/{norm}/{field}/{i}", $"The value {Prose.Quote(values[i])} is not ranked. Add it to the values or correct its spelling.", values[i]);
                }
            }
        }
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
