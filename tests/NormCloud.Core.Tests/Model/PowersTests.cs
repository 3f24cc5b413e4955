using System.Numerics;
using NormCloud.Core.Jobs;
using NormCloud.Core.Model;
using static NormCloud.Core.Tests.Sketch;

namespace NormCloud.Core.Tests.Model;

public sealed class PowersTests
{
    // d has two parents, and a reaches it by both.
    private static readonly Job Diamond = Net("abcde", "ab ac bd cd ce").Each((norm, at) => norm with { Support = 1 << at, Power = 5.5m - at });

    [Theory]
    [InlineData(Representation.Unit, new double[] { 1, 1, 1, 1, 1 })]
    [InlineData(Representation.Inclusion, new double[] { 5, 2, 3, 1, 1 })]
    [InlineData(Representation.Generalisation, new[] { 1, 0.5, 0.5, 0.25, 0.25 })]
    [InlineData(Representation.Support, new double[] { 31, 10, 28, 8, 16 })]
    [InlineData(Representation.Custom, new[] { 5.5, 4.5, 3.5, 2.5, 1.5 })]
    public void Each_power_of_a_diamond(Representation representation, double[] expected)
    {
        var powers = (Diamond with { Representation = representation }).Validated().Powers;
        Assert.Equal(expected, powers.Numerators.Select(numerator => new Fraction(numerator, powers.Denominator).ToDouble()));
        Assert.Equal(powers.Numerators[0], powers.RootTotal);
    }

    [Fact]
    public void The_default_is_support_once_any_norm_states_one()
    {
        Assert.Equal(Representation.Inclusion, Net("ab").Validated().Representation);
        Assert.Equal(Representation.Support, Net("ab").Each((norm, at) => norm with { Support = at == 1 ? 0 : null }).Validated().Representation);
    }

    [Fact]
    public void Descendants_and_shortcuts_agree_with_the_transitive_closure()
    {
        for (var seed = 0; seed < 20; seed++)
        {
            // Enough norms with several parents to take more than one sweep.
            var (random, size) = (new Random(seed), 150 + (10 * seed));
            int[][] children = [.. Enumerable.Range(0, size).Select(parent => Enumerable.Range(parent + 1, size - parent - 1).Take(40).Where(_ => random.Next(14) == 0).ToArray())];
            var below = new HashSet<int>[size];
            for (var parent = size - 1; parent >= 0; parent--)
            {
                below[parent] = [.. children[parent].SelectMany(child => below[child].Append(child))];
            }

            var problem = new Job
            {
                Norms = [.. Enumerable.Range(0, size).Select(norm => new Norm { Id = $"{norm}", Support = norm })],
                Relations = new Relations { Generalises = [.. children.SelectMany((list, parent) => list.Select(child => new[] { $"{parent}", $"{child}" }))] },
            }.Validated();

            for (var norm = 0; norm < size; norm++)
            {
                Assert.Equal(norm + below[norm].Sum(), problem.Powers.Numerators[norm]);
                Assert.Equal(children[norm].Where(child => !children[norm].Any(other => below[other].Contains(child))), problem.Net.Hierarchy.Children[norm].ToArray().Order());
            }
        }
    }

    [Fact]
    public void A_value_is_worth_one_more_than_all_below_it()
    {
        var job = Net("abc").Each((norm, at) => norm with { Promotes = [$"{"wxz"[at]}"], Demotes = at == 2 ? ["y"] : [] }) with { Values = [["w"], ["x", "y"], ["z"]] };
        var values = job.Validated().Values;
        Assert.Equal([6, 2, -1], values.Supports.Select(support => (int)support));
        Assert.Equal(9, values.Greatest);
    }

    [Fact]
    public void A_hundred_values_outgrow_64_bits()
    {
        var job = Net("a").Each((norm, _) => norm with { Promotes = ["0"] }) with { Values = [.. Enumerable.Range(0, 100).Select(rank => new[] { $"{rank}" })] };
        Assert.Equal(BigInteger.One << 99, job.Validated().Values.Supports[0]);
    }
}
