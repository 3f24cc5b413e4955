namespace NormCloud.Formats.Text;

/// <summary>The words for one meaning, in all languages. They match whatever their case, accents, spaces and punctuation.</summary>
internal sealed class WordList
{
    private const int Longest = 80;

    private static readonly Dictionary<string, WordList> ByMeaning = WordFiles.Read()
        .GroupBy(entry => entry.Meaning, entry => entry.Word)
        .ToDictionary(table => table.Key, table => new WordList([.. table]));

    private readonly Dictionary<string, int> ranks = [];

    private WordList(string[] words)
    {
        Spelled = words;
        foreach (var word in words)
        {
            ranks.TryAdd(Names.Fold(word), ranks.Count);
        }
    }

    public IReadOnlyList<string> Spelled { get; }

    /// <summary>Each word as <see cref="Names.Fold"/> gives it, with its place in the table.</summary>
    public IReadOnlyDictionary<string, int> Ranks => ranks;

    public static WordList Of(string meaning) => ByMeaning[meaning];

    public static WordList? Find(string meaning) => ByMeaning.GetValueOrDefault(meaning);

    /// <summary>Whether the whole text is one of the words.</summary>
    public bool Has(string? text) => text is { Length: <= Longest } && ranks.ContainsKey(Names.Fold(text));

    public bool HasFolded(string folded) => ranks.ContainsKey(folded);

    /// <summary>Whether one of the text's words is.</summary>
    public bool IsIn(string? text) => text is { Length: <= Longest } && Phrasebook.WordsOf(text).Exists(ranks.ContainsKey);
}
