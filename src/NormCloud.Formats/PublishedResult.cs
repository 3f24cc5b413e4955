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

    public IReadOnlyList<RuleOutcome?>? Rules { get; init; }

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
        ("rules", Rules),
    }.Where(field => field.Claim is not null).Select(field => field.Name);

    /// <summary>What does not follow from the job; nothing if all does. A count is repeated, but optimality is not proved again.</summary>
    public IReadOnlyList<Diagnostic> Check(Problem problem)
    {
        problem = AsSolved(problem);
        var faults = Verifier.Verify(problem, Selected, Score, Totals, IsOf(problem.Job) ? null : InputHash);
        return faults.Count > 0 ? faults : [.. CheckAccounts(problem).Concat(CheckAlternatives(problem)).Concat(CheckRules(problem)).Take(DiagnosticList.Capacity)];
    }

    /// <summary>What a reader should know of a result, even where it follows from its job.</summary>
    public IReadOnlyList<Diagnostic> Caveats(Problem problem)
    {
        if (AsSolved(problem) == problem)
        {
            return [];
        }

        var barred = problem.SelectionOf(Selected).Where((isSelected, norm) => isSelected && problem.IsBelowMinimum(norm)).Count();
        var message = $"The result was made without the file's minimum support of {Prose.Amount(problem.Job.Options.MinSupport!.Value)}, and is checked without it. "
            + $"Selected norms below that minimum: {Prose.Amount(barred)}.";
        return [new Diagnostic("minimum-not-applied", "/options/minSupport", message)];
    }

    /// <summary>The problem that the result names by its hash. Version 0.1 did not read the minimum support of a Pabulib file.</summary>
    public Problem AsSolved(Problem problem)
    {
        if (problem.Job is not { Source.Format: "pabulib", Options.MinSupport: not null } job)
        {
            return problem;
        }

        var withoutMinimum = job with { Options = job.Options with { MinSupport = null } };
        return IsOf(withoutMinimum) ? Validator.Validate(withoutMinimum, JobLimits.None, new DiagnosticList())! : problem;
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
    private bool IsOf(Job job)
    {
        var options = job.Options with
        {
            TimeLimitSeconds = Settings?.TimeLimitSeconds ?? job.Options.TimeLimitSeconds,
            BreakTies = TiesBroken is not null,
            Compare = Rules is not null,
            Engine = Settings is null ? job.Options.Engine : Settings.Engine ?? SearchEngine.Auto,
            Sweep = [.. Sweep?.Select(point => point?.Budget ?? 0) ?? []],
        };

        // More alternatives may have been asked for than there are.
        var asked = Alternatives is null ? [0] : Enumerable.Range(0, JobOptions.MaxAlternatives + 1).Skip(Alternatives.Count);
        return InputHash is not null && asked.Any(count => JobWriter.Hash(job with { Options = options with { Alternatives = count } }) == InputHash);
    }

    private IEnumerable<Diagnostic> CheckAccounts(Problem problem)
    {
        var selection = problem.SelectionOf(Selected);
        return
        [
            .. Bound < Score - OptimalGap || (Status == SolveStatus.Optimal && Bound > Score + OptimalGap)
                ? [new Diagnostic("score-mismatch", "/bound", "The result's bound is below its score, or too far above it for an optimal one.")]
                : Array.Empty<Diagnostic>(),
            .. Status is { } status && (status == SolveStatus.Counted) != problem.Job.Options.Rule.IsCount()
                ? [new Diagnostic("score-mismatch", "/status", "The result's status is not one that the job's rule gives.")]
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

    private IEnumerable<Diagnostic> CheckRules(Problem problem)
    {
        var result = problem.SelectionOf(Selected);
        return
            from entry in (Rules ?? []).Index()
            let stated = entry.Item
            where stated?.Selected is not null
            let computed = Comparisons.Describe(problem, stated.Rule, problem.SelectionOf(stated.Selected!), result)
            where !Gist(stated).Equals(Gist(computed))
            select new Diagnostic("totals-mismatch", $"/rules/{entry.Index}", $"The figures of {Prose.Quote(stated.Rule)} do not follow from its selection.");

        static object Gist(RuleOutcome rule) => (rule.Selected!.Count, rule.Sound, rule.Votes, rule.Totals?.Cost, rule.VotersWithNothing, rule.FundingPerVoter);
    }
}

public sealed record PublishedSettings(decimal? TimeLimitSeconds)
{
    public SearchEngine? Engine { get; init; }
}
