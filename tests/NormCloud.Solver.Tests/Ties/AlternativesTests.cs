using NormCloud.Core.Jobs;
using NormCloud.Solver.Tests.Oracle;

namespace NormCloud.Solver.Tests.Ties;

public sealed class AlternativesTests
{
    [Fact]
    public void They_are_the_next_best_of_exhaustive_search()
    {
        var verdicts = new HashSet<bool?>();
        Solving.ForSeeds(600, seed =>
        {
            var job = RandomJob.Make(seed + 10_000, 1 + (seed / 5 % 11));
            var (oracle, wanted) = (new Exhaustive(job), seed % 15 == 0 ? 100 : 1 + (seed % 4));
            if (oracle.Scores.Count == 0)
            {
                return;
            }

            var result = (job with { Options = job.Options with { Alternatives = wanted } }).Solved(Solving.Tunings[seed % Solving.Tunings.Count]);
            int[] listed = [oracle.Mask(result.Selected), .. result.Alternatives!.Select(alternative => oracle.Mask(alternative.Selected))];
            Assert.Distinct(listed);
            Assert.True(result.AlternativesProved);
            Assert.Equal(listed.Skip(1).Select(set => oracle.Scores[set].ToDouble()), result.Alternatives!.Select(alternative => alternative.Score));
            Assert.Equal(
                oracle.Scores.Values.OrderDescending().Take(wanted + 1).Select(score => score.ToDouble()),
                listed.Select(set => oracle.Scores[set].ToDouble()),
                (expected, actual) => Math.Abs(expected - actual) < 1e-13);

            var unlisted = oracle.Scores.ExceptBy(listed, entry => entry.Key).Select(entry => (oracle.Best - entry.Value).ToDouble()).ToList();
            Assert.True(result.AllTiesListed == true ? !unlisted.Contains(0) : unlisted.Min() < 1e-13);
            verdicts.Add(result.AllTiesListed);
        });
        Assert.Equal(2, verdicts.Count);
    }

    [Fact]
    public void Duplicates_that_a_reduction_would_merge_are_all_listed()
    {
        string[] ids = [.. Enumerable.Range(0, 40).Select(number => $"copy{number}")];
        var job = new Job
        {
            Norms = [.. ids.Select(id => new Norm { Id = id, Cost = 5 })],
            Relations = new Relations { Substitutable = [ids] },
            Options = new JobOptions { Alternatives = 39 },
        };

        var result = job.Solved();

        Assert.Equal(Solving.Key(ids), Solving.Key(result.Selected.Concat(result.Alternatives!.SelectMany(alternative => alternative.Selected))));
        Assert.True(result.AllTiesListed);
    }
}
