using NormCloud.Core.Graphs;
using NormCloud.Solver.Packings;

namespace NormCloud.Solver.Decomposing;

/// <summary>
/// Some variables under one budget or none, as a multiple-choice knapsack: each connected part of their relations has its
/// sound selections listed as options. A part with too many is taken as single variables, and its relations are left to links.
/// </summary>
internal sealed class Block
{
    private const int MostOptionsBeyondMembers = 128;

    private readonly Adjacency.Builder options = new();
    private readonly List<int> firstOptions = [0];

    public Block(Packing packing, int[] variables, int budget, int firstSlot)
    {
        Variables = variables;
        Budget = budget;
        FirstSlot = firstSlot;
        PartOf = new int[variables.Length];
        Limit = budget == Budgets.NoBudget ? 0 : packing.Budgets.Limits[budget];

        var inside = packing.Subset(variables);
        var packer = new Packer(inside);
        var parts = inside.Conflicts.Parts();
        for (var part = 0; part < parts.Count; part++)
        {
            var members = parts[part].ToArray();
            var selections = new List<int[]>();
            if (TryList(packer, members, [], selections, members.Length + MostOptionsBeyondMembers))
            {
                AddPart(members, selections);
            }
            else
            {
                Array.ForEach(members, member => AddPart([member], [[], [member]]));
            }
        }

        Options = options.Build();
        FirstOptions = [.. firstOptions];
        OptionCosts = new long[Options.Count];
        for (var option = 0; option < Options.Count && budget != Budgets.NoBudget; option++)
        {
            foreach (var member in Options[option])
            {
                OptionCosts[option] += packing.Budgets.Costs[variables[member]];
            }
        }
    }

    /// <summary>For each member, its number in the packing.</summary>
    public int[] Variables { get; }

    public int Size => Variables.Length;

    public int Budget { get; }

    public long Limit { get; }

    public int FirstSlot { get; }

    public int Parts => firstOptions.Count - 1;

    public int[] PartOf { get; }

    /// <summary>For each option, its members.</summary>
    public Adjacency Options { get; }

    public long[] OptionCosts { get; }

    /// <summary>Where each part's options begin, and after them where the last part's end.</summary>
    public int[] FirstOptions { get; }

    private static bool TryList(Packer packer, ReadOnlySpan<int> later, int[] chosen, List<int[]> selections, int most)
    {
        selections.Add(chosen);

        // A selection has at least 2^size sound subsets, so a large one ends the listing before the recursion gets deep.
        var fits = selections.Count <= most && 1L << chosen.Length <= most;
        for (var at = 0; fits && at < later.Length; at++)
        {
            if (packer.TryAdd(later[at]))
            {
                fits = TryList(packer, later[(at + 1)..], [.. chosen, later[at]], selections, most);
                packer.RemoveLast();
            }
        }

        return fits;
    }

    private void AddPart(int[] members, List<int[]> selections)
    {
        Array.ForEach(members, member => PartOf[member] = Parts);
        selections.ForEach(selection => options.AddRow(selection));
        firstOptions.Add(options.Count);
    }
}
