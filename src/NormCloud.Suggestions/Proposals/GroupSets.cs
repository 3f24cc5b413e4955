namespace NormCloud.Suggestions.Proposals;

/// <summary>Numbers the combinations of groups that norms have. They are few, so that comparing two is quick.</summary>
internal sealed class GroupSets
{
    private readonly Dictionary<string, int> groupNumbers = [];
    private readonly Dictionary<string, int> setNumbers = [];
    private readonly List<int[]> sets = [];

    public int Add(IReadOnlyList<string> groups)
    {
        int[] set = [.. groups.Select(NumberOf).Distinct().Order()];
        var key = string.Join(' ', set);
        if (setNumbers.TryAdd(key, sets.Count))
        {
            sets.Add(set);
        }

        return setNumbers[key];
    }

    /// <summary>Whether both sets have groups, and share none.</summary>
    public bool AreApart(int one, int other) => one != other && (sets[one], sets[other]) switch
    {
        ([], _) or (_, []) => false,
        ([_], [_]) => true,
        var (ones, others) => !ones.AsSpan().ContainsAny(others),
    };

    private int NumberOf(string group)
    {
        groupNumbers.TryAdd(group, groupNumbers.Count);
        return groupNumbers[group];
    }
}
