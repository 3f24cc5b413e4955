using NormCloud.Formats.Tables;
using NormCloud.Formats.Text;

namespace NormCloud.Formats.Proposals;

/// <summary>Gives each group or value one spelling, so that "old  town." in a cell does not escape the budget of "Old Town".</summary>
internal sealed class Spellings
{
    private readonly HashSet<string> stated;
    private readonly Dictionary<string, string> byKey = new(StringComparer.OrdinalIgnoreCase);

    /// <param name="stated">The names as the settings spell them.</param>
    public Spellings(IEnumerable<string> stated)
    {
        this.stated = [.. stated];
        foreach (var name in this.stated)
        {
            byKey.TryAdd(Key(name), name);
        }
    }

    /// <summary>As the settings spell it, or else as it was first seen.</summary>
    public string Of(string name) => stated.Contains(name) || byKey.TryAdd(Key(name), name) ? name : byKey[Key(name)];

    /// <summary>Whether the settings have this name, in some spelling.</summary>
    public bool IsStated(string name) => byKey.TryGetValue(Key(name), out var known) && stated.Contains(known);

    public IEnumerable<string> Listed(string text) => ListCell.Split(text, IsStated).Select(Of);

    private static string Key(string name) =>
        string.Join(' ', Names.Narrow(name).TrimEnd('.').Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
}
