using NormCloud.Cli.Output;
using NormCloud.Cli.Shell;
using NormCloud.Core.Jobs;
using NormCloud.Core.Model;
using NormCloud.Core.Results;
using NormCloud.Core.Validation;
using NormCloud.Formats;

namespace NormCloud.Cli.Commands;

internal enum Verdict
{
    Confirmed,
    Refuted,
    Undecided,
}

/// <summary>What CP-SAT, given the plain integer program, makes of a result's claim that no selection scores higher.</summary>
/// <param name="Claimed">The result's score or, where it does not claim to be optimal, its bound.</param>
/// <param name="Score">Of the best selection that CP-SAT found.</param>
/// <param name="Selected">That selection, where it refutes the claim.</param>
internal sealed record Reproof(Verdict Verdict, double Claimed, double Score, double Bound, IReadOnlyList<string>? Selected)
{
    // What "optimal" allows, and a little for printing.
    private const double Tolerance = 2e-9;

    public static Reproof Of(Problem problem, PublishedResult published, CancellationToken interrupted)
    {
        var options = problem.Job.Options with { Engine = SearchEngine.CpSat, Alternatives = 0, BreakTies = false, Sweep = [], Compare = false };
        var plain = Intake.Adjust(problem.Job with { Options = options }, [], JobLimits.None);
        if (!plain.Accepted)
        {
            throw new CommandFailedException(ExitCode.Invalid, plain.Errors[0].Message);
        }

        var second = Solving.Run(plain.Problem, interrupted);
        var claimed = published is { Status: SolveStatus.Feasible, Bound: { } bound } ? bound : published.Score;

        // Where only representation is scored, the score is exact, and one vote more must not hide in the tolerance.
        var isExact = problem.Job.Weights is null or { Cost: 0, Values: 0 } && published is { Status: not SolveStatus.Feasible, Totals: not null };
        var isBeaten = second.Score > claimed + Tolerance || (isExact && (double)second.Totals.Representation > (double)published.Totals!.Representation * (1 + 1e-14));
        var verdict = isBeaten ? Verdict.Refuted : second.Bound <= claimed + Tolerance ? Verdict.Confirmed : Verdict.Undecided;
        return new Reproof(verdict, claimed, second.Score, second.Bound, isBeaten ? second.Selected : null);
    }

    public string Describe() => Verdict switch
    {
        Verdict.Confirmed => $"Confirmed: CP-SAT, given the plain integer program, proves that no selection scores above {Layout.Score(Claimed)}.",
        Verdict.Refuted => $"Refuted: CP-SAT found a sound selection that scores {Layout.Score(Score)}, above the {Layout.Score(Claimed)} that was claimed. --json lists it.",
        _ => $"Undecided: in the time given, CP-SAT found nothing better, but brought its bound down only to {Layout.Score(Bound)}. Raise --time-limit.",
    };
}
