using NormCloud.Benchmarks;
using NormCloud.Core.Checking;
using NormCloud.Core.Jobs;
using NormCloud.Core.Results;
using NormCloud.Core.Validation;
using NormCloud.Solver.Tests.Oracle;

namespace NormCloud.Solver.Tests;

/// <summary>Nets too large to try exhaustively, against the plain integer program with nothing reduced.</summary>
public sealed class UnreducedTests
{
    [Fact]
    public void Nets_of_50_to_300_norms_reach_its_score_by_every_method()
    {
        var (tally, compared) = (new Tally(), 0);
        Solving.ForSeeds(60, seed =>
        {
            if (Validator.Validate(Net(seed), JobLimits.Default, new DiagnosticList()) is not { } problem)
            {
                return;
            }

            var peer = Peers.Solve(Contender.CpSat8, problem, 300);
            Assert.True(peer.IsProved);
            var score = Appraisal.Of(problem, peer.Selected!).Score.ToDouble();
            foreach (var tuning in Solving.Tunings)
            {
                var result = Engine.Solve(problem, Solving.Context(tuning, tally));
                Assert.Equal(SolveStatus.Optimal, result.Status);
                Assert.Equal(score, result.Score, 1e-10);
                Assert.InRange(result.Bound, score, score + 1e-9);
            }

            compared++;
        });
        Assert.InRange(compared, 50, 60);
        Assert.All(Solving.CommonTechniques, technique => Assert.InRange(tally[technique], 5, long.MaxValue));
    }

    [Fact]
    public void An_optimal_result_does_not_depend_on_the_order_of_the_job()
    {
        Solving.ForSeeds(40, seed =>
        {
            var job = seed % 8 == 7 ? Solving.Dense(60, 0.3, seed) : Net(seed);
            job = job with { Options = new JobOptions { InForce = InForcePolicy.Replaceable, Alternatives = seed % 5 == 0 ? 2 : 0 } };
            var (random, tuning) = (new Random(seed), Solving.Tunings[seed / 2 % Solving.Tunings.Count]);
            var shuffled = job with
            {
                Norms = Shuffled(job.Norms),
                GroupBudgets = Shuffled(job.GroupBudgets).ToDictionary(),
                Relations = new Relations
                {
                    Generalises = Shuffled(job.Relations.Generalises),
                    Exclusive = Shuffled(job.Relations.Exclusive.Concat(job.Relations.Exclusive.Take(3)).Select(Shuffled)),
                    Substitutable = Shuffled(job.Relations.Substitutable.Select(Shuffled)),
                },
            };

            Assert.Equal(Selections(job), Selections(shuffled));

            T[] Shuffled<T>(IEnumerable<T> items) => [.. items.OrderBy(_ => random.Next())];

            string[] Selections(Job version)
            {
                var result = version.Solved(tuning);
                Assert.Equal(SolveStatus.Optimal, result.Status);
                return [Solving.Key(result.Selected), .. (result.Alternatives ?? []).Select(alternative => Solving.Key(alternative.Selected))];
            }
        });
    }

    private static Job Net(int seed) => seed % 2 == 0
        ? NetGenerator.Make((Family)(seed / 2 % 5), 50 + (seed * 37 % 251), seed)
        : RandomJob.Make(seed, 50 + (seed * 37 % 60), reach: 6 + (seed % 20));
}
