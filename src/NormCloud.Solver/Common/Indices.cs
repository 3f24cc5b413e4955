namespace NormCloud.Solver.Common;

/// <summary>Small loops over arrays that are indexed by variable.</summary>
internal static class Indices
{
    public static int[] Where(int count, Func<int, bool> wanted)
    {
        var found = new List<int>();
        for (var index = 0; index < count; index++)
        {
            if (wanted(index))
            {
                found.Add(index);
            }
        }

        return [.. found];
    }

    public static int[] Below(int count)
    {
        var all = new int[count];
        for (var index = 0; index < count; index++)
        {
            all[index] = index;
        }

        return all;
    }

    /// <summary>For each number below <paramref name="count"/>, its place in <paramref name="indices"/>, or -1.</summary>
    public static int[] Places(ReadOnlySpan<int> indices, int count)
    {
        var places = new int[count];
        Array.Fill(places, -1);
        for (var place = 0; place < indices.Length; place++)
        {
            places[indices[place]] = place;
        }

        return places;
    }

    public static T[] Pick<T>(this T[] values, ReadOnlySpan<int> indices)
    {
        var picked = new T[indices.Length];
        for (var place = 0; place < picked.Length; place++)
        {
            picked[place] = values[indices[place]];
        }

        return picked;
    }

    /// <summary>The reverse of <see cref="Pick"/>.</summary>
    public static void Put<T>(this T[] values, ReadOnlySpan<int> indices, T[] picked)
    {
        for (var place = 0; place < picked.Length; place++)
        {
            values[indices[place]] = picked[place];
        }
    }

    public static long SumOf(this long[] values, bool[] chosen)
    {
        var sum = 0L;
        for (var index = 0; index < values.Length; index++)
        {
            sum += chosen[index] ? values[index] : 0;
        }

        return sum;
    }
}
