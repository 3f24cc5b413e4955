namespace NormCloud.Formats.Text;

/// <summary>Reads the word lists, which are built into the assembly. Vocabulary/README.md gives their form.</summary>
internal static class WordFiles
{
    public static IEnumerable<(string Meaning, string Language, string Word)> Read()
    {
        var assembly = typeof(WordFiles).Assembly;
        foreach (var name in assembly.GetManifestResourceNames().Where(name => name.Contains(".Vocabulary.", StringComparison.Ordinal)))
        {
            using var file = new StreamReader(assembly.GetManifestResourceStream(name)!);
            var meaning = "";
            while (file.ReadLine() is { } line)
            {
                if (line is ['[', .. var heading, ']'])
                {
                    meaning = heading;
                }
                else if (line is not ([] or ['#', ..]))
                {
                    var parts = line.Split(':', 2);
                    foreach (var word in parts[1].Split(',', StringSplitOptions.TrimEntries).SelectMany(Inflected))
                    {
                        yield return (meaning, parts[0], word);
                    }
                }
            }
        }
    }

    private static IEnumerable<string> Inflected(string word) => word.Split('(', ')') is [var stem, var endings, var rest]
        ? endings.Split('|').Select(ending => stem + ending + rest)
        : [word];
}
