using NormCloud.Formats.Tables;

namespace NormCloud.Formats.Proposals;

/// <summary>Gives each group or value one spelling, so that "north" in a cell does not escape the budget of "North".</summary>
internal sealed class Spellings(IEnumerable<string> stated)
{
    private readonly HashSet<string> known = new(stated, StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> seen = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>As the settings spell it, or else as it was first seen.</summary>
    public string Of(string name)
    {
        if (known.TryGetValue(name, out var spelling) || seen.TryGetValue(name, out spelling))
        {
            return spelling;
        }

        seen.Add(name);
        return name;
    }

    public IEnumerable<string> Listed(string text) => ListCell.Split(text, known.Contains).Select(Of);
}
