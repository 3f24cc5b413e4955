using NormCloud.Core.Jobs;
using NormCloud.Solver.Modelling;
using NormCloud.Solver.Pricing;
using NormCloud.Solver.Tests.Oracle;

namespace NormCloud.Solver.Tests.Pricing;

public sealed class RelaxationTests
{
    [Fact]
    public void No_selection_beats_the_bound_less_the_loss_of_a_norm_that_it_flips()
    {
        var (exact, rough) = (0, 0);
        Solving.ForSeeds(1_000, seed =>
        {
            var job = RandomJob.Make(seed + 40_000, 11) with
            {
                Budget = null,
                GroupBudgets = new Dictionary<string, decimal>(),
                Weights = null,
                Options = new JobOptions { InForce = InForcePolicy.Replaceable },
            };
            var (random, context) = (new Random(seed), Solving.Context(Solving.Tunings[seed % 4]));
            var encoding = new NetEncoding(job.Validated(), context.Tuning);
            var weights = Array.ConvertAll(encoding.NormOf, _ => (long)random.Next(-3, seed % 3 == 0 ? 5 : 40));

            var estimate = new Relaxation(encoding.Conflicts, context).Solve(weights);

            var sound = new Exhaustive(job).Scores.Keys.Select(set => Array.ConvertAll(encoding.NormOf, norm => Exhaustive.Has(set, norm))).ToList();
            foreach (var chosen in sound)
            {
                var loss = estimate.Losses.Where((_, variable) => chosen[variable] != estimate.Chosen[variable]).DefaultIfEmpty().Max();
                Assert.InRange(weights.SumOf(chosen), long.MinValue, estimate.Bound - loss);
            }

            Assert.True(!estimate.IsExact || (weights.SumOf(estimate.Chosen) == estimate.Bound && sound.Exists(estimate.Chosen.SequenceEqual)));
            (exact, rough) = estimate.IsExact ? (exact + 1, rough) : (exact, rough + 1);
        });
        Assert.True(exact > 500 && rough > 20, $"{exact} exact and {rough} rough");
    }
}
