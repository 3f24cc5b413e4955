using NormCloud.Core.Graphs;
using NormCloud.Core.Jobs;
using NormCloud.Core.Model;

namespace NormCloud.Core.Checking;

/// <summary>A rule that a selection breaks.</summary>
/// <param name="Rule">A stable name in kebab case.</param>
/// <param name="Text">A clause that names the norms.</param>
public sealed record Breach(string Rule, string Text);

/// <summary>Confirms the model's rules on a selection. It shares nothing with the solver's encoding of them.</summary>
public static class Rules
{
    private const int MostNamed = 10;

    public static IEnumerable<Breach> BrokenBy(Problem problem, IReadOnlyList<bool> selected) =>
        BrokenBy(problem.Job, problem.Net, selected).Concat(Instructions(problem, selected));

    /// <summary>The rules that survive dropping a norm: relations, budgets and the number of places.</summary>
    internal static IEnumerable<Breach> BrokenBy(Job job, NormNet net, IReadOnlyList<bool> selected) =>
        AtMostOne(job, net.ExclusiveLists, selected, "exclusive", "are exclusive")
            .Concat(Ancestors(job, net.Hierarchy, selected))
            .Concat(AtMostOne(job, net.Classes, selected, "substitutable", "are substitutable"))
            .Concat(job.Options.SiblingRule ? Siblings(job, net.Hierarchy, selected) : [])
            .Concat(job.Options.InheritConflicts ? InheritedConflicts(job, net, selected) : [])
            .Concat(Budgets(job, selected))
            .Concat(Places(job, selected));

    internal static IEnumerable<Breach> InheritedConflicts(Job job, NormNet net, IReadOnlyList<bool> selected)
    {
        return InheritedClashes.In(net, selected).Select(clash =>
            new Breach("inherited-conflict", $"{Through(clash.Norm, clash.Part)} is exclusive with {Through(clash.Other, clash.OtherPart)}"));

        string Through(int norm, int part) => norm == part ? Names(job, [norm]) : $"the part {Names(job, [part])} of {Names(job, [norm])}";
    }

    private static IEnumerable<Breach> Places(Job job, IReadOnlyList<bool> selected)
    {
        if (job.Options.MaxSelected is >= 0 and var most && selected.Count(chosen => chosen) is var count && count > most)
        {
            yield return new Breach("max-selected", $"there are {Prose.Amount(count)} norms, and at most {Prose.Amount(most)} may be selected");
        }
    }

    private static IEnumerable<Breach> AtMostOne(Job job, Adjacency lists, IReadOnlyList<bool> selected, string rule, string predicate)
    {
        for (var list = 0; list < lists.Count; list++)
        {
            if (CountSelected(lists[list], selected) > 1)
            {
                yield return new Breach(rule, $"{Names(job, lists[list].ToArray().Where(norm => selected[norm]))} {predicate}");
            }
        }
    }

    private static List<Breach> Ancestors(Job job, Dag hierarchy, IReadOnlyList<bool> selected)
    {
        var breaches = new List<Breach>();
        var selectedAbove = new int?[hierarchy.Count];
        foreach (var norm in hierarchy.Order)
        {
            foreach (var parent in hierarchy.Parents[norm])
            {
                selectedAbove[norm] ??= selected[parent] ? parent : selectedAbove[parent];
            }

            if (selected[norm] && selectedAbove[norm] is { } ancestor)
            {
                breaches.Add(new Breach("ancestor", $"{Names(job, [ancestor])} generalises {Names(job, [norm])}"));
            }
        }

        return breaches;
    }

    private static IEnumerable<Breach> Siblings(Job job, Dag hierarchy, IReadOnlyList<bool> selected)
    {
        for (var parent = 0; parent < hierarchy.Count; parent++)
        {
            var children = hierarchy.Children[parent].Length;
            if (children > 1 && CountSelected(hierarchy.Children[parent], selected) == children)
            {
                yield return new Breach(
                    "sibling", $"{Names(job, hierarchy.Children[parent].ToArray())} are all the children of {Names(job, [parent])}");
            }
        }
    }

    private static IEnumerable<Breach> Budgets(Job job, IReadOnlyList<bool> selected)
    {
        var norms = Enumerable.Range(0, selected.Count).Where(norm => selected[norm]).ToList();
        if (job.Budget is { } budget && Overspent(norms, budget, "budget", "the budget") is { } overall)
        {
            yield return overall;
        }

        if (job.GroupBudgets.Count == 0)
        {
            yield break;
        }

        var members = norms.SelectMany(norm => job.Norms[norm].Groups.Distinct(), (norm, group) => (norm, group))
            .ToLookup(pair => pair.group, pair => pair.norm);
        foreach (var (group, limit) in job.GroupBudgets)
        {
            if (Overspent(members[group], limit, "group-budget", $"the budget of group {Prose.Quote(group)}") is { } breach)
            {
                yield return breach;
            }
        }

        Breach? Overspent(IEnumerable<int> spenders, decimal limit, string rule, string name)
        {
            var cost = spenders.Sum(norm => job.Norms[norm].Cost ?? 0);
            return cost <= limit ? null : new Breach(rule, $"the cost of {Names(job, spenders)} is {Prose.Amount(cost)}, over {name}, {Prose.Amount(limit)}");
        }
    }

    private static IEnumerable<Breach> Instructions(Problem problem, IReadOnlyList<bool> selected)
    {
        for (var norm = 0; norm < selected.Count; norm++)
        {
            if (selected[norm] ? problem.Forbidden[norm] : problem.Required[norm])
            {
                var name = Names(problem.Job, [norm]);
                yield return selected[norm] ? new Breach("forbidden", $"{name} is forbidden") : new Breach("required", $"{name} must be selected");
            }

            if (selected[norm] && problem.IsBelowMinimum(norm))
            {
                var support = Prose.Amount(problem.Supports.Pooled[norm]);
                var minimum = Prose.Amount(problem.Job.Options.MinSupport!.Value);
                yield return new Breach("min-support", $"{Names(problem.Job, [norm])} has a support of {support}, below the minimum of {minimum}");
            }
        }
    }

    private static int CountSelected(ReadOnlySpan<int> norms, IReadOnlyList<bool> selected)
    {
        var count = 0;
        foreach (var norm in norms)
        {
            count += selected[norm] ? 1 : 0;
        }

        return count;
    }

    private static string Names(Job job, IEnumerable<int> norms) =>
        Prose.List(norms.Take(MostNamed).Select(norm => Prose.Quote(job.Norms[norm].Id)), norms.Count());
}
