using System.Runtime.InteropServices;
using NormCloud.Core.Graphs;
using NormCloud.Core.Model;
using NormCloud.Solver.Packings;

namespace NormCloud.Solver.Modelling;

/// <summary>
/// A net's rules with one variable for each norm. Variables are in order of id and rules in order of their variables,
/// so that no search can tell in what order the job stated them.
/// </summary>
internal sealed class NetEncoding
{
    private readonly int[] variableOf;
    private readonly List<(int, int)> pairs = [];

    public NetEncoding(Problem problem, Tuning tuning)
    {
        var net = problem.Net;
        NormOf = Indices.Below(net.Count);
        Array.Sort(Array.ConvertAll(NormOf, norm => problem.Job.Norms[norm].Id), NormOf, StringComparer.Ordinal);
        variableOf = Indices.Places(NormOf, net.Count);

        var lists = new List<int[]>();
        var families = new List<int[]>();
        Collect(net.ExclusiveLists, lists);
        Collect(net.Classes, lists);
        if (problem.Job.Options.SiblingRule)
        {
            Collect(net.Hierarchy.Children, families);
        }

        var hierarchy = new ShallowHierarchy(net.Hierarchy, tuning.MostAncestors);
        var ancestry = new AncestryBuilder(hierarchy, variableOf);
        foreach (var norm in net.Hierarchy.Order)
        {
            foreach (var ancestor in hierarchy.IsDeep(norm) ? [] : hierarchy.Ancestors(norm))
            {
                AddPair(norm, ancestor);
            }
        }

        if (problem.Job.Options.InheritConflicts)
        {
            var inherited = new InheritedConflicts(net.ExclusiveLists, hierarchy, tuning);
            inherited.Pairs.ForEach(pair => AddPair(pair.Norm, pair.Other));
            lists.AddRange(inherited.Cliques.Select(clique => variableOf.Pick(clique).Order().ToArray()));
            inherited.Unspelled.ForEach(ancestry.Inherit);
        }

        var cliques = new Adjacency.Builder();
        var later = Adjacency.FromPairs(net.Count, CollectionsMarshal.AsSpan(pairs));
        for (var first = 0; first < net.Count; first++)
        {
            foreach (var second in later[first])
            {
                cliques.Add(first);
                cliques.Add(second);
                cliques.EndRow();
            }
        }

        pairs = [];
        Conflicts = new Conflicts(net.Count, InOrder(lists, cliques), InOrder(families, new Adjacency.Builder()), ancestry.Build());
    }

    /// <summary>For each variable, its norm's place in the job.</summary>
    public int[] NormOf { get; }

    public Conflicts Conflicts { get; }

    /// <summary>A selection in the job's order.</summary>
    public bool[] ToNorms(bool[] chosen) => chosen.Pick(variableOf);

    /// <summary>The overall budget first, then those of the groups, then the number of places.</summary>
    public Budgets BudgetsOf(Problem problem)
    {
        var money = problem.Money;
        var limits = new List<long>();
        var overall = Number(problem.Job.Budget);
        var numbers = new int[money.GroupBudgets.Count];
        for (var group = 0; group < numbers.Length; group++)
        {
            numbers[group] = Number(money.GroupBudgets[group]);
        }

        var costs = new long[NormOf.Length];
        var rows = new Adjacency.Builder();
        for (var variable = 0; variable < costs.Length; variable++)
        {
            costs[variable] = money.Units[NormOf[variable]];
            Charge(overall, costs[variable]);
            foreach (var group in money.GroupsOf[NormOf[variable]])
            {
                Charge(numbers[group], costs[variable]);
            }

            rows.EndRow();
        }

        var budgets = new Budgets(costs, [.. limits], rows.Build(), Indices.Below(limits.Count));
        return problem.Job.Options.MaxSelected is { } places ? budgets.WithCardinality(places) : budgets;

        int Number(decimal? budget)
        {
            if (budget is not { } amount)
            {
                return Budgets.NoBudget;
            }

            limits.Add(money.UnitsWithin(amount));
            return limits.Count - 1;
        }

        void Charge(int budget, long cost)
        {
            if (budget != Budgets.NoBudget && cost > 0)
            {
                rows.Add(budget);
            }
        }
    }

    private static Adjacency InOrder(List<int[]> rows, Adjacency.Builder builder)
    {
        rows.Sort((first, second) => first.AsSpan().SequenceCompareTo(second));
        for (var at = 0; at < rows.Count; at++)
        {
            if (at == 0 || !rows[at].AsSpan().SequenceEqual(rows[at - 1]))
            {
                builder.AddRow(rows[at]);
            }
        }

        return builder.Build();
    }

    // "At most one of two" and "not both of two" are the same rule.
    private void Collect(Adjacency stated, List<int[]> longer)
    {
        for (var row = 0; row < stated.Count; row++)
        {
            if (stated[row] is [var first, var second])
            {
                AddPair(first, second);
            }
            else if (stated[row].Length > 2)
            {
                longer.Add(variableOf.Pick(stated[row]));
                Array.Sort(longer[^1]);
            }
        }
    }

    private void AddPair(int norm, int other) =>
        pairs.Add((Math.Min(variableOf[norm], variableOf[other]), Math.Max(variableOf[norm], variableOf[other])));
}
