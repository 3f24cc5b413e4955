using NormCloud.Core.Results;
using NormCloud.Formats.Export;
using NormCloud.Formats.Related;

namespace NormCloud.Formats;

/// <summary>Writes suggestions as a sheet whose relation column a clerk fills in, and which is then read as a relations file.</summary>
public static class SuggestionExport
{
    // The first five read as a sentence. No other header may be a name of from, relation or to.
    private static readonly SheetColumn[] Columns =
    [
        new("from", 10),
        new("from title", 44) { Wraps = true },
        new("relation", 22)
        {
            Choices = RelationWords.Plain,
            Hint = "Choose what the proposal on the left is to the one on the right. A row that is left empty changes nothing.",
        },
        new("to", 10),
        new("to title", 44) { Wraps = true },
        new("guess", 12),
        new("reason", 70) { Wraps = true },
        new("score", 8),
        new("cluster", 8),
    ];

    /// <summary>UTF-8 with a byte-order mark, which Excel needs to show accents. The stream is written synchronously and left open.</summary>
    /// <param name="suggestions">The pairs.</param>
    /// <param name="job">The job that they were found in, for its titles.</param>
    /// <param name="destination">Where to write.</param>
    public static void WriteCsv(SuggestionList suggestions, Job job, Stream destination) =>
        CsvSheet.Write(new Sheet("Relations", Columns, Rows(suggestions.Suggestions, job)), destination);

    /// <summary>The same rows, with a drop-down list of the relations. The stream is written synchronously and left open.</summary>
    /// <inheritdoc cref="WriteCsv" path="/param"/>
    public static void WriteXlsx(SuggestionList suggestions, Job job, Stream destination)
    {
        var parts = suggestions.Suggestions.Chunk(XlsxSheets.MostRows).DefaultIfEmpty([]);
        XlsxSheets.Write(parts.Select((part, at) => new Sheet(at == 0 ? "Relations" : $"Relations {at + 1}", Columns, Rows(part, job))), destination);
    }

    private static IEnumerable<object?[]> Rows(IEnumerable<Suggestion> suggestions, Job job)
    {
        var norms = job.Norms.ToDictionary(norm => norm.Id);
        return suggestions.Select(suggestion => new object?[]
        {
            IdCell.Write(suggestion.Norms[0]),
            norms[suggestion.Norms[0]].Label(),
            null,
            IdCell.Write(suggestion.Norms[1]),
            norms[suggestion.Norms[1]].Label(),
            suggestion.Relation is { } guess ? RelationWords.PlainFor(guess) : null,
            suggestion.Because,
            suggestion.Score,
            suggestion.Cluster,
        });
    }
}
