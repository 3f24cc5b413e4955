using System.Numerics;
using NormCloud.Core.Jobs;

namespace NormCloud.Core.Model;

/// <summary>The utility of each ranked value, and each norm's value support.</summary>
public sealed class MoralValues
{
    internal MoralValues(Job job)
    {
        var utilities = new Dictionary<string, BigInteger>();
        var below = BigInteger.Zero;
        foreach (var rank in job.Values.Reverse())
        {
            var utility = below + 1;
            foreach (var value in rank)
            {
                utilities[value] = utility;
                below += utility;
            }
        }

        var supports = new BigInteger[job.Norms.Count];
        for (var norm = 0; utilities.Count > 0 && norm < supports.Length; norm++)
        {
            supports[norm] = Worth(job.Norms[norm].Promotes) - Worth(job.Norms[norm].Demotes);
            Greatest += BigInteger.Abs(supports[norm]);
        }

        (Utilities, Supports) = (utilities, supports);

        BigInteger Worth(IReadOnlyList<string> values) =>
            values.Count == 0 ? 0 : values.Distinct().Aggregate(BigInteger.Zero, (sum, value) => sum + utilities[value]);
    }

    /// <summary>u, for each norm.</summary>
    public IReadOnlyList<BigInteger> Supports { get; }

    /// <summary>Vmax.</summary>
    public BigInteger Greatest { get; }

    internal IReadOnlyDictionary<string, BigInteger> Utilities { get; }
}
