using NormCloud.Core.Jobs;

namespace NormCloud.Solver.Tests.Oracle;

/// <summary>Jobs that draw on every feature of the model. Only their required norms can make them invalid.</summary>
internal sealed class RandomJob
{
    private static readonly string[] Groups = ["north", "south", "parks"];

    private readonly Random random;
    private readonly int size;
    private readonly HashSet<(int, int)> related = [];

    private RandomJob(int seed, int size) => (random, this.size) = (new Random(seed), size);

    /// <param name="reach">How far apart in number related norms lie at most.</param>
    public static Job Make(int seed, int size, int reach = int.MaxValue) => new RandomJob(seed, size).Make(Math.Min(reach, size));

    private static string Id(int number) => $"n{number * 7 % 11}-{number}";

    private Job Make(int reach)
    {
        var generalises = Lists(random.Next(2 * size), 2, reach).Select(pair => pair.Order().ToArray()).ToList();
        var substitutable = Lists(random.Next(1 + (size / 4)), 3, reach);
        var exclusive = Lists(random.Next(Chance(0.3) ? 3 * size : size), Chance(0.3) ? 6 : 2, reach);
        var values = Values();
        var (costKind, groupKind, representation) = (random.Next(5), random.Next(3), (Representation)random.Next(5));
        var mostSupport = Chance(0.5) ? 4 : 1000;
        Norm[] norms = [.. Enumerable.Range(0, size).Select(number => new Norm
        {
            Id = Id(number),
            Cost = Cost(costKind),
            Support = Chance(0.1) ? null : random.Next(mostSupport) / (Chance(0.05) ? 4m : 1),
            Power = representation == Representation.Custom ? (size - number) / 2 * 1.5m : null,
            Promotes = Some([.. values.SelectMany(rank => rank)], 3),
            Demotes = Some([.. values.SelectMany(rank => rank)], 2),
            Groups = groupKind == 0 ? [] : groupKind == 1 ? [Groups[number * Groups.Length / size]] : Some(Groups, 3),
            InForce = Chance(0.3 / size),
        })];
        var budget = Chance(0.2) ? (decimal?)null : Chance(0.06) ? 0 : Budget(norms);
        var weights = new Weights(random.Next(4), budget is null ? 0 : random.Next(3), values.Count == 0 ? 0 : random.Next(4) / 2m);
        var (require, forbid) = (Chance(0.2) ? random.Next(size) : -1, Chance(0.2) ? random.Next(size) : -1);
        return new Job
        {
            Norms = [.. norms.OrderBy(_ => random.Next())],
            Relations = new Relations { Generalises = Named(generalises), Exclusive = Named(exclusive), Substitutable = Named(substitutable) },
            Representation = representation,
            Budget = budget,
            GroupBudgets = Groups.Where(_ => groupKind > 0 && Chance(0.8)).ToDictionary(group => group, group => Budget(norms.Where(norm => norm.Groups.Contains(group)))),
            Values = values,
            Weights = Chance(0.3) || weights == new Weights() ? null : weights,
            Options = new JobOptions
            {
                SiblingRule = Chance(0.8),
                InForce = Chance(0.7) ? InForcePolicy.Preserve : InForcePolicy.Replaceable,
                Require = require < 0 ? [] : [Id(require)],
                Forbid = forbid < 0 ? [] : [Id(forbid)],
            },
        };
    }

    private static string[][] Named(List<int[]> lists) => [.. lists.Select(list => Array.ConvertAll(list, Id))];

    private bool Chance(double probability) => random.NextDouble() < probability;

    private string[] Some(string[] names, int fewerThan) => [.. names.OrderBy(_ => random.Next()).Take(random.Next(fewerThan))];

    private decimal Cost(int kind) => Chance(0.1) ? 0 : kind switch
    {
        0 => random.Next(1, 5),
        1 => random.Next(1, 40) / 10m,
        2 => 25_000_000 + (random.NextInt64(90_000_000_000) / 100m),
        3 => 30_000_000 + (random.Next(4) / 100m),
        _ => random.Next(100, 1_000_000) / 100m,
    };

    // Some selection fits it to the cent, or misses it by one.
    private decimal Budget(IEnumerable<Norm> norms) => Math.Max(0, norms.Where(_ => Chance(0.3)).Sum(norm => norm.Cost!.Value) - (Chance(0.3) ? 0.01m : 0));

    private List<string[]> Values()
    {
        var (count, ranks) = (Chance(0.4) ? 0 : Chance(0.2) ? 100 : random.Next(1, 6), new List<string[]>());
        for (var value = 0; value < count; value += ranks[^1].Length)
        {
            ranks.Add([.. Enumerable.Range(value, Math.Min(count - value, Chance(0.2) ? 2 : 1)).Select(number => $"v{number}")]);
        }

        return ranks;
    }

    /// <summary>Lists of norms, none of which holds a pair that an earlier one does.</summary>
    private List<int[]> Lists(int tries, int longest, int reach)
    {
        var lists = new List<int[]>();
        for (; tries > 0; tries--)
        {
            var start = random.Next(size - reach + 1);
            int[] list = [.. Enumerable.Range(0, random.Next(2, longest + 1)).Select(_ => start + random.Next(reach)).Distinct()];
            var pairs = list.SelectMany(_ => list, (first, second) => (first, second)).Where(pair => pair.first < pair.second).ToList();
            if (list.Length > 1 && !related.Overlaps(pairs))
            {
                related.UnionWith(pairs);
                lists.Add(list);
            }
        }

        return lists;
    }
}
