using System.Runtime.InteropServices;
using NormCloud.Core.Graphs;
using NormCloud.Core.Model;

namespace NormCloud.Core.Explaining;

/// <summary>
/// Inherited conflicts as paths, in linear size. Node n is norm n, and node count + n its mirror image. A path runs down the
/// hierarchy, across an exclusive list, and up the mirrored hierarchy, so a norm reaches the images of those it clashes with.
/// </summary>
internal static class InheritanceGraph
{
    public static Dag Of(NormNet net)
    {
        var down = net.Hierarchy.Children.Pairs();
        List<(int, int)> edges = [.. down, .. down.Select(edge => (net.Count + edge.Item, net.Count + edge.Row))];
        var nodes = 2 * net.Count;
        for (var list = 0; list < net.ExclusiveLists.Count; list++)
        {
            var members = net.ExclusiveLists[list].ToArray();
            LeadToLater(members);
            Array.Reverse(members);
            LeadToLater(members);
        }

        return Dag.TryCreate(Adjacency.FromPairs(nodes, CollectionsMarshal.AsSpan(edges)), out _)!;

        // Each member leads to the images of all after it, through a chain of junctions.
        void LeadToLater(int[] members)
        {
            var later = net.Count + members[^1];
            for (var at = members.Length - 2; at > 0; at--)
            {
                edges.AddRange((members[at], later), (nodes, later), (nodes, net.Count + members[at]));
                later = nodes++;
            }

            edges.Add((members[0], later));
        }
    }
}
