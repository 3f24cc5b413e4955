using System.Text.Json;
using NormCloud.Core.Checking;
using NormCloud.Core.Explaining;
using NormCloud.Core.Model;
using NormCloud.Core.Results;
using NormCloud.Formats.Basics;
using NormCloud.Formats.Containers;
using NormCloud.Formats.Reading;
using NormCloud.Formats.Settings;

namespace NormCloud.Formats;

/// <summary>The claims of a result that can be rechecked. A portal may publish only some of them, so all but two are optional.</summary>
public sealed record PublishedResult
{
    // What "optimal" allows between score and bound, and a little for printing them.
    private const double OptimalGap = 2e-9;

    // A name given twice would show one figure to a reader and another to this check.
    private static readonly JsonSerializerOptions Strict = new(Documents.Json) { AllowDuplicateProperties = false, RespectNullableAnnotations = true };

    public required IReadOnlyList<string> Selected { get; init; }

    public required double Score { get; init; }

    public SolveStatus? Status { get; init; }

    public double? Bound { get; init; }

    public Totals? Totals { get; init; }

    public string? InputHash { get; init; }

    public IReadOnlyList<GroupSpending>? Groups { get; init; }

    public IReadOnlyList<Decision>? Decisions { get; init; }

    public IReadOnlyList<Alternative?>? Alternatives { get; init; }

    public PublishedSettings? Settings { get; init; }

    public bool? TiesBroken { get; init; }

    public IReadOnlyList<SweepPoint?>? Sweep { get; init; }

    /// <summary>The result, or null with the reason why the file is none.</summary>
    public static PublishedResult? Read(InputFile file, out Diagnostic? fault)
    {
        var ignored = new DiagnosticList();
        var where = "";
        try
        {
            var text = TextDecoding.ToUtf8(file, new ReadContext(new GivenSettings([], ignored), JobLimits.Default, ignored));
            if (JsonSerializer.Deserialize<PublishedResult>(text.Span, Strict) is { } result)
            {
                fault = null;
                return result;
            }
        }
        catch (JsonException broken) when (broken.Path is not (null or "$"))
        {
            where = $" (see {Prose.Shorten(broken.Path)}, line {broken.LineNumber + 1})";
        }
        catch (Exception broken) when (broken is JsonException or RefusedException)
        {
        }

        fault = Place.In(file.Name).Report("not-a-result", $"The file is not a result in JSON with \"selected\" and \"score\"{where}. Give the job first, then what solve --json wrote.");
        return null;
    }

    /// <summary>The fields that <see cref="Check"/> looks at and that this result has.</summary>
    public IEnumerable<string> Claims() => new (string Name, object? Claim)[]
    {
        ("selected", Selected), ("score", Score), ("totals", Totals), ("inputHash", InputHash), ("groups", Groups), ("decisions", Decisions), ("alternatives", Alternatives),
    }.Where(field => field.Claim is not null).Select(field => field.Name);

    /// <summary>What does not follow from the job; nothing if all does. Optimality is not proved again.</summary>
    public IReadOnlyList<Diagnostic> Check(Problem problem)
    {
        var faults = Verifier.Verify(problem, Selected, Score, Totals, IsOfAnotherSearch(problem.Job) ? null : InputHash);
        return faults.Count > 0 ? faults : [.. CheckAccounts(problem).Concat(CheckAlternatives(problem)).Take(DiagnosticList.Capacity)];
    }

    private static IEnumerable<Diagnostic> Differences<T>(string code, string field, IReadOnlyList<T?>? stated, Func<IReadOnlyList<T>> compute, Func<T, string> gist)
        where T : class
    {
        var computed = stated is null ? [] : compute();
        for (var at = 0; at < Math.Max(stated?.Count ?? 0, computed.Count); at++)
        {
            var (claim, truth) = (Gist(stated!.ElementAtOrDefault(at)), Gist(computed.ElementAtOrDefault(at)));
            if (claim != truth)
            {
                yield return Place.At($"/{field}/{at}").Report(code, $"The result states {claim}, but its selection gives {truth}.", claim);
            }
        }

        string Gist(T? entry) => entry is null ? "nothing" : gist(entry);
    }

    /// <summary>Whether the hash is this job's under the search options that the result shows. They bear on no rule and no score.</summary>
    private bool IsOfAnotherSearch(Job job)
    {
        var options = job.Options with
        {
            TimeLimitSeconds = Settings?.TimeLimitSeconds ?? job.Options.TimeLimitSeconds,
            BreakTies = TiesBroken is not null,
            Sweep = [.. Sweep?.Select(point => point?.Budget ?? 0) ?? []],
        };

        // More alternatives may have been asked for than there are.
        var asked = Alternatives is null ? [0] : Enumerable.Range(0, JobOptions.MaxAlternatives + 1).Skip(Alternatives.Count);
        return InputHash is not null && asked.Any(count => JobWriter.Hash(job with { Options = options with { Alternatives = count } }) == InputHash);
    }

    private IEnumerable<Diagnostic> CheckAccounts(Problem problem)
    {
        var ids = Selected.ToHashSet();
        bool[] selection = [.. problem.Job.Norms.Select(norm => ids.Contains(norm.Id))];
        return
        [
            .. Bound < Score - OptimalGap || (Status == SolveStatus.Optimal && Bound > Score + OptimalGap)
                ? [new Diagnostic("score-mismatch", "/bound", "The result's bound is below its score, or too far above it for an optimal one.")]
                : Array.Empty<Diagnostic>(),
            .. Differences("totals-mismatch", "groups", Groups, () => Breakdown.ByGroup(problem, selection), group =>
                $"{Prose.Amount(group.Cost)} for {group.Selected} of {group.Norms} in \"{group.Group}\""),
            .. Differences("decision-mismatch", "decisions", Decisions, () => Explainer.Decide(problem, selection), decision =>
                $"{Documents.NameOf(decision.Outcome)} for \"{decision.Id}\"{(decision.Because is [_, ..] ? $" because of {string.Join(", ", decision.Because)}" : "")}"),
        ];
    }

    private IEnumerable<Diagnostic> CheckAlternatives(Problem problem) =>
        from next in (Alternatives ?? []).Index()
        from fault in Verifier.Verify(problem, next.Item?.Selected ?? [], next.Item?.Score ?? double.NaN, next.Item?.Totals, inputHash: null)
        select fault with { Path = $"/alternatives/{next.Index}{fault.Path}" };
}

public sealed record PublishedSettings(decimal? TimeLimitSeconds);
