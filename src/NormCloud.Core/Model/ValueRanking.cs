using System.Numerics;
using NormCloud.Core.Graphs;
using NormCloud.Core.Jobs;

namespace NormCloud.Core.Model;

/// <summary>A value's utility is 1 plus the utilities of all values below it, each once.</summary>
internal static class ValueRanking
{
    /// <summary>The values of <see cref="Job.ValueOrder"/>, and the graph from each to those stated just below it; null where that has cycles.</summary>
    public static (string[] Names, Dag? Order, List<List<int>> Cycles) PartialOrder(Job job)
    {
        string[] names = [.. job.ValueOrder.SelectMany(chain => chain).Distinct()];
        var numbers = names.Index().ToDictionary(name => name.Item, name => name.Index);
        var steps = job.ValueOrder.SelectMany(chain => chain.Zip(chain.Skip(1), (higher, lower) => (numbers[higher], numbers[lower])));
        return (names, Dag.TryCreate(Adjacency.FromPairs(names.Length, [.. steps]), out var cycles), cycles);
    }

    public static Dictionary<string, BigInteger> Utilities(Job job) => job.ValueOrder.Count > 0 ? OfPartialOrder(job) : OfRanks(job.Values);

    private static Dictionary<string, BigInteger> OfRanks(IReadOnlyList<IReadOnlyList<string>> ranks)
    {
        var utilities = new Dictionary<string, BigInteger>();
        var below = BigInteger.Zero;
        foreach (var rank in ranks.Reverse())
        {
            var utility = below + 1;
            foreach (var value in rank)
            {
                utilities[value] = utility;
                below += utility;
            }
        }

        return utilities;
    }

    private static Dictionary<string, BigInteger> OfPartialOrder(Job job)
    {
        var (names, order, _) = PartialOrder(job);
        var utilities = new BigInteger[names.Length];

        // A set of values is the bits of one number.
        var below = new BigInteger[names.Length];
        for (var at = names.Length - 1; at >= 0; at--)
        {
            var value = order!.Order[at];
            foreach (var lower in order.Children[value])
            {
                below[value] |= below[lower] | (BigInteger.One << lower);
            }

            utilities[value] = 1;
            for (var lower = 0; lower < below[value].GetBitLength(); lower++)
            {
                utilities[value] += (below[value] >> lower).IsEven ? 0 : utilities[lower];
            }
        }

        return names.Zip(utilities).ToDictionary();
    }
}
