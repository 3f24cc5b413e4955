using NormCloud.Core.Model;
using NormCloud.Core.Results;

namespace NormCloud.Core.Explaining;

/// <summary>Where a selection's money and value support go.</summary>
public static class Breakdown
{
    public static IReadOnlyList<GroupSpending> ByGroup(Problem problem, IReadOnlyList<bool> selected)
    {
        var money = problem.Money;
        var sums = new (decimal Cost, int Selected, int Norms)[money.GroupNames.Count];
        for (var norm = 0; norm < selected.Count; norm++)
        {
            foreach (var group in money.GroupsOf[norm])
            {
                sums[group].Norms++;
                if (selected[norm])
                {
                    sums[group].Selected++;
                    sums[group].Cost += problem.Job.Norms[norm].Cost ?? 0;
                }
            }
        }

        return [.. sums.Select((sum, group) => new GroupSpending(money.GroupNames[group], sum.Cost, money.GroupBudgets[group], sum.Selected, sum.Norms))];
    }

    public static IReadOnlyList<ValueSupport> ByValue(Problem problem, IReadOnlyList<bool> selected)
    {
        if (problem.Job.Values.Count == 0)
        {
            return [];
        }

        var norms = problem.Job.Norms.Where((_, norm) => selected[norm]).ToList();
        var promoters = norms.SelectMany(norm => norm.Promotes.Distinct()).CountBy(value => value).ToDictionary();
        var demoters = norms.SelectMany(norm => norm.Demotes.Distinct()).CountBy(value => value).ToDictionary();
        return [.. problem.Job.Values.SelectMany(rank => rank).Select(value =>
        {
            var (utility, promoted, demoted) = (problem.Values.Utilities[value], promoters.GetValueOrDefault(value), demoters.GetValueOrDefault(value));
            return new ValueSupport(value, (double)utility, promoted, demoted, (double)(utility * (promoted - demoted)));
        })];
    }
}
