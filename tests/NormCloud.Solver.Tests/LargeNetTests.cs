using NormCloud.Benchmarks;
using NormCloud.Core.Jobs;
using NormCloud.Core.Results;
using NormCloud.Core.Validation;
using NormCloud.Formats;

namespace NormCloud.Solver.Tests;

/// <summary>Shapes on which recursion would overflow the stack, or pairs would not fit in memory.</summary>
public sealed class LargeNetTests
{
    [Theory]
    [InlineData(null, "n0", 100_000)]
    [InlineData(40_000, "n60000", 40_000)]
    public void A_chain_100_000_deep(int? budget, string selected, int representation)
    {
        var job = new Job
        {
            Norms = Norms(100_000, number => new Norm { Id = Id(number), Cost = 100_000 - number }),
            Relations = new Relations { Generalises = [.. Enumerable.Range(1, 99_999).Select(number => new[] { Id(number - 1), Id(number) })] },
            Budget = budget,
        };

        var result = job.Solved();

        Assert.Equal((SolveStatus.Optimal, selected, representation), (result.Status, Assert.Single(result.Selected), (int)result.Totals.Representation));
        Assert.Equal([selected], result.Decisions[^1].Because);
    }

    [Fact]
    public void One_exclusive_list_of_50_000()
    {
        var norms = Norms(50_000, number => new Norm { Id = Id(number), Support = number, Cost = number });
        var job = new Job { Norms = norms, Relations = new Relations { Exclusive = [[.. norms.Select(norm => norm.Id)]] }, Budget = 31_415.9m };

        var result = job.Solved();

        Assert.Equal((SolveStatus.Optimal, "n31415"), (result.Status, Assert.Single(result.Selected)));
    }

    [Fact]
    public void A_densely_layered_hierarchy()
    {
        const int Width = 10;
        var edges = Enumerable.Range(Width, 9_990).SelectMany(child => Enumerable.Range((child / Width * Width) - Width, Width), (child, parent) => new[] { Id(parent), Id(child) });
        var job = new Job { Norms = Norms(10_000, number => new Norm { Id = Id(number) }), Relations = new Relations { Generalises = [.. edges] } };

        var result = job.Solved();

        Assert.Equal((SolveStatus.Optimal, Solving.Key(Enumerable.Range(0, Width).Select(Id))), (result.Status, Solving.Key(result.Selected)));
    }

    [Fact]
    public void A_parent_of_50_000_that_does_not_fit()
    {
        var job = new Job
        {
            Norms = Norms(50_001, number => new Norm { Id = Id(number), Support = number, Cost = number == 0 ? 2 : 0 }),
            Relations = new Relations { Generalises = [.. Enumerable.Range(1, 50_000).Select(number => new[] { Id(0), Id(number) })] },
            Budget = 1,
        };

        var result = job.Solved();

        Assert.Equal((SolveStatus.Optimal, 49_999), (result.Status, result.Selected.Count));
        Assert.Equal((Outcome.NarrowerSelected, 20, 49_999), (result.Decisions[0].Outcome, result.Decisions[0].Because.Count, result.Decisions[0].BecauseCount));
        Assert.Equal(Outcome.SiblingRule, result.Decisions[1].Outcome);
    }

    [Fact]
    public void Every_family_of_portals_is_proved_at_10_000_norms() =>
        Assert.All(Families.OfPortals, family => Assert.Equal(SolveStatus.Optimal, NetGenerator.Make(family, 10_000, 7).Solved().Status));

    [Theory]
    [InlineData(2, 1_830)]
    [InlineData(3, 1_837)]
    public void Duplicates_across_districts_are_proved_at_the_optimum_that_HiGHS_proves(int seed, int representation)
    {
        var result = NetGenerator.Make(Family.Duplicates, 10_000, seed).Solved();

        Assert.Equal((SolveStatus.Optimal, representation), (result.Status, (int)result.Totals.Representation));
    }

    [Theory]
    [InlineData("barcelona", 45_803)]
    [InlineData("as-22july06", 19_660)]
    [InlineData("power-grid", 2_738)]
    [InlineData("email", 539)]
    [InlineData("sparse-random-1000", 10_308)]
    [InlineData("c1-120", 210)]
    public void A_published_optimum_is_proved(string name, int representation)
    {
        var file = Checkout.Case($"public/{name}.json");

        var result = Intake.Read(new InputFile(file, File.ReadAllBytes(file)), JobLimits.Default).Problem!.Job.Solved();

        Assert.Equal((SolveStatus.Optimal, representation), (result.Status, (int)result.Totals.Representation));
    }

    private static string Id(int number) => $"n{number}";

    private static Norm[] Norms(int count, Func<int, Norm> make) => [.. Enumerable.Range(0, count).Select(make)];
}
