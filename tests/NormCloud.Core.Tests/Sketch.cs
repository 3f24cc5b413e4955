using NormCloud.Core.Jobs;
using NormCloud.Core.Model;
using NormCloud.Core.Validation;

namespace NormCloud.Core.Tests;

/// <summary>Small jobs whose ids are single letters.</summary>
internal static class Sketch
{
    /// <summary>Each relation is written as words, one for each entry: "ab ac".</summary>
    public static Job Net(string ids, string generalises = "", string exclusive = "", string substitutable = "") => new()
    {
        Norms = [.. Ids(ids).Select(id => new Norm { Id = id })],
        Relations = new Relations { Generalises = Entries(generalises), Exclusive = Entries(exclusive), Substitutable = Entries(substitutable) },
    };

    public static string[] Ids(string letters) => [.. letters.Select(letter => $"{letter}")];

    public static Job Each(this Job job, Func<Norm, int, Norm> change) => job with { Norms = [.. job.Norms.Select(change)] };

    public static Job Costing(this Job job, params decimal[] costs) => job.Each((norm, at) => norm with { Cost = costs[at] });

    public static Job Supported(this Job job, params decimal[] supports) => job.Each((norm, at) => norm with { Support = supports[at] });

    /// <summary>Each ballot is a word of the ids that it approves.</summary>
    public static Job Voting(this Job job, params string[] ballots)
    {
        var builder = new Ballots.Builder();
        foreach (var ballot in ballots)
        {
            Array.ForEach(Ids(ballot), id => builder.Approve(id));
            builder.Cast();
        }

        return job with { Ballots = builder.Build() };
    }

    public static bool[] Selecting(this Problem problem, string ids) => [.. problem.Job.Norms.Select(norm => Ids(ids).Contains(norm.Id))];

    public static Problem Validated(this Job job)
    {
        var diagnostics = new DiagnosticList();
        var problem = Validator.Validate(job, JobLimits.Default, diagnostics);
        Assert.Empty(diagnostics.Errors);
        return problem!;
    }

    public static IReadOnlyList<Diagnostic> Errors(this Job job, JobLimits? limits = null)
    {
        var diagnostics = new DiagnosticList();
        Assert.Null(Validator.Validate(job, limits ?? JobLimits.Default, diagnostics));
        return diagnostics.Errors;
    }

    private static string[][] Entries(string words) => [.. words.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(Ids)];
}
