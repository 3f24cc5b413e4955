using NormCloud.Core.Jobs;

namespace NormCloud.Benchmarks;

/// <summary>Synthetic jobs shaped like a city's vote: up to 18 districts with budgets of their own, under a city budget that binds too.</summary>
internal sealed class CityGenerator
{
    private const int Themes = 8;

    private static readonly int[] Roundings = [1, 10, 100, 1_000, 1_000, 5_000, 10_000];

    private readonly Family family;
    private readonly Random random;
    private readonly double[] turnouts;
    private readonly List<Norm> norms = [];
    private readonly List<int> ideaOf = [];

    private CityGenerator(Family family, int size, int seed)
    {
        this.family = family;
        random = new Random((seed * 1_000_003) + (size * 7) + (int)family);
        turnouts = [.. Enumerable.Range(0, Math.Clamp(size / 25, 2, 18)).Select(_ => random.LogNormal(6.3, 0.5))];
        for (var idea = 0; norms.Count < size; idea++)
        {
            AddIdea(idea, Math.Min(size - norms.Count, HasVariants ? random.Next(1, 7) : 1));
        }
    }

    private bool HasVariants => family is Family.Variants or Family.Duplicates;

    public static Job Make(Family family, int size, int seed) => new CityGenerator(family, size, seed).Make();

    private Job Make()
    {
        var members = norms.Index().SelectMany(norm => norm.Item.Groups, (norm, group) => (Group: group, Norm: norm.Index)).ToLookup(pair => pair.Group, pair => pair.Norm);
        var funded = HasVariants ? 0.06 : 0.25;
        var caps = members.ToDictionary(group => group.Key, group => Rounded((double)group.Sum(norm => norms[norm].Cost!.Value) * funded * Between(0.7, 1.3), 1_000));
        return new Job
        {
            Norms = norms,
            Relations = new Relations
            {
                Exclusive = [.. SameSites(members).Select(pair => new[] { norms[pair.First].Id, norms[pair.Second].Id })],
                Substitutable = [.. norms.Zip(ideaOf).GroupBy(norm => norm.Second, norm => norm.First.Id).Select(ids => ids.ToArray()).Where(ids => ids.Length > 1)],
            },
            Representation = family switch
            {
                Family.Duplicates => Representation.Unit,
                Family.Weighted => Representation.CostWeighted,
                _ => Representation.Support,
            },
            Budget = Rounded(0.9 * (double)caps.Where(cap => cap.Key[0] == 'd').Sum(cap => cap.Value), 1_000),
            GroupBudgets = caps,
        };
    }

    private static decimal Rounded(double amount, int step) => (decimal)Math.Max(1, Math.Round(amount / step)) * step;

    private double Between(double least, double most) => least + ((most - least) * random.NextDouble());

    private void AddIdea(int idea, int variants)
    {
        var home = random.Next(turnouts.Length);
        var estimate = Rounded(Math.Clamp(random.LogNormal(11.6, 1.2), 2_000, 1_500_000), Roundings[random.Next(Roundings.Length)]);
        for (var variant = 0; variant < variants; variant++)
        {
            var district = variant > 0 && random.NextDouble() < 0.15 ? random.Next(turnouts.Length) : home;
            var cost = variant == 0 ? estimate : Rounded((double)estimate * Between(0.9, 1.1), 100);
            var votes = turnouts[district] * Math.Pow((double)cost / 100_000, 0.15) * random.LogNormal(0, 0.55);
            norms.Add(new Norm { Id = $"p{norms.Count}", Cost = cost, Support = Rounded(votes, 1), Groups = GroupsIn(district) });
            ideaOf.Add(idea);
        }
    }

    private string[] GroupsIn(int district) => family switch
    {
        Family.Grid => [$"d{district}", $"t{random.Next(Themes)}"],
        Family.Shared when random.NextDouble() < 0.15 => [$"d{district}", $"d{(district + (random.Next(2) == 0 ? 1 : turnouts.Length - 1)) % turnouts.Length}"],
        _ => [$"d{district}"],
    };

    /// <summary>One proposal in ten wants the same site as another of its district.</summary>
    private IEnumerable<(int First, int Second)> SameSites(ILookup<string, int> members) => Enumerable.Range(0, norms.Count / 10)
        .Select(_ => random.Next(norms.Count))
        .Select(norm => (First: norm, Second: random.GetItems([.. members[norms[norm].Groups[0]]], 1)[0]))
        .Where(pair => ideaOf[pair.First] != ideaOf[pair.Second]);
}
