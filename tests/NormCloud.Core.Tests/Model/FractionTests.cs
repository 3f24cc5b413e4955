using System.Numerics;
using NormCloud.Core.Model;

namespace NormCloud.Core.Tests.Model;

public sealed class FractionTests
{
    [Fact]
    public void Tenths_add_exactly() => Assert.Equal(Fraction.Of(0.30m), Fraction.Of(0.1m) + Fraction.Of(0.2m));

    [Fact]
    public void The_sign_goes_to_the_numerator() => Assert.Equal(new Fraction(-1, 2), new Fraction(3, -6));

    [Fact]
    public void A_quotient_whose_divisor_is_zero_is_zero() => Assert.Equal(Fraction.Zero, Fraction.Of(5) / Fraction.Zero);

    [Fact]
    public void A_double_is_the_nearest_one()
    {
        // Dividing two doubles that hold whole numbers exactly is itself correctly rounded.
        var random = new Random(1);
        for (var run = 0; run < 5_000; run++)
        {
            var (numerator, denominator) = (random.NextInt64(-1L << 53, 1L << 53) >> random.Next(53), (random.NextInt64(1L << 53) >> random.Next(53)) + 1);
            Assert.Equal((double)numerator / denominator, new Fraction(numerator, denominator).ToDouble());
        }
    }

    [Fact]
    public void Terms_beyond_a_double_still_divide() => Assert.Equal(1.0 / 3, new Fraction(BigInteger.Pow(10, 400) + 1, 3 * BigInteger.Pow(10, 400)).ToDouble());

    [Fact]
    public void A_decimal_is_exact_or_cut()
    {
        Assert.Equal(-120000.5m, new Fraction(-240001, 2).ToDecimal());
        Assert.Equal(0.6666666666666666666666666666m, new Fraction(2, 3).ToDecimal());
    }
}
