using NormCloud.Core.Graphs;
using NormCloud.Core.Model;

namespace NormCloud.Benchmarks;

/// <summary>A row: the coefficients times their variables sum to at most the limit.</summary>
internal sealed record Row(int[] Variables, long[] Coefficients, long Limit);

/// <summary>
/// The paper's integer program, unreduced: a variable for each norm, a row for each pair that may not stand together,
/// and a last variable y for "anything is selected".
/// </summary>
internal sealed class PaperProgram
{
    private static readonly long[] Both = [1, 1];

    public PaperProgram(Problem problem)
    {
        var (net, count) = (problem.Net, problem.Net.Count);
        AddPairs(net.ExclusiveLists);
        AddPairs(net.Classes);
        AddHierarchy(net.Hierarchy, problem.Job.Options.SiblingRule);
        AddBudgets(problem);
        for (var norm = 0; norm < count; norm++)
        {
            if (problem.Required[norm] || problem.Forbidden[norm])
            {
                Rows.Add(problem.Required[norm] ? new Row([norm], [-1], -1) : new Row([norm], [1], 0));
            }
        }

        var (representation, cost, values) = problem.Weights;
        IsWhole = cost == Fraction.Zero && values == Fraction.Zero;
        var perCost = (cost * problem.Money.Unit / Fraction.Of(problem.Job.Budget ?? 0)).ToDouble();
        var perPower = (representation / new Fraction(problem.Powers.RootTotal, 1)).ToDouble();
        var perValue = (values / new Fraction(problem.Values.Greatest, 1)).ToDouble();
        Gains = [.. Enumerable.Range(0, count).Select(Gain), cost.ToDouble()];
        if (cost != Fraction.Zero)
        {
            Rows.Add(new Row([.. Enumerable.Range(0, count + 1)], [.. Enumerable.Repeat(-1L, count), 1], 0));
        }

        double Gain(int norm) => IsWhole
            ? (double)problem.Powers.Numerators[norm]
            : (perPower * (double)problem.Powers.Numerators[norm]) + (perValue * (double)problem.Values.Supports[norm]) - (perCost * problem.Money.Units[norm]);
    }

    public List<Row> Rows { get; } = [];

    /// <summary>Whole powers where representation alone counts, so that a solver can use that; else shares of the score.</summary>
    public double[] Gains { get; }

    public bool IsWhole { get; }

    private void AddPairs(Adjacency lists)
    {
        for (var list = 0; list < lists.Count; list++)
        {
            var members = lists[list].ToArray();
            Rows.AddRange(members.SelectMany((second, at) => members.Take(at).Select(first => new Row([first, second], Both, 1))));
        }
    }

    private void AddHierarchy(Dag hierarchy, bool siblingRule)
    {
        var ancestors = new int[hierarchy.Count][];
        foreach (var norm in hierarchy.Order)
        {
            ancestors[norm] = [.. hierarchy.Parents[norm].ToArray().SelectMany(parent => ancestors[parent].Append(parent)).Distinct()];
            Rows.AddRange(ancestors[norm].Select(ancestor => new Row([ancestor, norm], Both, 1)));
            if (siblingRule && hierarchy.Children[norm].ToArray() is { Length: > 1 } children)
            {
                Rows.Add(new Row(children, [.. children.Select(_ => 1L)], children.Length - 1));
            }
        }
    }

    private void AddBudgets(Problem problem)
    {
        var (money, members) = (problem.Money, problem.Money.GroupsOf.Transposed(problem.Money.GroupBudgets.Count));
        Add([.. Enumerable.Range(0, problem.Net.Count)], problem.Job.Budget);
        for (var group = 0; group < members.Count; group++)
        {
            Add(members[group].ToArray(), money.GroupBudgets[group]);
        }

        void Add(int[] norms, decimal? budget)
        {
            if (budget is { } limit)
            {
                Rows.Add(new Row(norms, [.. norms.Select(norm => money.Units[norm])], money.UnitsWithin(limit)));
            }
        }
    }
}
