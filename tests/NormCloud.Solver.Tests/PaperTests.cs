using System.Text;
using System.Text.Json;
using NormCloud.Core.Jobs;
using NormCloud.Core.Results;
using NormCloud.Core.Validation;
using NormCloud.Formats;

namespace NormCloud.Solver.Tests;

/// <summary>The worked examples of the paper, with every optimum.</summary>
public sealed class PaperTests
{
    [Theory]
    [InlineData(Representation.Unit, null, 0, 2.0 / 3, "n1 n4|n1 n5|n2 n4|n2 n5")]
    [InlineData(Representation.Inclusion, null, 0, 3.0 / 5, "n3")]
    [InlineData(Representation.Generalisation, null, 0, 1.0 / 2, "n1 n4|n1 n5|n2 n4|n2 n5")]
    [InlineData(Representation.Generalisation, 5, 0, 2.0 / 3, "n1")]
    [InlineData(Representation.Generalisation, 5, 6, 7.0 / 15, "n2")]
    [InlineData(Representation.Inclusion, 5, 0, 3.0 / 5, "n1")]
    [InlineData(Representation.Inclusion, 4, 0, 3.0 / 5, "n1")]
    [InlineData(Representation.Inclusion, 10, 0, 3.0 / 5, "n1|n1 n4|n1 n5")]
    [InlineData(Representation.Inclusion, 4, 6, 7.0 / 20, "n2|n4|n5")]
    [InlineData(Representation.Inclusion, 5, 6, 2.0 / 5, "n2|n4|n5")]
    [InlineData(Representation.Inclusion, 10, 6, 11.0 / 20, "n3")]
    public void Power_and_cost(Representation representation, int? budget, int firstCost, double score, string optima) =>
        Check(Airport(representation, budget, firstCost), score, optima);

    [Fact]
    public void Values_alone()
    {
        var job = Airport(Representation.Inclusion, null, 0);
        Norm[] norms = [.. job.Norms.Select(norm => norm with { Promotes = [norm.Id == "n1" ? "free movement" : "safety"] })];
        Check(job with { Norms = norms, Values = [["free movement"], ["safety"]], Weights = new Weights(Values: 1) }, 0.5, "n1 n4|n1 n5");
    }

    [Theory]
    [InlineData(InForcePolicy.Preserve, 0, 1.0 / 2, "n6 n7")]
    [InlineData(InForcePolicy.Replaceable, 0, 3.0 / 5, "n1|n1 n6")]
    [InlineData(InForcePolicy.Replaceable, 6, 1.0 / 2, "n6|n7|n6 n7")]
    public void Norms_in_force(InForcePolicy policy, int firstCost, double score, string optima)
    {
        var job = Airport(Representation.Generalisation, 5, firstCost);
        job = job with
        {
            Norms = [.. job.Norms, new Norm { Id = "n6", Cost = 1, InForce = true }, new Norm { Id = "n7", Cost = 1, InForce = true }],
            Relations = job.Relations with { Exclusive = [.. job.Relations.Exclusive, ["n7", "n1"]] },
            Options = new JobOptions { InForce = policy },
        };
        Check(job, score, optima);
    }

    [Fact]
    public void The_published_file_of_cases_agrees()
    {
        using var cases = JsonDocument.Parse(File.ReadAllBytes(Checkout.Case("paper.json")));
        Assert.Equal(15, cases.RootElement.GetArrayLength());
        foreach (var example in cases.RootElement.EnumerateArray())
        {
            var job = Intake.Read(new InputFile("job.json", Encoding.UTF8.GetBytes(example.GetProperty("job").GetRawText())), JobLimits.Default).Problem!.Job;
            var score = Array.ConvertAll(example.GetProperty("score").GetString()!.Split('/'), int.Parse);
            Check(job, (double)score[0] / score[1], string.Join('|', example.GetProperty("optima").Deserialize<string[][]>()!.Select(Solving.Key)));
        }
    }

    private static Job Airport(Representation representation, int? budget, int firstCost) => new()
    {
        Norms = [.. new[] { firstCost, 2, 5, 2, 2 }.Select((cost, at) => new Norm { Id = $"n{at + 1}", Cost = cost })],
        Relations = new Relations { Generalises = [["n3", "n4"], ["n3", "n5"]], Exclusive = [["n1", "n2"], ["n1", "n3"]], Substitutable = [["n2", "n3"]] },
        Representation = representation,
        Budget = budget,
        Weights = budget is null ? null : new Weights(0.5m, 0.5m),
    };

    private static void Check(Job job, double score, string optima)
    {
        var result = (job with { Options = job.Options with { Alternatives = 5 } }).Solved();

        Assert.Equal((SolveStatus.Optimal, score, score, true), (result.Status, result.Score, result.Bound, result.AllTiesListed));
        var listed = result.Alternatives!.Where(alternative => alternative.Score == score).Select(alternative => alternative.Selected).Append(result.Selected);
        Assert.Equal(optima.Split('|').Order(StringComparer.Ordinal), listed.Select(Solving.Key).Order(StringComparer.Ordinal));
    }
}
