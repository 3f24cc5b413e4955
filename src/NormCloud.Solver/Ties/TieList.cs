using System.Numerics;
using NormCloud.Core.Model;
using NormCloud.Solver.Modelling;
using NormCloud.Solver.Packings;
using NormCloud.Solver.Searching;

namespace NormCloud.Solver.Ties;

/// <summary>
/// Applies the tie rule by listing its candidates, where they are few. If gain, representation and cost fit into one number
/// as its high, middle and low digits, only the selections that tie on all three need be listed.
/// </summary>
internal static class TieList
{
    /// <param name="least">The gain of a tie.</param>
    /// <param name="mayBeEmpty">Whether choosing nothing of the core still leaves a norm selected.</param>
    /// <param name="winner">Null if no such selection ties.</param>
    /// <returns>False if there are too many to list.</returns>
    public static bool TryPick(Instance instance, Restriction core, long least, bool mayBeEmpty, SolveContext context, out bool[]? winner)
    {
        var (packing, costs) = (core.Packing, core.Packing.Budgets.Costs);
        var powers = Array.ConvertAll(core.Variables, variable => instance.Problem.Powers.Numerators[instance.Norms[variable]]);
        var ranks = instance.HasExactGains ? Ranks(packing, instance.ScoresPowerAlone ? null : powers) : null;
        var incumbents = new Incumbents(context.Tuning.MostTies, floor: ranks is null ? least - 1 : Incumbents.Lowest);
        Optimiser.Run(ranks is null ? packing : packing with { Gains = ranks }, incumbents, context);

        var ties = incumbents.Selections.Where(incumbent => (mayBeEmpty || incumbent.Chosen.Contains(true)) && packing.Gains.SumOf(incumbent.Chosen) >= least).ToList();
        winner = ties.Select(tie => tie.Chosen)
            .OrderByDescending(chosen => powers.Where((_, variable) => chosen[variable]).Aggregate(BigInteger.Zero, BigInteger.Add))
            .ThenBy(costs.SumOf)
            .ThenByDescending(chosen => chosen, Comparer<bool[]>.Create((first, second) => first.AsSpan().SequenceCompareTo(second)))
            .FirstOrDefault();
        return incumbents.IsSettled && (incumbents.Selections.Count < incumbents.Capacity || (ranks is not null && ties.Count > 0 && incumbents.Floor < ties[0].Gain));
    }

    /// <summary>Null if the digits do not fit.</summary>
    private static long[]? Ranks(Packing packing, BigInteger[]? powers)
    {
        var costs = packing.Budgets.Costs;
        var (powerBase, costBase) = (powers?.Aggregate(BigInteger.One, BigInteger.Add) ?? 1, costs.Sum() + 1);
        var ranks = Array.ConvertAll(Indices.Below(packing.Count), at => (((packing.Gains[at] * powerBase) + (powers?[at] ?? 0)) * costBase) - costs[at]);
        return WholeNumbers.From(ranks, Fraction.Of(1), mostError: 0) is { AreExact: true } whole ? whole.Values : null;
    }
}
