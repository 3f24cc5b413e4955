using System.Globalization;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Http;
using Microsoft.Net.Http.Headers;
using NormCloud.Core;
using NormCloud.Core.Jobs;
using NormCloud.Core.Results;
using NormCloud.Formats;
using NormCloud.Service.Jobs;
using NormCloud.Service.Results;
using NormCloud.Service.Scheduling;
using NormCloud.Service.Storage;

namespace NormCloud.Service.Http;

internal sealed class ResultHandlers(ResultStore results, DecisionSearch search, InputStore inputs, Places places)
{
    private const int DefaultLimit = 100;
    private const int LargestLimit = 1_000;

    private static readonly ResultFormat[] Formats =
    [
        new("json", Call.Json, null),
        new("csv", $"{ResultExport.CsvMediaType}; charset=utf-8", new(ResultExport.WriteCsv, SuggestionExport.WriteCsv)),
        new("xlsx", ResultExport.XlsxMediaType, new(ResultExport.WriteXlsx, SuggestionExport.WriteXlsx)),
    ];

    private static readonly Dictionary<string, Outcome> Outcomes = Enum.GetValues<Outcome>().ToDictionary(Documents.NameOf);

    public async Task ResultAsync(Call call)
    {
        var job = await SolvedJobAsync(call);
        call.AllowParameters("format");
        var format = FormatOf(call);
        if (format.Export is not { } export)
        {
            await call.StreamAsync(format.ContentType, await results.ReadJsonAsync(job) ?? throw await GoneAsync(call));
            return;
        }

        var file = await places.RunHeavyAsync(call, async () =>
        {
            var write = await WriterAsync(job, export) ?? throw await GoneAsync(call);
            return await OwnThread.RunAsync(() =>
            {
                using var buffer = new MemoryStream();
                write(buffer);
                return buffer.ToArray();
            });
        });
        var stem = job.Kind == JobKind.Suggestions ? "suggestions" : "result";
        call.Http.Response.Headers.ContentDisposition = $"attachment; filename=\"{stem}-{job.Key.Id}.{format.Name}\"";
        await call.StreamAsync(format.ContentType, [file]);
    }

    public async Task DecisionsAsync(Call call)
    {
        var job = await SolvedJobAsync(call);
        if (job.Kind == JobKind.Suggestions)
        {
            throw Problems.NoDecisions();
        }

        call.AllowParameters("id", "outcome", "group", "text", "limit", "from");
        var query = new DecisionQuery(
            call.Parameters("id").ToHashSet(),
            call.Parameters("outcome").SelectMany(text => text.Split(',')).Select(OutcomeOf).ToHashSet(),
            call.Parameters("group").ToHashSet(),
            call.Parameter("text"),
            call.Number("from", 0, int.MaxValue) ?? 0,
            call.Number("limit", 1, LargestLimit) ?? DefaultLimit);
        var matches = await search.RunAsync(job, query) ?? throw await GoneAsync(call);
        var nextLink = matches.Next is { } next ? call.LinkWith("from", next.ToString(CultureInfo.InvariantCulture)) : null;
        await call.AnswerAsync(new DecisionList(matches.Items, matches.Total, nextLink));
    }

    private static async Task<JobRecord> SolvedJobAsync(Call call)
    {
        var job = await call.JobAsync();
        return job.ResultPages is null ? throw Problems.NoResult(job) : job;
    }

    /// <summary>Rows are missing: a 404 if the job was deleted during the read, and otherwise a fault.</summary>
    private static async Task<Exception> GoneAsync(Call call)
    {
        await call.JobAsync();
        return new StoredFormatException("Rows of the result are missing from storage.");
    }

    private static Outcome OutcomeOf(string text) => Outcomes.TryGetValue(text, out var outcome)
        ? outcome
        : throw Problems.BadParameter($"{Prose.Quote(text)} is not an outcome. Give one of {string.Join(", ", Outcomes.Keys)}.");

    private static ResultFormat FormatOf(Call call)
    {
        if (call.Parameter("format") is { } name)
        {
            return Array.Find(Formats, format => format.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
                ?? throw Problems.BadParameter($"format is {Prose.Quote(name)}. Give json, csv or xlsx.");
        }

        // The narrowest range that covers a format gives its quality; a tie goes to the narrower range, then to JSON.
        var accepted = call.Http.Request.GetTypedHeaders().Accept;
        return accepted.Count == 0 ? Formats[0] : Formats
            .Select(format => (Format: format, Range: accepted.Where(format.IsIn).MaxBy(Narrowness)))
            .Where(match => match.Range is { Quality: not 0 })
            .OrderByDescending(match => (match.Range!.Quality ?? 1, Narrowness(match.Range)))
            .Select(match => match.Format)
            .FirstOrDefault() ?? throw Problems.NotAcceptable();

        static int Narrowness(MediaTypeHeaderValue range) => range.MatchesAllTypes ? 0 : range.MatchesAllSubTypes ? 1 : 2;
    }

    /// <summary>Reads what an export needs; null where the job was deleted meanwhile.</summary>
    private async Task<Action<Stream>?> WriterAsync(JobRecord job, Export export)
    {
        if (job.Kind == JobKind.Selection)
        {
            return await results.ReadWholeAsync<Result>(job) is { } result ? stream => export.OfResult(result, stream) : null;
        }

        return await results.ReadWholeAsync<SuggestionList>(job) is { } list && await inputs.ReadJobAsync(job.Key) is { } packed
            ? stream => export.OfSuggestions(list, InputStore.Open(packed).Job, stream)
            : null;
    }

    private sealed record Export(Action<Result, Stream> OfResult, Action<SuggestionList, Job, Stream> OfSuggestions);

    private sealed record ResultFormat(string Name, string ContentType, Export? Export)
    {
        public bool IsIn(MediaTypeHeaderValue range) => range.MatchesMediaType(ContentType.Split(';')[0]);
    }

    private sealed record DecisionList(
        IReadOnlyList<Decision> Items,
        [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] int? Total,
        [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] string? NextLink);
}
