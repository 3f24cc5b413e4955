using System.Numerics;
using NormCloud.Core.Jobs;

namespace NormCloud.Core.Validation;

/// <summary>
/// Looks up ids by the batch. Relations name norms at random, so in a large job each step of a dictionary's lookup waits
/// for main memory. Taking one step for a whole batch lets the processor overlap those waits (group prefetching).
/// </summary>
internal sealed class IdBatches
{
    public const int Unknown = -1;

    private const int BatchSize = 256;

    private readonly string[] ids;

    // Open addressing, at most a quarter full. A slot holds a norm's number plus one. The hash is seeded anew in each process.
    private readonly int[] slots;

    public IdBatches(IReadOnlyList<Norm> norms)
    {
        ids = [.. norms.Select(norm => norm.Id)];
        slots = new int[BitOperations.RoundUpToPowerOf2((uint)(4 * ids.Length) + 1)];
        for (var norm = 0; norm < ids.Length; norm++)
        {
            // Of two norms with one id the first counts, and an empty id names none.
            var slot = SlotOf(ids[norm]);
            if (slots[slot] == 0 && ids[norm].Length > 0)
            {
                slots[slot] = norm + 1;
            }
        }
    }

    /// <summary>The norm's number, or <see cref="Unknown"/>, for every id of every entry in turn.</summary>
    public int[] Find(IReadOnlyList<IReadOnlyList<string>> entries)
    {
        var numbers = new int[entries.Sum(entry => entry.Count)];
        var batch = new string[BatchSize];
        var filled = 0;
        var done = 0;
        foreach (var entry in entries)
        {
            for (var at = 0; at < entry.Count; at++)
            {
                batch[filled++] = entry[at];
                if (filled == BatchSize || done + filled == numbers.Length)
                {
                    Find(batch, numbers.AsSpan(done, filled));
                    done += filled;
                    filled = 0;
                }
            }
        }

        return numbers;
    }

    private void Find(string[] batch, Span<int> numbers)
    {
        // The lengths are read to bring each text into the cache before it is hashed.
        for (var at = 0; at < numbers.Length; at++)
        {
            numbers[at] = batch[at].Length;
        }

        for (var at = 0; at < numbers.Length; at++)
        {
            numbers[at] = Home(batch[at]);
        }

        for (var at = 0; at < numbers.Length; at++)
        {
            numbers[at] = slots[numbers[at]] - 1;
        }

        Span<int> lengths = stackalloc int[BatchSize];
        for (var at = 0; at < numbers.Length; at++)
        {
            lengths[at] = numbers[at] == Unknown ? 0 : ids[numbers[at]].Length;
        }

        // Most ids lie in their first slot.
        for (var at = 0; at < numbers.Length; at++)
        {
            if (numbers[at] != Unknown && (lengths[at] != batch[at].Length || ids[numbers[at]] != batch[at]))
            {
                numbers[at] = slots[SlotOf(batch[at])] - 1;
            }
        }
    }

    private int Home(string id) => id.GetHashCode(StringComparison.Ordinal) & (slots.Length - 1);

    /// <summary>The slot that holds the id, or the free one where it belongs.</summary>
    private int SlotOf(string id)
    {
        var slot = Home(id);
        while (slots[slot] != 0 && ids[slots[slot] - 1] != id)
        {
            slot = (slot + 1) & (slots.Length - 1);
        }

        return slot;
    }
}
