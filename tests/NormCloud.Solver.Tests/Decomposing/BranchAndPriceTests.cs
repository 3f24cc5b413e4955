using NormCloud.Benchmarks;
using NormCloud.Core.Checking;
using NormCloud.Core.Graphs;
using NormCloud.Core.Results;
using NormCloud.Solver.Decomposing;
using NormCloud.Solver.Knapsacks;
using NormCloud.Solver.Packings;
using NormCloud.Solver.Searching;

namespace NormCloud.Solver.Tests.Decomposing;

public sealed class BranchAndPriceTests
{
    [Fact]
    public void It_lists_the_best_selections_of_small_packings_whatever_the_starting_prices()
    {
        var tally = new Tally();
        Solving.ForSeeds(1_500, seed =>
        {
            var random = new Random(seed);
            var packing = RandomPacking(random);
            var rates = Array.ConvertAll(packing.Budgets.Limits, limit => random.Next(3) * random.NextDouble() * packing.TypicalGain * packing.Count / (limit + 1));
            var incumbents = new Incumbents(seed % 3 == 0 ? 4 : 1);
            var tuning = new Tuning { FirstCore = 1 + (seed % 4), NodesPerCore = seed % 5 };

            DecomposedSearch.Run(packing, rates, incumbents, Solving.Context(tuning, tally), long.MaxValue);

            Assert.True(incumbents.IsSettled);
            Assert.Equal(Sound(packing).Select(packing.Gains.SumOf).OrderDescending().Take(incumbents.Capacity), incumbents.Selections.Select(found => found.Gain));
            Assert.All(incumbents.Selections, found => Assert.NotNull(packing.Restrict(found.Chosen, _ => false)));
        });

        Assert.InRange(tally[Technique.FineDecomposition], 100, long.MaxValue);
    }

    [Fact]
    public void No_selection_gains_more_than_the_bound_less_the_loss_of_any_of_its_variables()
    {
        Solving.ForSeeds(600, seed =>
        {
            var random = new Random(seed);
            var packing = RandomPacking(random);
            var decomposition = new Decomposition(packing, Array.ConvertAll(packing.Budgets.Limits, _ => 1.0), isFine: seed % 2 == 0);
            var lagrangian = new Lagrangian(packing, decomposition, new Effort(long.MaxValue, Solving.Context().Deadline));
            var free = new Fixing[packing.Count];
            var scale = seed % 7 == 0 ? 1e30 : packing.TypicalGain;

            lagrangian.Evaluate([.. decomposition.Links.Select(link => random.NextDouble() * scale / link.Coefficients.Max())], free);
            var (with, without) = lagrangian.Losses(free, 1L << 60);

            foreach (var chosen in Sound(packing))
            {
                var loss = chosen.Select((isChosen, variable) => isChosen ? with[variable] : without[variable]).Max();
                Assert.InRange(packing.Gains.SumOf(chosen) << lagrangian.Shift, long.MinValue, lagrangian.Bound - loss);
            }
        });
    }

    [Fact]
    public void Cities_reach_the_score_of_the_plain_program_whoever_wins_the_race()
    {
        var tally = new Tally();
        Solving.ForSeeds(15, seed =>
        {
            var problem = NetGenerator.Make(Families.OfCities[seed % 5], 100 + (10 * seed), seed).Validated();
            var peer = Peers.Solve(Contender.CpSat2, problem, 300);
            Assert.True(peer.IsProved);
            foreach (var tuning in (Tuning[])[Tuning.Default, new() { FewInDoubt = 0, NodesPerCore = 1, FirstDecomposed = 50 }, new() { StepsBeforeRace = 1, StepsPerRaceUnit = 1 }])
            {
                var result = Engine.Solve(problem, Solving.Context(tuning, tally));
                Assert.Equal((SolveStatus.Optimal, Appraisal.Of(problem, peer.Selected!).Totals.Representation), (result.Status, result.Totals.Representation));
                Assert.Equal(result.Selected, Engine.Solve(problem, Solving.Context(tuning)).Selected);
            }
        });

        Assert.All([Technique.Decomposition, Technique.Race], technique => Assert.InRange(tally[technique], 3, long.MaxValue));
    }

    private static List<bool[]> Sound(Packing packing)
    {
        var packer = new Packer(packing);
        var found = new List<bool[]>();
        Extend(0);
        return found;

        void Extend(int from)
        {
            found.Add([.. packer.Chosen]);
            foreach (var variable in Enumerable.Range(from, packing.Count - from).Where(packer.TryAdd))
            {
                Extend(variable + 1);
                packer.RemoveLast();
            }
        }
    }

    /// <summary>Budgets that overlap at random, with conflicts, negative gains, ties and numbers near the top of their range.</summary>
    private static Packing RandomPacking(Random random)
    {
        var count = random.Next(3, 15);
        var mostGain = random.GetItems([3, 1_000, 1L << 53], 1)[0];
        var mostCost = random.GetItems([4, 1_000, 1L << 55], 1)[0];
        var costs = Array.ConvertAll(new long[count], _ => random.NextInt64(1, mostCost));
        var limits = new long[random.Next(2, 6)];
        var rows = new Adjacency.Builder();
        foreach (var cost in costs)
        {
            foreach (var budget in Enumerable.Range(0, limits.Length).Where(_ => random.Next(5) < 3))
            {
                rows.Add(budget);
                limits[budget] += random.Next(2) * cost;
            }

            rows.EndRow();
        }

        var budgets = new Budgets(costs, limits, rows.Build(), Indices.Below(limits.Length));
        var conflicts = new Conflicts(count, Rows(random.Next(count), 2), Rows(random.Next(3), 3), new Ancestry(count, [], new Adjacency.Builder().Build()));
        var gains = Array.ConvertAll(costs, _ => random.NextInt64(-mostGain / 3, mostGain));
        return new Packing(gains, conflicts, random.Next(3) == 0 ? budgets.WithCardinality(random.Next(1, 6)) : budgets);

        Adjacency Rows(int many, int shortest)
        {
            var lists = new Adjacency.Builder();
            for (; many > 0; many--)
            {
                lists.AddRow([.. Enumerable.Range(0, count).OrderBy(_ => random.Next()).Take(shortest + random.Next(2)).Order()]);
            }

            return lists.Build();
        }
    }
}
