using NormCloud.Core.Jobs;

namespace NormCloud.Solver.Tests.Oracle;

/// <summary>Random jobs with what a city's vote adds: local rules, ballots, and values that are graded and partly ordered.</summary>
internal sealed class RandomVote(int seed)
{
    private static readonly string[] Values = ["a", "b", "c", "d", "e", "f"];

    private readonly Random random = new(~seed);

    public static Job Make(int seed, int size, int reach = int.MaxValue)
    {
        var vote = new RandomVote(seed);
        var job = vote.WithLocalRules(RandomJob.Make(seed, size, reach), 0.5);
        job = vote.Chance(0.4) ? vote.WithBallots(job) : job;
        return vote.Chance(0.4) ? vote.WithPartialOrder(job) : job;
    }

    /// <summary>Few voters and small sums, so that rates and balances often tie exactly.</summary>
    public static Job Election(int seed, int size)
    {
        var vote = new RandomVote(seed);
        var job = vote.WithBallots(vote.WithLocalRules(RandomJob.Make(seed, size), 0.25));
        var unit = vote.Chance(0.3) ? 0.25m : 1;
        var step = vote.Chance(0.5) ? 6 : 1;
        return job with
        {
            Norms = [.. job.Norms.Select(norm => norm with { Cost = vote.Next(0, 48 / step) * step * unit, Support = vote.Chance(0.9) ? null : norm.Support })],
            Relations = vote.Chance(0.5) ? new Relations() : job.Relations,
            Budget = vote.Next(1, 16 * size) * unit,
            GroupBudgets = job.GroupBudgets.Keys.Where(_ => vote.Chance(0.3)).ToDictionary(group => group, _ => vote.Next(0, 80) * unit),
        };
    }

    private int Next(int least, int beyond) => random.Next(least, beyond);

    private bool Chance(double probability) => random.NextDouble() < probability;

    private Job WithLocalRules(Job job, double chance) => job with
    {
        Representation = Chance(0.5) ? job.Representation : Chance(0.7) ? Representation.Support : Representation.CostWeighted,
        Options = job.Options with
        {
            MinSupport = Chance(chance / 2) ? job.Norms[Next(0, job.Norms.Count)].Support % 7 : null,
            MaxSelected = Chance(chance) ? Next(1, 2 + (job.Norms.Count / 4)) : null,
            InheritConflicts = Chance(chance),
            PoolSupport = Chance(chance),
        },
    };

    private Job WithBallots(Job job)
    {
        var ballots = new Ballots.Builder();
        var appeal = job.Norms.Select(_ => random.NextDouble() * 0.6).ToList();
        for (var left = Next(1, 12); left > 0; left--)
        {
            foreach (var norm in job.Norms.Where((_, at) => Chance(appeal[at])))
            {
                ballots.Approve(norm.Id);
            }

            ballots.Cast(Chance(0.7) ? 1 : Next(2, 5));
        }

        return job with { Ballots = ballots.Build() };
    }

    private Job WithPartialOrder(Job job)
    {
        string[][] chains = [.. Enumerable.Range(0, Next(1, 5)).Select(_ => Values.Where(_ => Chance(0.4)).DefaultIfEmpty("c").ToArray())];
        string[] ordered = [.. chains.SelectMany(chain => chain).Distinct()];
        return job with
        {
            Values = [],
            ValueOrder = chains,
            Weights = new Weights(Next(0, 3), job.Weights?.Cost ?? 0, Next(1, 4)),
            Norms = [.. job.Norms.Select(Graded)],
        };

        Norm Graded(Norm norm)
        {
            var promoted = Degrees();
            var demoted = Degrees();
            return norm with { Promotes = [.. promoted.Keys], PromotionDegrees = promoted, Demotes = [.. demoted.Keys], DemotionDegrees = Chance(0.5) ? demoted : null };
        }

        Dictionary<string, decimal> Degrees() => ordered.Where(_ => Chance(0.3)).ToDictionary(value => value, _ => Next(1, 9) / 8m);
    }
}
