namespace NormCloud.Core.Graphs;

/// <summary>
/// Questions about distinct descendants, in linear memory. Only a node with several parents can be reached twice, so
/// only those are tracked, 64 to a sweep of their connected part. A forest needs no sweep at all.
/// </summary>
internal static class Descendants
{
    private const int BlockSize = 64;

    /// <param name="shared">The nodes of this sweep; bit i of a mask stands for shared[i].</param>
    /// <param name="above">The nodes that may reach them.</param>
    /// <param name="below">For each node, the mask of its strict descendants.</param>
    /// <param name="own">For each node, its own bit, or 0.</param>
    private delegate void BlockVisitor(ReadOnlySpan<int> shared, ReadOnlySpan<int> above, ulong[] below, ulong[] own);

    /// <summary>For each node, its weight plus those of its distinct descendants. Weights are not negative.</summary>
    public static Int128[] Sums(Dag dag, Int128[] weights)
    {
        var unshared = (Int128[])weights.Clone();
        for (var at = dag.Count - 1; at >= 0; at--)
        {
            if (dag.Parents[dag.Order[at]] is [var parent])
            {
                unshared[parent] += unshared[dag.Order[at]];
            }
        }

        var sums = (Int128[])unshared.Clone();
        var byteSums = new Int128[BlockSize / 8 * 256];
        Sweep(dag, node => unshared[node] != 0, (shared, above, below, _) =>
        {
            for (var bit = 0; bit < shared.Length; bit++)
            {
                var (table, flag) = (bit / 8 * 256, 1 << (bit % 8));
                for (var lower = 0; lower < flag; lower++)
                {
                    byteSums[table + flag + lower] = byteSums[table + lower] + unshared[shared[bit]];
                }
            }

            var (lastMask, lastSum) = (0UL, Int128.Zero);
            foreach (var node in above)
            {
                if (below[node] != lastMask)
                {
                    (lastMask, lastSum) = (below[node], 0);
                    for (var (rest, table) = (lastMask, 0); rest != 0; rest >>= 8, table += 256)
                    {
                        lastSum += byteSums[table + (int)(rest & 255)];
                    }
                }

                sums[node] += lastSum;
            }
        });
        return sums;
    }

    /// <summary>The edges that a longer path already implies.</summary>
    public static List<(int Parent, int Child)> Shortcuts(Dag dag)
    {
        var shortcuts = new List<(int, int)>();
        Sweep(dag, _ => true, (shared, _, below, own) =>
        {
            var parents = new HashSet<int>();
            foreach (var node in shared)
            {
                parents.UnionWith(dag.Parents[node].ToArray());
            }

            foreach (var parent in parents)
            {
                var indirect = 0UL;
                foreach (var child in dag.Children[parent])
                {
                    indirect |= below[child];
                }

                foreach (var child in dag.Children[parent])
                {
                    if ((indirect & own[child]) != 0)
                    {
                        shortcuts.Add((parent, child));
                    }
                }
            }
        });
        return shortcuts;
    }

    private static void Sweep(Dag dag, Func<int, bool> matters, BlockVisitor visit)
    {
        var positions = Enumerable.Range(0, dag.Count).Where(at => dag.Parents[dag.Order[at]].Length > 1 && matters(dag.Order[at]));
        var (below, own) = (new ulong[dag.Count], new ulong[dag.Count]);

        // Blocks ascend, so the masks of nodes beyond a block have never been written and read as empty.
        foreach (var block in positions.Chunk(BlockSize))
        {
            var shared = Array.ConvertAll(block, at => dag.Order[at]);
            for (var bit = 0; bit < shared.Length; bit++)
            {
                own[shared[bit]] = 1UL << bit;
            }

            var above = dag.Order[dag.PartStart(block[0])..block[^1]];
            for (var at = above.Length - 1; at >= 0; at--)
            {
                var mask = 0UL;
                foreach (var child in dag.Children[above[at]])
                {
                    mask |= below[child] | own[child];
                }

                below[above[at]] = mask;
            }

            visit(shared, above, below, own);
            Array.ForEach(shared, node => own[node] = 0);
        }
    }
}
