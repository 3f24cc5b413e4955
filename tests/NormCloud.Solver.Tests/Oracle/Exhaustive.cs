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
        powers = Array.ConvertAll(all, Power);

        var supports = job.Norms.Select(norm => Utility(norm.Promotes) - Utility(norm.Demotes)).ToList();
        var (mostPower, mostSupport) = (Sum(powers, Mask(norm => ancestors[norm] == 0)), supports.Aggregate(BigInteger.Zero, (sum, support) => sum + BigInteger.Abs(support)));
        var weights = job.Weights ?? new Weights(1);
        var total = Fraction.Of(weights.Representation + weights.Cost + weights.Values);
        costWeight = Fraction.Of(weights.Cost) / total;
        gains = Array.ConvertAll(all, norm => (Fraction.Of(weights.Representation) / total * powers[norm] / mostPower)
            + (Fraction.Of(weights.Values) / total * new Fraction(supports[norm], mostSupport))
            - (costWeight * Fraction.Of(Cost(1 << norm)) / Fraction.Of(job.Budget ?? 0)));

        Required = Mask(job.Options.Require) | Mask(norm => job.Norms[norm].InForce && job.Options.InForce == InForcePolicy.Preserve);
        Forbidden = Mask(job.Options.Forbid);
        Scores = Enumerable.Range(0, 1 << all.Length).Where(IsSound).ToDictionary(set => set, set => Sum(gains, set) + (set == 0 ? Fraction.Zero : costWeight));
    }

    /// <summary>Every sound selection.</summary>
    public Dictionary<int, Fraction> Scores { get; }

    public Fraction Best => Scores.Values.Max()!;

    public int Required { get; }

    public int Forbidden { get; }

    public bool HasSeveralParents => all.Any(norm => children.Count(set => Has(set, norm)) > 1);

    public static bool Has(int set, int norm) => ((set >> norm) & 1) == 1;

    public int Mask(IEnumerable<string> ids) => Mask(norm => ids.Contains(job.Norms[norm].Id));

    public IEnumerable<string> Ids(int set) => all.Where(norm => Has(set, norm)).Select(norm => job.Norms[norm].Id);

    public decimal Cost(int set) => all.Where(norm => Has(set, norm)).Sum(norm => job.Norms[norm].Cost ?? 0);

    public Fraction Representation(int set) => Sum(powers, set);

    public (Outcome Outcome, int Because) Decide(int set, int norm)
    {
        (Outcome Outcome, int Because)[] blockers =
        [
            (Outcome.Covered, ancestors[norm] & set),
            (Outcome.Substituted, classmates[norm] & set),
            (Outcome.Conflict, exclusives[norm] & set),
            (Outcome.NarrowerSelected, descendants[norm] & set),
            (Outcome.SiblingRule, CompletedParents(set | (1 << norm))),
        ];
        return Has(set, norm) ? (Outcome.Selected, 0)
            : Has(Forbidden, norm) ? (Outcome.Forbidden, 0)
            : blockers.FirstOrDefault(blocker => blocker.Because != 0, (Outcome: Fits(set | (1 << norm)) ? Outcome.NoGain : Outcome.OverBudget, Because: 0));
    }

    private bool IsSound(int set) => (set & Required) == Required && (set & Forbidden) == 0
        && all.All(norm => !Has(set, norm) || (set & (ancestors[norm] | classmates[norm] | exclusives[norm])) == 0)
        && CompletedParents(set) == 0 && Fits(set);

    private int CompletedParents(int set) => Mask(norm => job.Options.SiblingRule && int.PopCount(children[norm]) > 1 && (children[norm] & set) == children[norm]);

    private bool Fits(int set) => !(Cost(set) > job.Budget)
        && job.GroupBudgets.All(group => Cost(set & Mask(norm => job.Norms[norm].Groups.Contains(group.Key))) <= group.Value);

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
        Core.Jobs.Representation.Support => Fraction.Of(all.Where(other => other == norm || Has(descendants[norm], other)).Sum(other => job.Norms[other].Support ?? 0)),
        Core.Jobs.Representation.Custom => Fraction.Of(job.Norms[norm].Power!.Value),
        _ => all.Where(parent => Has(children[parent], norm)).Min(parent => Power(parent) / Fraction.Of(int.PopCount(children[parent]))) ?? Fraction.Of(1),
    };

    private BigInteger Utility(IReadOnlyList<string> values)
    {
        var (sum, below) = (BigInteger.Zero, BigInteger.Zero);
        foreach (var rank in job.Values.Reverse())
        {
            (sum, below) = (sum + ((below + 1) * rank.Count(values.Contains)), below + ((below + 1) * rank.Count));
        }

        return sum;
    }
}
