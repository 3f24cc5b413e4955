using NormCloud.Core.Model;

namespace NormCloud.Core.Explaining;

/// <summary>A budget and what a selection leaves of it.</summary>
/// <param name="Group">Null for the overall budget.</param>
internal sealed record Balance(int? Group, decimal Budget, decimal Left);

/// <summary>What a selection leaves of each budget.</summary>
internal sealed class Ledger
{
    private readonly Problem problem;
    private readonly Balance? overall;
    private readonly Balance?[] groups;

    public Ledger(Problem problem, IReadOnlyList<bool> selected)
    {
        this.problem = problem;
        overall = Open(null, problem.Job.Budget, problem.Job.Norms.Where((_, norm) => selected[norm]).Sum(norm => norm.Cost ?? 0));
        groups = [.. Breakdown.ByGroup(problem, selected).Select((spending, group) => Open(group, spending.Budget, spending.Cost))];

        static Balance? Open(int? group, decimal? budget, decimal spent) => budget is { } limit ? new Balance(group, limit, limit - spent) : null;
    }

    public Balance this[int? group] => (group is { } number ? groups[number] : overall)!;

    /// <summary>Of the budgets that the norm would break, the one with the least left.</summary>
    public Balance? Tightest(int norm)
    {
        var tightest = overall;
        foreach (var group in problem.Money.GroupsOf[norm])
        {
            if (groups[group] is { } balance && (tightest is null || balance.Left <= tightest.Left))
            {
                tightest = balance;
            }
        }

        return problem.Job.Norms[norm].Cost > tightest?.Left ? tightest : null;
    }

    /// <summary>False if the norm would break the budgets of several groups. Else the one group whose budget it would break, if any.</summary>
    public bool TryFindShortGroup(int norm, out int? shortGroup)
    {
        shortGroup = null;
        foreach (var group in problem.Money.GroupsOf[norm])
        {
            if (problem.Job.Norms[norm].Cost > groups[group]?.Left)
            {
                if (shortGroup is not null)
                {
                    return false;
                }

                shortGroup = group;
            }
        }

        return true;
    }
}
