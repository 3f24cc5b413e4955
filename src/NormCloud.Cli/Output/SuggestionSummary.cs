using NormCloud.Core;
using NormCloud.Core.Jobs;
using NormCloud.Core.Results;

namespace NormCloud.Cli.Output;

/// <summary>The best suggestions, for a person at a terminal.</summary>
internal static class SuggestionSummary
{
    private const int MostShown = 10;

    public static IEnumerable<string> Of(SuggestionList list, Job job)
    {
        var suggestions = list.Suggestions;
        if (suggestions.Count == 0)
        {
            return ["No pairs to review: no two proposals that are still unrelated have like texts or a site in common."];
        }

        var norms = job.Norms.ToDictionary(norm => norm.Id);
        var clustered = suggestions.Where(suggestion => suggestion.Cluster is not null).ToList();
        var copies = clustered.SelectMany(suggestion => suggestion.Norms).Distinct().Count();
        var clusters = clustered.DistinctBy(suggestion => suggestion.Cluster).Count();

        // One pair stands for its cluster, or the copies of one text would be all that is shown.
        var shown = suggestions.DistinctBy(suggestion => suggestion.Cluster ?? (object)suggestion.Norms).Take(MostShown).ToList();
        return
        [
            $"{Counted(suggestions.Count, "pair")} to review among {Counted(norms.Count, "proposal")}. Nothing is applied until you confirm it.",
            .. Layout.Facts(
                ("Read", Layout.Source(job.Source)),
                ("Near-copies", clusters == 0 ? null : $"{Counted(copies, "proposal")} in {Counted(clusters, "cluster")}")),
            .. shown.SelectMany(suggestion => Lines(suggestion, norms)),
            "",
            "--output review.xlsx or review.csv writes every pair. Fill in its relation column, and give it to solve with --relations.",
        ];
    }

    private static IEnumerable<string> Lines(Suggestion suggestion, Dictionary<string, Norm> norms)
    {
        var width = suggestion.Norms.Max(id => id.Length);
        var guess = suggestion.Relation == RelationKind.Substitutable ? " Guess: the same." : "";
        return ["", FormattableString.Invariant($"{suggestion.Score:0.00}  {Named(0)}"), $"      {Named(1)}", $"      {suggestion.Because}{guess}"];

        string Named(int side) => $"{suggestion.Norms[side].PadRight(width)}  {Prose.Shorten(norms[suggestion.Norms[side]].Label())}";
    }

    private static string Counted(int count, string noun) => $"{Prose.Amount(count)} {noun}{(count == 1 ? "" : "s")}";
}
