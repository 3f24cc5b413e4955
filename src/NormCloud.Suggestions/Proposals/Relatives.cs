using NormCloud.Core.Graphs;
using NormCloud.Core.Model;

namespace NormCloud.Suggestions.Proposals;

/// <summary>Says whether a job relates two norms already: they are of one class, one is the other's ancestor, or they are exclusive.</summary>
internal sealed class Relatives
{
    private const int NoClass = -1;

    private readonly int[] classOf;
    private readonly Adjacency exclusiveListsOf;
    private readonly Dag hierarchy;
    private readonly Reachability ancestry;

    public Relatives(NormNet net)
    {
        var classesOf = net.Classes.Transposed(net.Count);
        classOf = [.. Enumerable.Range(0, net.Count).Select(norm => classesOf[norm] is [var only] ? only : NoClass)];
        exclusiveListsOf = net.ExclusiveLists.Transposed(net.Count);
        hierarchy = net.Hierarchy;
        ancestry = new Reachability(hierarchy);
    }

    /// <summary>The number of the norm's substitution class, or one that all norms without a class share.</summary>
    public int ClassOf(int norm) => classOf[norm];

    public bool HasAny(int norm) =>
        classOf[norm] != NoClass || !exclusiveListsOf[norm].IsEmpty || !hierarchy.Parents[norm].IsEmpty || !hierarchy.Children[norm].IsEmpty;

    public bool AreOfOneClass(int one, int other) => classOf[one] != NoClass && classOf[one] == classOf[other];

    // A duplicate of a norm does not take over its conflicts or its parts, so those pairs are still worth a decision.
    public bool AreRelated(int one, int other) =>
        AreOfOneClass(one, other) || AreExclusive(one, other) || ancestry.Leads(one, other) || ancestry.Leads(other, one);

    private bool AreExclusive(int one, int other)
    {
        if (exclusiveListsOf[one].Length > exclusiveListsOf[other].Length)
        {
            (one, other) = (other, one);
        }

        foreach (var list in exclusiveListsOf[one])
        {
            if (exclusiveListsOf[other].BinarySearch(list) >= 0)
            {
                return true;
            }
        }

        return false;
    }
}
