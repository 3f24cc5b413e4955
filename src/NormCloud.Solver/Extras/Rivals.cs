using NormCloud.Core.Checking;
using NormCloud.Core.Model;
using NormCloud.Core.Results;
using NormCloud.Solver.Modelling;
using NormCloud.Solver.Packings;

namespace NormCloud.Solver.Extras;

/// <summary>What the rule that portals use today would select, and what the real election did.</summary>
internal static class Rivals
{
    public static Comparison Compare(Instance instance)
    {
        var problem = instance.Problem;
        bool[] official = [.. problem.Job.Norms.Select(norm => norm.OfficialWinner)];
        return new Comparison(Appraise(problem, MostVotesFirst(instance)), official.Contains(true) ? Appraise(problem, official) : null);
    }

    /// <summary>Where no norm has votes, power stands in for them. Equals go in order of id.</summary>
    private static bool[] MostVotesFirst(Instance instance)
    {
        var (norms, powers, order) = (instance.Problem.Job.Norms, instance.Problem.Powers.Numerators, Indices.Below(instance.Packing.Count));
        if (norms.Any(norm => norm.Support is not null))
        {
            var votes = Array.ConvertAll(instance.Norms, norm => norms[norm].Support ?? 0);
            Array.Sort(order, (first, second) => votes[second].CompareTo(votes[first]) is not 0 and var byVotes ? byVotes : first - second);
        }
        else
        {
            Array.Sort(order, (first, second) => powers[instance.Norms[second]].CompareTo(powers[instance.Norms[first]]) is not 0 and var byPower ? byPower : first - second);
        }

        return instance.ToNorms(new Packer(instance.Packing).Fill(order, _ => true).Chosen);
    }

    private static Rival Appraise(Problem problem, bool[] selected)
    {
        var appraisal = Appraisal.Of(problem, selected);
        return new Rival(problem.IdsOf(selected), appraisal.Score.ToDouble(), appraisal.Totals, !Rules.BrokenBy(problem, selected).Any());
    }
}
