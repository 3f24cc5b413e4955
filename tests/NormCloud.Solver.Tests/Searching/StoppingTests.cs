using NormCloud.Benchmarks;
using NormCloud.Core.Checking;
using NormCloud.Core.Jobs;
using NormCloud.Core.Results;
using NormCloud.Solver.Tests.Oracle;

namespace NormCloud.Solver.Tests.Searching;

public sealed class StoppingTests
{
    [Theory]
    [InlineData(null)]
    [InlineData(1_000)]
    public void The_time_limit_ends_a_hard_net_with_a_sound_selection(int? budget)
    {
        var options = new JobOptions { TimeLimitSeconds = 1, BreakTies = true, Alternatives = 2 };
        var problem = (Solving.Dense(400, 0.1, 1) with { Budget = budget, Options = options }).Validated();

        var result = Engine.Solve(problem, null, TestContext.Current.CancellationToken);

        Assert.Equal((SolveStatus.Feasible, false, false, false), (result.Status, result.TiesBroken, result.AlternativesProved, result.AllTiesListed));
        Assert.InRange(result.Score, 0.05, result.Bound - 0.001);
        Assert.Empty(Verifier.Verify(problem, result));
        Assert.DoesNotContain(result.Decisions, decision => decision.Outcome == Outcome.NoGain);
    }

    [Fact]
    public void A_cancel_before_the_start_leaves_a_true_bound_and_nothing_to_add_or_drop()
    {
        var stopped = 0;
        Solving.ForSeeds(300, seed =>
        {
            var job = RandomJob.Make(seed + 50_000, 9);
            if (new Exhaustive(job) is { Scores.Count: > 0 } oracle)
            {
                var result = Engine.Solve(job.Validated(), null, new CancellationToken(canceled: true));

                Assert.InRange(oracle.Best.ToDouble(), result.Score, result.Bound);
                ExhaustiveTests.CheckNothingToAddOrDrop(oracle, oracle.Mask(result.Selected), 9);
                stopped += result.Status == SolveStatus.Feasible ? 1 : 0;
            }
        });
        Assert.InRange(stopped, 100, 300);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    [InlineData(4)]
    public void A_cancel_at_any_report_keeps_what_was_reported(int tuning)
    {
        var problem = NetGenerator.Make(Family.Tangled, 250, 1).Validated();
        var full = new Recorder(_ => { });
        var best = Engine.Solve(problem, Solving.Context(Solving.Tunings[tuning]), full).Score;

        Assert.InRange(full.Reports.Count, 4, int.MaxValue);
        Assert.Equal((best, best), (full.Reports[^1].BestScore, full.Reports[^1].Bound));
        Assert.All(full.Reports.Zip(full.Reports.Skip(1)), step => Assert.True(step.First.BestScore <= step.Second.BestScore && step.First.Bound >= step.Second.Bound));
        for (var stopAt = 1; stopAt <= full.Reports.Count; stopAt += 1 + (stopAt / 4))
        {
            using var cancellation = new CancellationTokenSource();
            var recorder = new Recorder(count => (count == stopAt ? cancellation : null)?.Cancel());

            var result = Engine.Solve(problem, new SolveContext(new Deadline(600, cancellation.Token), Solving.Tunings[tuning], new Tally()), recorder);

            Assert.InRange(result.Score, recorder.Reports[^1].BestScore, best);
            Assert.InRange(best, result.Score, result.Bound);
            Assert.True(result.Status == SolveStatus.Feasible || result.Score == best);
        }
    }

    private sealed class Recorder(Action<int> afterReport) : IProgress<SolveProgress>
    {
        public List<SolveProgress> Reports { get; } = [];

        public void Report(SolveProgress value)
        {
            Reports.Add(value);
            afterReport(Reports.Count);
        }
    }
}
