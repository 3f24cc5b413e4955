namespace NormCloud.Formats.Tables;

/// <summary>Splits a cell that lists ids, groups or values.</summary>
internal static class ListCell
{
    /// <summary>At the strongest separator that it has, so that names may hold the weaker ones; not at all if the whole is a known name.</summary>
    public static string[] Split(string text, Func<string, bool> isKnown) => text switch
    {
        "" => [],
        _ when isKnown(text) => [text],
        "-" or "–" or "—" => [],
        _ => text.Split(
            [text.Contains('|', StringComparison.Ordinal) ? '|' : text.Contains(';', StringComparison.Ordinal) ? ';' : ',', '\n'],
            StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries),
    };
}
