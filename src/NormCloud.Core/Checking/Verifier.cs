using System.Globalization;
using NormCloud.Core.Counting;
using NormCloud.Core.Jobs;
using NormCloud.Core.Model;
using NormCloud.Core.Results;
using NormCloud.Core.Validation;

namespace NormCloud.Core.Checking;

/// <summary>Rechecks a published result against its job without a solver. It repeats a count, but does not prove optimality again.</summary>
public static class Verifier
{
    // A score printed to ten places still verifies.
    private const double ScoreTolerance = 1e-10;

    public static IReadOnlyList<Diagnostic> Verify(Problem problem, Result result) =>
        Verify(problem, result.Selected, result.Score, result.Totals, result.InputHash);

    /// <summary>What is wrong with the claims; nothing if all hold. Totals and hash are checked where given.</summary>
    public static IReadOnlyList<Diagnostic> Verify(Problem problem, IReadOnlyList<string> selected, double score, Totals? totals, string? inputHash)
    {
        var faults = new DiagnosticList();
        if (inputHash is not null && JobWriter.Hash(problem.Job) is var actual && actual != inputHash)
        {
            faults.Error("hash-mismatch", "/inputHash", $"The result was made from other input: this job's hash is {actual}. Use the same file and the same options.", inputHash);
        }

        var selection = Resolve(problem.Job, selected, faults);
        foreach (var breach in Rules.BrokenBy(problem, selection).Take(DiagnosticList.Capacity))
        {
            faults.Error("rule-broken", "/selected", $"The selection breaks the {breach.Rule} rule: {breach.Text}.", breach.Rule);
        }

        var appraisal = Appraisal.Of(problem, selection);
        var trueScore = appraisal.Score.ToDouble();
        Compare("score-mismatch", "/score", score, trueScore, Math.Abs(score - trueScore) <= ScoreTolerance);
        if (totals is not null)
        {
            var (representation, cost, valueSupport) = appraisal.Totals;
            Compare("totals-mismatch", "/totals/cost", totals.Cost, cost, totals.Cost == cost);
            Compare("totals-mismatch", "/totals/representation", totals.Representation, representation, Near((double)totals.Representation, (double)representation));
            Compare("totals-mismatch", "/totals/valueSupport", totals.ValueSupport, valueSupport, Near(totals.ValueSupport, valueSupport));
            if (totals.Voters is { } voters && appraisal.Totals.Voters is { } trueVoters)
            {
                Compare("totals-mismatch", "/totals/voters", voters, trueVoters, voters == trueVoters);
            }

            if (totals.VotersServed is { } served && appraisal.Totals.VotersServed is { } trueServed)
            {
                Compare("totals-mismatch", "/totals/votersServed", served, trueServed, served == trueServed);
            }
        }

        if (!faults.HasErrors)
        {
            RepeatCount(problem, selection, faults);
        }

        return faults.Errors;

        void Compare(string code, string path, IFormattable stated, IFormattable computed, bool agree)
        {
            if (!agree)
            {
                var claim = stated.ToString(null, CultureInfo.InvariantCulture);
                faults.Error(code, path, $"The result states {claim}, but its selection gives {computed.ToString(null, CultureInfo.InvariantCulture)}.", claim);
            }
        }
    }

    private static void RepeatCount(Problem problem, bool[] selection, DiagnosticList faults)
    {
        var rule = problem.Job.Options.Rule;
        if (Count.Of(problem, rule, () => false) is not { } count)
        {
            return;
        }

        if (rule == SelectionRule.WideReach)
        {
            var served = problem.Electorate!.Served(selection);
            var wanted = problem.Electorate.Served(count.Selected);
            if (served < wanted)
            {
                faults.Error("recount-differs", "/selected", $"The selection serves {Prose.Amount(served)} voters, fewer than the {Prose.Amount(wanted)} of Equal Shares.");
            }

            return;
        }

        foreach (var norm in Enumerable.Range(0, selection.Length).Where(norm => selection[norm] != count.Selected[norm]))
        {
            var id = problem.Job.Norms[norm].Id;
            var difference = selection[norm] ? "does not select" : "also selects";
            faults.Error("recount-differs", "/selected", $"Counting again {difference} {Prose.Quote(id)}.", id);
        }
    }

    // Tools that pass a result on often keep only a double's digits.
    private static bool Near(double stated, double computed) => Math.Abs(stated - computed) <= 1e-15 * Math.Abs(computed);

    private static bool[] Resolve(Job job, IReadOnlyList<string> ids, DiagnosticList faults)
    {
        var numbers = job.Norms.Index().ToDictionary(norm => norm.Item.Id, norm => norm.Index);
        var selection = new bool[numbers.Count];
        foreach (var (at, id) in ids.Index())
        {
            if (id is null || !numbers.TryGetValue(id, out var norm))
            {
                faults.Error("unknown-id", $"/selected/{at}", $"The job has no norm {Prose.Quote(id ?? "null")}.", id);
            }
            else if (selection[norm])
            {
                faults.Error("duplicate-id", $"/selected/{at}", $"{Prose.Quote(id)} is selected twice.", id);
            }
            else
            {
                selection[norm] = true;
            }
        }

        return selection;
    }
}
