using System.Text.Json;
using NormCloud.Formats.Tables;

namespace NormCloud.Formats.Related;

/// <summary>Spells an id so that it comes back from a spreadsheet. One that a cell would alter is written as a JSON string.</summary>
internal static class IdCell
{
    public static string Write(string id) => Survives(id)
        ? id
        : JsonSerializer.Serialize(id).Replace(";", @"\u003B", StringComparison.Ordinal);

    /// <summary>The id that <see cref="Write"/> spelled as a JSON string, or null if the text is none.</summary>
    public static string? Unquote(string text)
    {
        try
        {
            return text is ['"', .., '"'] ? JsonSerializer.Deserialize<string>(text) : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    // An apostrophe is put before and taken from a formula, which may also begin after a semicolon.
    private static bool Survives(string id) =>
        Cell.Tidy(id) == id
        && id is not ['\'' or '"', ..]
        && !id.Any(character => char.IsControl(character) || character is ';' or '\ufffe' or '\uffff');
}
