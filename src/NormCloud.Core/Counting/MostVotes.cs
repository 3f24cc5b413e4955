using NormCloud.Core.Model;

namespace NormCloud.Core.Counting;

/// <summary>The greedy count that most cities use: from most support to least, equals by id.</summary>
internal static class MostVotes
{
    /// <param name="skips">Whether to go on past a norm that the overall budget cannot pay for.</param>
    public static Count Count(Problem problem, bool skips)
    {
        var votes = problem.Supports.Pooled;
        var selection = new GrowingSelection(problem);
        var setbacks = new Setback?[votes.Count];
        Setback? ending = null;
        foreach (var norm in Ranked(problem, votes).Where(norm => !problem.Required[norm]))
        {
            setbacks[norm] = votes[norm] == 0 ? new Setback.NoSupport() : ending;
            if (setbacks[norm] is not null || selection.TryAdd(norm))
            {
                continue;
            }

            setbacks[norm] = selection.KeepsRelations(norm) ? Shortfall(selection, norm) : null;
            if (!skips && selection.Admits(norm))
            {
                ending = new Setback.EndedEarlier(norm);
            }
        }

        return new Count(selection.Selected, setbacks);
    }

    /// <summary>What every result is compared with. It takes norms without votes too, and goes by power where none has any.</summary>
    public static bool[] Baseline(Problem problem)
    {
        var selection = new GrowingSelection(problem);
        foreach (var norm in problem.Supports.AreKnown ? Ranked(problem, problem.Supports.Pooled) : Ranked(problem, problem.Powers.Numerators))
        {
            selection.TryAdd(norm);
        }

        return selection.Selected;
    }

    private static int[] Ranked<T>(Problem problem, IReadOnlyList<T> merits)
        where T : IComparable<T>
    {
        var norms = problem.Job.Norms;
        int[] order = [.. Enumerable.Range(0, norms.Count)];
        Array.Sort(order, (first, second) => merits[second].CompareTo(merits[first]) is not 0 and var byMerit
            ? byMerit
            : string.CompareOrdinal(norms[first].Id, norms[second].Id));
        return order;
    }

    private static Setback.ShortAtTurn? Shortfall(GrowingSelection selection, int norm)
    {
        if (selection.ShortGroup(norm) is var (group, left))
        {
            return new Setback.ShortAtTurn(group, left);
        }

        return selection.CanPayFor(norm) ? null : new Setback.ShortAtTurn(null, selection.Left!.Value);
    }
}
