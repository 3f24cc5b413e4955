using NormCloud.Core.Graphs;

namespace NormCloud.Solver.Packings;

/// <summary>
/// Hierarchies too deep to write as pairs: no variable may be chosen with one above it. Parents are numbered before
/// their children. A node without a variable is a junction, which only passes the relation on. A variable may stand
/// at several nodes, none of them above another.
/// </summary>
internal sealed class Ancestry(int variables, int[] variableAt, Adjacency parents)
{
    public const int None = -1;

    public int Count => variableAt.Length;

    /// <summary>For each node its variable, or <see cref="None"/>.</summary>
    public int[] VariableAt => variableAt;

    public Adjacency Parents => parents;

    public Adjacency Children => field ??= parents.Transposed(Count);

    /// <summary>For each variable its nodes.</summary>
    public Adjacency NodesOf => field ??= FindNodes();

    /// <param name="places">Each variable's new number, or <see cref="None"/>.</param>
    public Ancestry Subset(int[] places, int keptCount)
    {
        var keptAt = Array.ConvertAll(variableAt, variable => variable == None ? None : places[variable]);
        var keptBelow = new bool[Count];
        for (var node = Count - 1; node >= 0; node--)
        {
            foreach (var parent in keptBelow[node] || keptAt[node] != None ? parents[node] : [])
            {
                keptBelow[parent] = true;
            }
        }

        var (standIn, lastChild) = (new int[Count], new int[Count]);
        var (newVariables, newParents) = (new List<int>(), new Adjacency.Builder());
        for (var node = 0; node < Count; node++)
        {
            foreach (var parent in parents[node])
            {
                if (standIn[parent] is not None and var above && lastChild[above] != node)
                {
                    lastChild[above] = node;
                    newParents.Add(above);
                }
            }

            var reached = newParents.OpenRow;
            if (keptAt[node] != None ? keptBelow[node] || !reached.IsEmpty : keptBelow[node] && reached.Length > 1)
            {
                standIn[node] = newVariables.Count;
                newVariables.Add(keptAt[node]);
                newParents.EndRow();
            }
            else
            {
                standIn[node] = reached.IsEmpty ? None : reached[0];
                newParents.DropRow();
            }
        }

        return new Ancestry(keptCount, [.. newVariables], newParents.Build());
    }

    public void JoinRelatives(DisjointSets sets)
    {
        // A junction always has parents, and lends the variable of one of them.
        var delegates = (int[])variableAt.Clone();
        for (var node = 0; node < Count; node++)
        {
            foreach (var parent in parents[node])
            {
                delegates[node] = delegates[node] == None ? delegates[parent] : delegates[node];
                sets.Join(delegates[node], delegates[parent]);
            }
        }
    }

    private Adjacency FindNodes()
    {
        var rows = new Adjacency.Builder();
        foreach (var variable in variableAt)
        {
            rows.AddRow(variable == None ? [] : [variable]);
        }

        return rows.Build().Transposed(variables);
    }
}
