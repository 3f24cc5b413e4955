using System.Text.Json;

namespace NormCloud.Testing;

/// <summary>Jobs whose answer is known without a solver, and one that keeps a solver busy.</summary>
public static class Nets
{
    /// <summary>
    /// Exclusive pairs without a budget, so the best selection is the better supported of each pair.
    /// Titles are random, so that the job does not compress to nothing.
    /// </summary>
    public static (string Json, string[] Best) Pairs(int pairs, int seed)
    {
        var random = new Random(seed);
        var winners = Enumerable.Range(0, pairs).Select(_ => random.Next(2)).ToArray();
        var norms = Enumerable.Range(0, 2 * pairs).Select(at => new
        {
            id = $"s{seed}n{at}",
            title = $"Plaça {random.GetHexString(16, lowercase: true)}",
            cost = random.Next(100, 10_000_000) / 100m,
            support = random.Next(1, 100) + (winners[at / 2] == at % 2 ? 100 : 0),
            groups = new[] { $"g{at / 2 % 7}" },
        }).ToArray();
        var exclusive = norms.Select(norm => norm.id).Chunk(2);
        return (
            JsonSerializer.Serialize(new { name = $"Pairs {seed}", norms, relations = new { exclusive } }),
            [.. winners.Select((winner, pair) => norms[(2 * pair) + winner].id)]);
    }

    /// <summary>A largest independent set in a random graph: a good answer comes at once, and no proof within any time limit.</summary>
    public static string Hard(double timeLimitSeconds)
    {
        const int Size = 500;
        var random = new Random(1);
        var exclusive = from a in Enumerable.Range(0, Size)
                        from b in Enumerable.Range(0, a)
                        where random.NextDouble() < 0.1
                        select new[] { $"n{a}", $"n{b}" };
        var norms = Enumerable.Range(0, Size).Select(at => new { id = $"n{at}" });
        return JsonSerializer.Serialize(new { norms, relations = new { exclusive }, options = new { timeLimitSeconds } });
    }
}
