using NormCloud.Core.Graphs;
using NormCloud.Core.Model;
using NormCloud.Core.Results;

namespace NormCloud.Core.Explaining;

/// <summary>The norms that stand in one norm's way: the first few in input order, and how many there are.</summary>
internal readonly record struct Cause(int[] First, int Count)
{
    public static Cause None { get; } = new([], 0);

    /// <summary>Whether they stand in its way only through a conflict between parts.</summary>
    public bool IsInherited { get; init; }
}

/// <summary>Finds, for any unselected norm, the selected ones that each rule sets against it.</summary>
internal sealed class Blockers
{
    private readonly Dag hierarchy;
    private readonly Relatives ancestors;
    private readonly Relatives descendants;
    private readonly Partners classmates;
    private readonly Partners exclusives;
    private readonly Lazy<Relatives> opponents;
    private readonly int[] selectedChildren;
    private readonly List<int> found = [];

    public Blockers(NormNet net, IReadOnlyList<bool> selected)
    {
        hierarchy = net.Hierarchy;
        ancestors = new Relatives(hierarchy.Reversed(), selected);
        descendants = new Relatives(hierarchy, selected);
        classmates = new Partners(net.Classes, selected);
        exclusives = new Partners(net.ExclusiveLists, selected);
        opponents = new Lazy<Relatives>(() => FindOpponents(net, selected));
        selectedChildren = new int[net.Count];
        for (var norm = 0; norm < net.Count; norm++)
        {
            foreach (var parent in selected[norm] ? hierarchy.Parents[norm] : [])
            {
                selectedChildren[parent]++;
            }
        }
    }

    public Cause Ancestors(int norm) => ancestors.Of(norm);

    public Cause Descendants(int norm) => descendants.Of(norm);

    public Cause Classmates(int norm) => SelectedOf(classmates, norm);

    public Cause Exclusives(int norm) => SelectedOf(exclusives, norm);

    /// <summary>The selected norms that it would clash with if conflicts were inherited.</summary>
    public Cause InheritedExclusives(int norm)
    {
        var cause = opponents.Value.Of(norm);
        return cause with { First = Array.ConvertAll(cause.First, mirrored => mirrored - hierarchy.Count), IsInherited = true };
    }

    /// <summary>The parents whose children the norm would complete.</summary>
    public Cause CompletedParents(int norm)
    {
        found.Clear();
        foreach (var parent in hierarchy.Parents[norm])
        {
            if (selectedChildren[parent] > 0 && selectedChildren[parent] == hierarchy.Children[parent].Length - 1)
            {
                found.Add(parent);
            }
        }

        return Summarise(found);
    }

    private static Relatives FindOpponents(NormNet net, IReadOnlyList<bool> selected)
    {
        var graph = InheritanceGraph.Of(net);
        var isSelected = new bool[graph.Count];
        for (var norm = 0; norm < net.Count; norm++)
        {
            isSelected[net.Count + norm] = selected[norm];
        }

        return new Relatives(graph, isSelected);
    }

    private static Cause Summarise(List<int> norms)
    {
        if (norms.Count < 2)
        {
            return norms.Count == 0 ? Cause.None : new Cause([norms[0]], 1);
        }

        norms.Sort();
        var distinct = 0;
        for (var at = 0; at < norms.Count; at++)
        {
            if (at == 0 || norms[at] != norms[distinct - 1])
            {
                norms[distinct++] = norms[at];
            }
        }

        return new Cause([.. norms[..Math.Min(distinct, Decision.MostNamed)]], distinct);
    }

    private Cause SelectedOf(Partners partners, int norm)
    {
        found.Clear();
        foreach (var list in partners.ListsOf[norm])
        {
            if (partners.SelectedIn[list] is { } partner)
            {
                found.Add(partner);
            }
        }

        return Summarise(found);
    }

    /// <summary>Lists of which at most one member is selected.</summary>
    private sealed class Partners
    {
        public Partners(Adjacency lists, IReadOnlyList<bool> selected)
        {
            ListsOf = lists.Transposed(selected.Count);
            SelectedIn = new int?[lists.Count];
            for (var norm = 0; norm < selected.Count; norm++)
            {
                foreach (var list in selected[norm] ? ListsOf[norm] : [])
                {
                    SelectedIn[list] = norm;
                }
            }
        }

        public Adjacency ListsOf { get; }

        public int?[] SelectedIn { get; }
    }

    /// <summary>The selected norms below each norm of a graph.</summary>
    private sealed class Relatives
    {
        private readonly int[][] first;
        private readonly Lazy<Int128[]> counts;

        public Relatives(Dag dag, IReadOnlyList<bool> selected)
        {
            counts = new Lazy<Int128[]>(() => Graphs.Descendants.Sums(dag, [.. selected.Select(chosen => chosen ? Int128.One : 0)]));
            first = new int[dag.Count][];
            var gathered = new List<int>();
            for (var at = dag.Count - 1; at >= 0; at--)
            {
                var norm = dag.Order[at];
                if (selected[norm] || dag.Children[norm].Length == 1)
                {
                    first[norm] = selected[norm] ? [norm] : first[dag.Children[norm][0]];
                    continue;
                }

                gathered.Clear();
                foreach (var child in dag.Children[norm])
                {
                    gathered.AddRange(first[child]);
                }

                first[norm] = Summarise(gathered).First;
            }
        }

        public Cause Of(int norm) => new(first[norm], first[norm].Length < Decision.MostNamed ? first[norm].Length : (int)counts.Value[norm]);
    }
}
