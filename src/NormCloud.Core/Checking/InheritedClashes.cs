using NormCloud.Core.Model;

namespace NormCloud.Core.Checking;

/// <summary>Two selected norms, each of which is or generalises its part, where the two parts are exclusive.</summary>
internal sealed record InheritedClash(int Norm, int Part, int Other, int OtherPart);

internal static class InheritedClashes
{
    private const int None = -1;

    /// <summary>A clash for each exclusive list that gives one, unless the list has two selected members itself.</summary>
    public static IEnumerable<InheritedClash> In(NormNet net, IReadOnlyList<bool> selected)
    {
        if (net.ExclusiveLists.Count == 0 || net.Hierarchy.Children.TotalItems == 0)
        {
            yield break;
        }

        var covers = Covers(net, selected);
        for (var list = 0; list < net.ExclusiveLists.Count; list++)
        {
            if (Find(net.ExclusiveLists[list], covers, selected) is { } clash)
            {
                yield return clash;
            }
        }
    }

    /// <summary>For each norm, two different selected ones at or above it. One of any two differs from a given third, so no more are needed.</summary>
    private static (int First, int Second)[] Covers(NormNet net, IReadOnlyList<bool> selected)
    {
        var covers = new (int First, int Second)[net.Count];
        foreach (var norm in net.Hierarchy.Order)
        {
            var first = selected[norm] ? norm : None;
            var second = None;
            foreach (var parent in net.Hierarchy.Parents[norm])
            {
                foreach (var above in (ReadOnlySpan<int>)[covers[parent].First, covers[parent].Second])
                {
                    first = first == None ? above : first;
                    second = second == None && above != first ? above : second;
                }
            }

            covers[norm] = (first, second);
        }

        return covers;
    }

    private static InheritedClash? Find(ReadOnlySpan<int> members, (int First, int Second)[] covers, IReadOnlyList<bool> selected)
    {
        InheritedClash? clash = null;
        var firstCovered = None;
        var selectedMembers = 0;
        foreach (var member in members)
        {
            selectedMembers += selected[member] ? 1 : 0;
            if (covers[member].First == None)
            {
                continue;
            }

            if (firstCovered == None)
            {
                firstCovered = member;
            }
            else
            {
                clash ??= Between(firstCovered, member, covers);
            }
        }

        return selectedMembers > 1 ? null : clash;
    }

    private static InheritedClash? Between(int part, int otherPart, (int First, int Second)[] covers) => (covers[part], covers[otherPart]) switch
    {
        var (mine, theirs) when mine.First != theirs.First => new InheritedClash(mine.First, part, theirs.First, otherPart),
        var (mine, theirs) when mine.Second != None => new InheritedClash(mine.Second, part, theirs.First, otherPart),
        var (mine, theirs) when theirs.Second != None => new InheritedClash(mine.First, part, theirs.Second, otherPart),
        _ => null,
    };
}
