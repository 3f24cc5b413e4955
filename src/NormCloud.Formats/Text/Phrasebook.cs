using System.Text;

namespace NormCloud.Formats.Text;

/// <summary>Reads a header or a label that is made of known words only, such as "Total number of votes" or "Gesamtstimmen".</summary>
internal sealed class Phrasebook
{
    private const int LongestPhrase = 80;

    // Shorter words turn up by chance inside longer ones.
    private const int ShortestInCompound = 4;

    private readonly Dictionary<string, WordList> meanings = [];
    private readonly int longestWord;

    /// <param name="lists">A word that several of them have belongs to the first.</param>
    public Phrasebook(params WordList[] lists)
    {
        foreach (var list in lists)
        {
            foreach (var word in list.Ranks.Keys)
            {
                meanings.TryAdd(word, list);
            }
        }

        longestWord = meanings.Keys.Max(word => word.Length);
    }

    /// <summary>The folded words of a text. A capital after a small letter begins one, and so does a change between letters and digits.</summary>
    public static List<string> WordsOf(string text)
    {
        var spaced = new StringBuilder(text.Length);
        var previous = ' ';
        foreach (var character in text)
        {
            if ((char.IsLower(previous) && char.IsUpper(character)) || char.IsDigit(previous) != char.IsDigit(character))
            {
                spaced.Append(' ');
            }

            spaced.Append(char.IsLetterOrDigit(character) ? character : ' ');
            previous = character;
        }

        return [.. spaced.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(Names.Fold)];
    }

    /// <summary>The meaning of each word in turn; nothing if any word is unknown. A year is passed over.</summary>
    public List<WordList> Parse(string? text)
    {
        if (text is null || text.Length > LongestPhrase)
        {
            return [];
        }

        var words = WordsOf(text).FindAll(word => word is not ['2', '0', >= '0' and <= '9', >= '0' and <= '9']);
        var letters = string.Concat(words);
        var isBreak = new bool[letters.Length + 1];
        var position = 0;
        isBreak[0] = true;
        foreach (var word in words)
        {
            position += word.Length;
            isBreak[position] = true;
        }

        return Cover(letters, isBreak);
    }

    private List<WordList> Cover(string letters, bool[] isBreak)
    {
        var lookup = meanings.GetAlternateLookup<ReadOnlySpan<char>>();

        // For each length, a reading of that many letters. The first found has the longest last word.
        var readings = new List<WordList>?[letters.Length + 1];
        readings[0] = [];
        for (var start = 0; start < letters.Length; start++)
        {
            if (readings[start] is not { } before)
            {
                continue;
            }

            for (var end = start + 1; end <= Math.Min(letters.Length, start + longestWord); end++)
            {
                var mayStand = end - start >= ShortestInCompound || (isBreak[start] && isBreak[end]);
                if (mayStand && readings[end] is null && lookup.TryGetValue(letters.AsSpan(start..end), out var meaning))
                {
                    readings[end] = [.. before, meaning];
                }
            }
        }

        return readings[^1] ?? [];
    }
}
