using System.Numerics;
using NormCloud.Core.Graphs;
using NormCloud.Core.Jobs;

namespace NormCloud.Core.Model;

/// <summary>Each norm's representation power, as whole numerators over one denominator.</summary>
public sealed class Powers
{
    // Shares halve at every branching, so exact ones would take quadratic memory in a deep hierarchy.
    private const int MostShareBits = 512;

    private Powers(Dag hierarchy, BigInteger[] numerators, BigInteger denominator, bool rounded = false)
    {
        (Numerators, Denominator, Rounded) = (numerators, denominator, rounded);
        for (var norm = 0; norm < numerators.Length; norm++)
        {
            if (hierarchy.Parents[norm].IsEmpty)
            {
                RootTotal += numerators[norm];
            }
        }
    }

    public IReadOnlyList<BigInteger> Numerators { get; }

    public BigInteger Denominator { get; }

    /// <summary>The numerator of Rmax.</summary>
    public BigInteger RootTotal { get; }

    /// <summary>Whether generalisation shares were rounded up to multiples of 2^-512.</summary>
    internal bool Rounded { get; }

    internal static Powers Of(Representation representation, IReadOnlyList<Norm> norms, Dag hierarchy)
    {
        if (representation == Representation.Generalisation)
        {
            return Shares(hierarchy);
        }

        decimal[] own = [.. norms.Select(norm => representation switch
        {
            Representation.Support => Decimals.Trim(norm.Support ?? 0),
            Representation.Custom => Decimals.Trim(norm.Power ?? 0),
            _ => 1,
        })];
        var places = own.Max(amount => amount.Scale);
        var numerators = Array.ConvertAll(own, amount => Decimals.Shift(amount, places));
        if (representation is Representation.Inclusion or Representation.Support)
        {
            var sums = Descendants.Sums(hierarchy, Array.ConvertAll(numerators, weight => (Int128)weight));
            numerators = Array.ConvertAll(sums, sum => (BigInteger)sum);
        }

        return new Powers(hierarchy, numerators, BigInteger.Pow(10, places));
    }

    private static Powers Shares(Dag hierarchy)
    {
        var common = CommonDivisor(hierarchy);
        var denominator = common ?? BigInteger.One << MostShareBits;
        var shares = new BigInteger[hierarchy.Count];
        foreach (var norm in hierarchy.Order)
        {
            shares[norm] = denominator;
            foreach (var parent in hierarchy.Parents[norm])
            {
                var children = hierarchy.Children[parent].Length;
                shares[norm] = BigInteger.Min(shares[norm], (shares[parent] + children - 1) / children);
            }
        }

        return new Powers(hierarchy, shares, denominator, rounded: common is null);
    }

    /// <summary>The least number that every share's divisor divides, or null if it is too long.</summary>
    private static BigInteger? CommonDivisor(Dag hierarchy)
    {
        var (divisors, common) = (new BigInteger[hierarchy.Count], BigInteger.One);
        foreach (var norm in hierarchy.Order)
        {
            divisors[norm] = 1;
            foreach (var parent in hierarchy.Parents[norm])
            {
                divisors[norm] = BigInteger.Max(divisors[norm], divisors[parent] * hierarchy.Children[parent].Length);
            }

            common *= divisors[norm] / BigInteger.GreatestCommonDivisor(common, divisors[norm]);
            if (common.GetBitLength() > MostShareBits)
            {
                return null;
            }
        }

        return common;
    }
}
