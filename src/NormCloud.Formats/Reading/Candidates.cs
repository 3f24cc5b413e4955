namespace NormCloud.Formats.Reading;

/// <summary>The ids that a ballot may name: the job's norms, and the rows that were left out of it.</summary>
internal sealed class Candidates
{
    private readonly Dictionary<string, int?>.AlternateLookup<ReadOnlySpan<char>> norms;

    public Candidates(Draft draft)
    {
        var known = draft.LeftOutIds.ToDictionary(id => id, _ => (int?)null);
        foreach (var (number, norm) in draft.Job.Norms.Index())
        {
            known[norm.Id] = number;
        }

        norms = known.GetAlternateLookup<ReadOnlySpan<char>>();
    }

    /// <summary>Adds the numbers of the norms that a cell names, alone or with commas between them. False if it names one that is unknown.</summary>
    public bool TryAddNamed(string cell, List<int> named)
    {
        if (TryAdd(cell, named))
        {
            return true;
        }

        foreach (var part in cell.AsSpan().Split(','))
        {
            if (cell.AsSpan(part).Trim() is { IsEmpty: false } id && !TryAdd(id, named))
            {
                return false;
            }
        }

        return true;
    }

    private bool TryAdd(ReadOnlySpan<char> id, List<int> named)
    {
        var isKnown = norms.TryGetValue(id, out var norm);
        if (norm is not null)
        {
            named.Add(norm.Value);
        }

        return isKnown;
    }
}
