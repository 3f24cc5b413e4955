using NormCloud.Formats.Reading;
using NormCloud.Formats.Tables;

namespace NormCloud.Formats.Related;

/// <summary>The ids of a file's rows, those that were left out included, and how a table's cells name them.</summary>
internal sealed class KnownIds(Draft draft)
{
    private readonly Dictionary<string, Norm> norms = draft.Job.Norms.DistinctBy(norm => norm.Id).ToDictionary(norm => norm.Id);

    private readonly Lazy<ILookup<string, string>> byNumber = new(() =>
        draft.Job.Norms.Select(norm => norm.Id)
            .Concat(draft.LeftOutIds)
            .Where(id => id is ['0', _, ..] && id.All(char.IsAsciiDigit))
            .ToLookup(id => id.TrimStart('0')));

    /// <summary>Null for an id that is unknown or whose row was left out.</summary>
    public Norm? NormOf(string id) => norms.GetValueOrDefault(id);

    public bool IsKnown(string id) => norms.ContainsKey(id) || draft.LeftOutIds.Contains(id);

    /// <summary>The ids that a cell lists. One that is not known stays as it is written.</summary>
    public string[] In(string cell) =>
        IsKnown(cell) ? [cell]
        : IdCell.Unquote(cell) is { } id ? [id]
        : Array.ConvertAll(ListCell.Split(cell, IsKnown), Restored);

    // Data tools write a column of numbers with gaps as fractions, so that 12 comes out as 12.0, and a spreadsheet saves 007 as 7.
    private string Restored(string id) => id switch
    {
        _ when IsKnown(id) => id,
        [.. var whole, '.', '0'] when IsKnown(whole) => whole,
        _ => byNumber.Value[id].Take(2).ToList() is [var padded] ? padded : id,
    };
}
