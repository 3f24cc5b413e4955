namespace NormCloud.Solver.Pricing;

/// <summary>What is known of the heaviest selection that keeps the relations, whatever it costs.</summary>
/// <param name="Bound">No such selection weighs more.</param>
/// <param name="Losses">Any that differs from <paramref name="Chosen"/> in a variable weighs this much less than the bound, or more.</param>
/// <param name="IsExact">Whether <paramref name="Chosen"/> keeps the relations and reaches the bound.</param>
internal sealed record Estimate(long Bound, bool[] Chosen, long[] Losses, bool IsExact);
