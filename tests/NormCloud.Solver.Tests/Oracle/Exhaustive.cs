using System.Numerics;
using NormCloud.Core.Jobs;
using NormCloud.Core.Model;
using NormCloud.Core.Results;

namespace NormCloud.Solver.Tests.Oracle;

/// <summary>The model, read literally from a small job and tried on every selection. A set of norms is a bit mask.</summary>
internal sealed class Exhaustive
{
    private readonly Job job;
    private readonly int[] all;
    private readonly int[] descendants;
    private readonly int[] ancestors;
    private readonly int[] children;
    private readonly int[] classmates;
    private readonly int[] exclusives;
    private readonly int[] inheritedExclusives;
    private readonly int[] voters;
    private readonly Fraction[] powers;
    private readonly Fraction[] gains;
    private readonly Fraction costWeight;

    public Exhaustive(Job job)
    {
        (this.job, all) = (job, [.. Enumerable.Range(0, job.Norms.Count)]);
        descendants = Closed(Array.ConvertAll(all, norm => Mask(job.Relations.Generalises.Where(pair => pair[0] == job.Norms[norm].Id).Select(pair => pair[1]))));
        ancestors = Array.ConvertAll(all, norm => Mask(other => Has(descendants[other], norm)));
        children = Array.ConvertAll(all, norm => Mask(other => Has(descendants[norm], other) && (descendants[norm] & ancestors[other]) == 0));
        classmates = [.. Closed(Partners(job.Relations.Substitutable)).Select((mask, norm) => mask & ~(1 << norm))];
        exclusives = Partners(job.Relations.Exclusive);
        inheritedExclusives = Array.ConvertAll(all, norm => Mask(other => other != norm && ClashThroughParts(norm, other)));
        voters = job.Ballots is not { } ballots ? [] :
        [
            .. ballots.Counts.SelectMany((count, ballot) =>
                Enumerable.Repeat(Mask([.. ballots.Approvals[ballot].ToArray().Select(id => ballots.Ids[id])]), (int)count)),
        ];
        powers = Array.ConvertAll(all, Power);

        var utilities = Utilities();
        var supports = job.Norms.Select(norm => Worth(norm.Promotes, norm.PromotionDegrees, utilities) - Worth(norm.Demotes, norm.DemotionDegrees, utilities)).ToList();
        var mostPower = Sum(powers, Mask(norm => ancestors[norm] == 0));
        var mostSupport = supports.Aggregate(Fraction.Zero, (sum, support) => support < Fraction.Zero ? sum - support : sum + support);
        var weights = job.Weights ?? new Weights(1);
        var total = Fraction.Of(weights.Representation + weights.Cost + weights.Values);
        costWeight = Fraction.Of(weights.Cost) / total;
        gains = Array.ConvertAll(all, norm => (Fraction.Of(weights.Representation) / total * powers[norm] / mostPower)
            + (Fraction.Of(weights.Values) / total * supports[norm] / mostSupport)
            - (costWeight * Fraction.Of(Cost(1 << norm)) / Fraction.Of(job.Budget ?? 0)));

        Required = Mask(job.Options.Require) | Mask(norm => job.Norms[norm].InForce && job.Options.InForce == InForcePolicy.Preserve);
        Forbidden = Mask(job.Options.Forbid);
        BelowMinimum = Mask(norm => PooledSupport(norm) < job.Options.MinSupport) & ~Required;
        Scores = Enumerable.Range(0, 1 << all.Length).Where(IsSound).ToDictionary(set => set, set => Sum(gains, set) + (set == 0 ? Fraction.Zero : costWeight));
    }

    /// <summary>Every sound selection.</summary>
    public Dictionary<int, Fraction> Scores { get; }

    public Fraction Best => Scores.Values.Max()!;

    public int Required { get; }

    public int Forbidden { get; }

    public int BelowMinimum { get; }

    public int Voters => voters.Length;

    public bool HasSeveralParents => all.Any(norm => children.Count(set => Has(set, norm)) > 1);

    public static bool Has(int set, int norm) => ((set >> norm) & 1) == 1;

    public int Mask(IEnumerable<string> ids) => Mask(norm => ids.Contains(job.Norms[norm].Id));

    public IEnumerable<string> Ids(int set) => all.Where(norm => Has(set, norm)).Select(norm => job.Norms[norm].Id);

    public decimal Cost(int set) => all.Where(norm => Has(set, norm)).Sum(norm => job.Norms[norm].Cost ?? 0);

    public Fraction Representation(int set) => Sum(powers, set);

    public int[] Backers(int norm) => [.. Enumerable.Range(0, voters.Length).Where(voter => (voters[voter] & StandsFor(norm)) != 0)];

    public int Served(int set)
    {
        var stoodFor = Union(set, StandsFor);
        return voters.Count(approved => (approved & stoodFor) != 0);
    }

    /// <summary>Its own support, or its class's where that is pooled.</summary>
    public decimal PooledSupport(int norm) => job.Options.PoolSupport && classmates[norm] != 0 ? SupportOf(classmates[norm] | (1 << norm)) : OwnSupport(norm);

    public bool HasInheritedClash(int set) => (Union(set, norm => inheritedExclusives[norm]) & set) != 0;

    /// <summary>Whether it keeps every rule but the overall budget.</summary>
    public bool Admits(int set) => (set & Required) == Required
        && (set & (Forbidden | BelowMinimum)) == 0
        && (set & Union(set, norm => ancestors[norm] | classmates[norm] | exclusives[norm])) == 0
        && !(job.Options.InheritConflicts && HasInheritedClash(set))
        && !(int.PopCount(set) > job.Options.MaxSelected)
        && CompletedParents(set) == 0
        && FitsGroups(set);

