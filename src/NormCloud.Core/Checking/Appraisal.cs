using System.Numerics;
using NormCloud.Core.Model;
using NormCloud.Core.Results;

namespace NormCloud.Core.Checking;

/// <summary>A selection's exact score and totals, straight from the model's formula.</summary>
public sealed record Appraisal(Fraction Score, Totals Totals)
{
    public static Appraisal Of(Problem problem, IReadOnlyList<bool> selected)
    {
        var (power, valueSupport, cost, any) = (BigInteger.Zero, BigInteger.Zero, 0m, false);
        for (var norm = 0; norm < selected.Count; norm++)
        {
            if (selected[norm])
            {
                power += problem.Powers.Numerators[norm];
                valueSupport += problem.Values.Supports[norm];
                cost += problem.Job.Norms[norm].Cost ?? 0;
                any = true;
            }
        }

        var weights = problem.Weights;
        var thrift = Fraction.Of(any ? 1 : 0) - (Fraction.Of(cost) / Fraction.Of(problem.Job.Budget ?? 0));
        var score = (weights.Representation * new Fraction(power, problem.Powers.RootTotal))
            + (weights.Cost * thrift)
            + (weights.Values * new Fraction(valueSupport, problem.Values.Greatest));
        return new Appraisal(score, new Totals(new Fraction(power, problem.Powers.Denominator).ToDecimal(), cost, (double)valueSupport));
    }
}
