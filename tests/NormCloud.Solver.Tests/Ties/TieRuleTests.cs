using NormCloud.Benchmarks;
using NormCloud.Core.Jobs;
using NormCloud.Solver.Tests.Oracle;

namespace NormCloud.Solver.Tests.Ties;

public sealed class TieRuleTests
{
    [Fact]
    public void It_picks_what_exhaustive_search_picks()
    {
        var decidedBy = new List<string>();
        Solving.ForSeeds(900, seed =>
        {
            var job = RandomJob.Make(seed + 20_000, 1 + (seed / 5 % 10));
            var oracle = new Exhaustive(job);
            if (oracle.Scores.Count == 0)
            {
                return;
            }

            var result = (job with { Options = job.Options with { BreakTies = true } }).Solved(Solving.Tunings[seed % Solving.Tunings.Count]);
            var (best, ids) = (oracle.Best, job.Norms.Select(norm => norm.Id).Order(StringComparer.Ordinal).ToList());
            var ties = oracle.Scores.Keys.Where(set => oracle.Scores[set] == best)
                .OrderByDescending(oracle.Representation)
                .ThenBy(oracle.Cost)
                .ThenBy(set => string.Concat(ids.Select(id => oracle.Ids(set).Contains(id) ? 'a' : 'b')), StringComparer.Ordinal)
                .ToList();

            Assert.True(result.TiesBroken);
            Assert.InRange(result.Score, best.ToDouble() - 1e-13, best.ToDouble());
            ExhaustiveTests.CheckNothingToAddOrDrop(oracle, oracle.Mask(result.Selected), ids.Count);

            // Scores that differ by less than the rounding of the gains count as tied.
            if (!oracle.Scores.Values.Any(score => (best - score).ToDouble() is > 0 and < 1e-13))
            {
                Assert.Equal(oracle.Ids(ties[0]), result.Selected);
                decidedBy.Add(ties is not [var first, var second, ..] ? "score"
                    : oracle.Representation(first) != oracle.Representation(second) ? "representation"
                    : oracle.Cost(first) != oracle.Cost(second) ? "cost" : "id");
            }
        });
        Assert.All(["representation", "cost", "id"], stage => Assert.InRange(decidedBy.Count(stage.Equals), 3, int.MaxValue));
    }

    [Fact]
    public void Listing_and_CP_SAT_pick_the_same_in_larger_nets() => Solving.ForSeeds(10, seed =>
    {
        var job = NetGenerator.Make((Family)(seed % 5), 250, seed) with { Representation = Representation.Inclusion, Options = new JobOptions { BreakTies = true } };
        Assert.Equal(job.Solved(new Tuning { MostTies = 1 }).Selected, job.Solved().Selected);
    });

    [Fact]
    public void Equal_powers_under_district_budgets_are_settled_as_without_the_limit_that_speeds_them_up() => Solving.ForSeeds(6, seed =>
    {
        var job = NetGenerator.Make(Family.Duplicates, 120, seed) with { Options = new JobOptions { BreakTies = true } };
        job = job with { Norms = [.. job.Norms.Select(norm => norm with { Cost = Math.Ceiling(norm.Cost!.Value / 5_000) * 5_000 })] };

        var limited = job.Solved();

        // A limit of the job's own that binds nothing takes the place of the tie rule's.
        var unlimited = (job with { Options = job.Options with { MaxSelected = limited.Selected.Count + 1 } }).Solved();

        Assert.True(limited.TiesBroken);
        Assert.Equal(unlimited.Selected, limited.Selected);
    });

    [Theory]
    [InlineData(0)]
    [InlineData(4)]
    public void Among_many_equal_norms_the_first_ids_win(int tuning)
    {
        string[] ids = [.. Enumerable.Range(100, 90).Select(number => $"n{number}")];
        var job = new Job { Norms = [.. ids.Reverse().Select(id => new Norm { Id = id, Cost = 3 })], Budget = 200, Options = new JobOptions { BreakTies = true } };

        Assert.Equal(Solving.Key(ids[..66]), Solving.Key(job.Solved(Solving.Tunings[tuning]).Selected));
    }
}