    public (Outcome Outcome, int Because) Decide(int set, int norm)
    {
        var withNorm = set | (1 << norm);
        (Outcome Outcome, int Because)[] blockers =
        [
            (Outcome.Covered, ancestors[norm] & set),
            (Outcome.Substituted, classmates[norm] & set),
            (Outcome.Conflict, exclusives[norm] & set),
            (Outcome.NarrowerSelected, descendants[norm] & set),
            (Outcome.Conflict, job.Options.InheritConflicts ? inheritedExclusives[norm] & set : 0),
            (Outcome.SiblingRule, CompletedParents(withNorm)),
        ];
        var otherwise = Cost(withNorm) > job.Budget || !FitsGroups(withNorm) ? Outcome.OverBudget
            : int.PopCount(withNorm) > job.Options.MaxSelected ? Outcome.NoPlaceLeft
            : Outcome.NoGain;
        return Has(set, norm) ? (Outcome.Selected, 0)
            : Has(Forbidden, norm) ? (Outcome.Forbidden, 0)
            : Has(BelowMinimum, norm) ? (Outcome.BelowMinimum, 0)
            : blockers.FirstOrDefault(blocker => blocker.Because != 0, (Outcome: otherwise, Because: 0));
    }

    private static Fraction Worth(IReadOnlyList<string> values, IReadOnlyDictionary<string, decimal>? degrees, Dictionary<string, BigInteger> utilities) =>
        values.Aggregate(Fraction.Zero, (sum, value) => sum + (new Fraction(utilities[value], 1) * Fraction.Of(degrees?.GetValueOrDefault(value, 1) ?? 1)));

    private bool IsSound(int set) => !(Cost(set) > job.Budget) && Admits(set);

    private int CompletedParents(int set) => Mask(norm => job.Options.SiblingRule && int.PopCount(children[norm]) > 1 && (children[norm] & set) == children[norm]);

    private bool FitsGroups(int set) => job.GroupBudgets.All(group => Cost(set & Mask(norm => job.Norms[norm].Groups.Contains(group.Key))) <= group.Value);

    private bool ClashThroughParts(int norm, int other) =>
        (Union(descendants[norm] | (1 << norm), part => exclusives[part]) & (descendants[other] | (1 << other))) != 0;

    private int StandsFor(int norm) => Union(descendants[norm] | (1 << norm), part => (1 << part) | (job.Options.PoolSupport ? classmates[part] : 0));

    private decimal OwnSupport(int norm) => job.Norms[norm].Support ?? voters.Count(approved => Has(approved, norm));

    private decimal SupportOf(int set) => job.Options.PoolSupport && job.Ballots is not null
        ? voters.Count(approved => (approved & set) != 0)
        : all.Where(norm => Has(set, norm)).Sum(OwnSupport);

    private int Union(int set, Func<int, int> maskOf) => all.Where(norm => Has(set, norm)).Aggregate(0, (union, norm) => union | maskOf(norm));

    private int Mask(Func<int, bool> holds) => all.Where(holds).Sum(norm => 1 << norm);

    private Fraction Sum(Fraction[] amounts, int set) => all.Where(norm => Has(set, norm)).Aggregate(Fraction.Zero, (sum, norm) => sum + amounts[norm]);

    private int[] Partners(IReadOnlyList<IReadOnlyList<string>> lists) =>
        Array.ConvertAll(all, norm => Mask([.. lists.Where(list => list.Contains(job.Norms[norm].Id)).SelectMany(list => list)]) & ~(1 << norm));

    private int[] Closed(int[] reach)
    {
        foreach (var via in all)
        {
            Array.ForEach(all, from => reach[from] |= Has(reach[from], via) ? reach[via] : 0);
        }

        return reach;
    }

    private Fraction Power(int norm) => job.Representation switch
    {
        Core.Jobs.Representation.Unit => Fraction.Of(1),
        Core.Jobs.Representation.Inclusion => Fraction.Of(1 + int.PopCount(descendants[norm])),
        Core.Jobs.Representation.Support => Fraction.Of(SupportOf(StandsFor(norm))),
        Core.Jobs.Representation.CostWeighted => Fraction.Of(SupportOf(StandsFor(norm))) * Fraction.Of(Cost(1 << norm)),
        Core.Jobs.Representation.Custom => Fraction.Of(job.Norms[norm].Power!.Value),
        _ => all.Where(parent => Has(children[parent], norm)).Min(parent => Power(parent) / Fraction.Of(int.PopCount(children[parent]))) ?? Fraction.Of(1),
    };

    private Dictionary<string, BigInteger> Utilities()
    {
        var utilities = new Dictionary<string, BigInteger>();
        foreach (var value in job.Values.Concat(job.ValueOrder).SelectMany(values => values))
        {
            Utility(value);
        }

        return utilities;

        BigInteger Utility(string value) => utilities.TryGetValue(value, out var known)
            ? known
            : utilities[value] = Below(value).Distinct().Aggregate(BigInteger.One, (sum, lower) => sum + Utility(lower));

        IEnumerable<string> Below(string value) => job.Values.SkipWhile(rank => !rank.Contains(value)).Skip(1).SelectMany(rank => rank)
            .Concat(job.ValueOrder.SelectMany(chain => chain.SkipWhile(other => other != value).Skip(1).Take(1)).SelectMany(lower => Below(lower).Append(lower)));
    }
}
