using System.Runtime.InteropServices;
using NormCloud.Core.Graphs;

namespace NormCloud.Core.Jobs;

/// <summary>
/// Approval ballots, with equal ones merged. Nothing of a voter is kept, not even their place in the file: ballots are in
/// order of what they approve.
/// </summary>
public sealed class Ballots
{
    private Ballots(string[] ids, Adjacency approvals, long[] counts)
    {
        Ids = ids;
        Approvals = approvals;
        Counts = counts;
        Voters = counts.Sum();
    }

    /// <summary>Every id that a ballot names, in ordinal order.</summary>
    public IReadOnlyList<string> Ids { get; }

    /// <summary>For each different ballot, the places in <see cref="Ids"/> of what it approves, ascending.</summary>
    public Adjacency Approvals { get; }

    /// <summary>For each different ballot, how many voters cast it.</summary>
    public IReadOnlyList<long> Counts { get; }

    public long Voters { get; }

    /// <summary>For each id, how many voters name it.</summary>
    public Dictionary<string, long> CountApprovals()
    {
        var voters = new long[Ids.Count];
        for (var ballot = 0; ballot < Counts.Count; ballot++)
        {
            foreach (var id in Approvals[ballot])
            {
                voters[id] += Counts[ballot];
            }
        }

        return Ids.Zip(voters).ToDictionary();
    }

    /// <summary>Takes ballots one at a time, and needs memory only for the different ones.</summary>
    public sealed class Builder
    {
        private readonly Dictionary<string, int> numbers = [];
        private readonly List<int> approvals = [];
        private readonly List<int> starts = [0];
        private readonly List<long> counts = [];
        private readonly HashSet<int> known;

        public Builder() => known = new HashSet<int>(EqualityComparer<int>.Create((first, second) => Row(first).SequenceEqual(Row(second)), HashOf));

        /// <summary>How many different ballots there are so far.</summary>
        public int Count => counts.Count;

        /// <summary>How many approvals they hold, the open ballot's included.</summary>
        public int Approvals => approvals.Count;

        /// <summary>How many different ids they name.</summary>
        public int Ids => numbers.Count;

        /// <summary>Adds an id to the open ballot. Naming it twice counts once.</summary>
        public void Approve(ReadOnlySpan<char> id)
        {
            ref var number = ref CollectionsMarshal.GetValueRefOrAddDefault(numbers.GetAlternateLookup<ReadOnlySpan<char>>(), id, out var isKnown);
            if (!isKnown)
            {
                number = numbers.Count - 1;
            }

            approvals.Add(number);
        }

        /// <summary>Ends the open ballot, as cast by so many voters.</summary>
        public void Cast(long count = 1)
        {
            ArgumentOutOfRangeException.ThrowIfNegativeOrZero(count);
            var start = starts[^1];
            CollectionsMarshal.SetCount(approvals, start + SortDistinct(CollectionsMarshal.AsSpan(approvals)[start..]));
            starts.Add(approvals.Count);
            if (known.TryGetValue(counts.Count, out var same))
            {
                counts[same] = checked(counts[same] + count);
                starts.RemoveAt(starts.Count - 1);
                CollectionsMarshal.SetCount(approvals, start);
                return;
            }

            known.Add(counts.Count);
            counts.Add(count);
        }

        /// <summary>The ballots cast so far. The builder must not be used afterwards.</summary>
        public Ballots Build()
        {
            string[] ids = [.. numbers.Keys.Order(StringComparer.Ordinal)];
            var places = new int[ids.Length];
            for (var place = 0; place < ids.Length; place++)
            {
                places[numbers[ids[place]]] = place;
            }

            foreach (ref var approval in CollectionsMarshal.AsSpan(approvals))
            {
                approval = places[approval];
            }

            var order = new int[Count];
            for (var ballot = 0; ballot < order.Length; ballot++)
            {
                order[ballot] = ballot;
                Row(ballot).Sort();
            }

            Array.Sort(order, (first, second) => Row(first).SequenceCompareTo(Row(second)));
            var rows = new Adjacency.Builder();
            foreach (var ballot in order)
            {
                rows.AddRow(Row(ballot));
            }

            return new Ballots(ids, rows.Build(), Array.ConvertAll(order, ballot => counts[ballot]));
        }

        private static int SortDistinct(Span<int> items)
        {
            items.Sort();
            var kept = 0;
            foreach (var item in items)
            {
                if (kept == 0 || items[kept - 1] != item)
                {
                    items[kept++] = item;
                }
            }

            return kept;
        }

        private Span<int> Row(int ballot) => CollectionsMarshal.AsSpan(approvals)[starts[ballot]..starts[ballot + 1]];

        private int HashOf(int ballot)
        {
            var hash = default(HashCode);
            hash.AddBytes(MemoryMarshal.AsBytes(Row(ballot)));
            return hash.ToHashCode();
        }
    }
}
