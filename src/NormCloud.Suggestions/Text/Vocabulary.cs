using System.Runtime.InteropServices;

namespace NormCloud.Suggestions.Text;

/// <summary>
/// Numbers the words and the character n-grams of a file. Four-grams within words match inflections, compounds and typing errors
/// without knowing the language.
/// </summary>
internal sealed class Vocabulary
{
    private const int GramLength = 4;

    private readonly List<Word> words = [];

    // Each spelling that was met, and each word's plain one.
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> spellings = NewLookup();
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> grams = NewLookup();

    // All words' grams in one list, since reading them is the inner loop of weighing and explaining.
    private readonly List<int> gramsOfWords = [];
    private readonly List<int> gramStarts = [0];

    public int WordCount => words.Count;

    public int GramCount { get; private set; }

    public Word this[int word] => words[word];

    /// <summary>The numbers of a word's grams, in their order. One that counts double is there again at the end.</summary>
    public ReadOnlySpan<int> GramsOf(int word) => CollectionsMarshal.AsSpan(gramsOfWords)[gramStarts[word]..gramStarts[word + 1]];

    /// <summary>The number of the word that is spelled so.</summary>
    public int Add(ReadOnlySpan<char> spelling, Script script)
    {
        if (spellings.TryGetValue(spelling, out var word))
        {
            return word;
        }

        var text = spelling.ToString();
        var folded = Folding.Fold(text);
        if (!spellings.TryGetValue(folded, out word))
        {
            word = words.Count;
            words.Add(new Word(word, folded, script));
            gramsOfWords.AddRange(script == Script.Spaced ? GramsOfWord(folded) : GramsOfFragment(folded));
            gramStarts.Add(gramsOfWords.Count);
            spellings.Dictionary.Add(folded, word);
        }

        spellings.Dictionary.TryAdd(text, word);
        return word;
    }

    private static Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> NewLookup() =>
        new Dictionary<string, int>(StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();

    // The first gram counts double: most languages inflect a word's end, and short words would otherwise weigh next to nothing.
    private int[] GramsOfWord(string folded)
    {
        var padded = $" {folded} ".AsSpan();
        var length = Math.Min(GramLength, padded.Length);
        var numbers = new int[padded.Length - length + 2];
        for (var at = 0; at + length <= padded.Length; at++)
        {
            numbers[at] = Gram(padded.Slice(at, length));
        }

        numbers[^1] = numbers[0];
        return numbers;
    }

    // A fragment is a gram that no other word has. An ideograph has a meaning of its own, so it counts alone as well.
    private int[] GramsOfFragment(string folded)
    {
        var numbers = new List<int> { GramCount++ };
        var offset = 0;
        foreach (var character in folded.EnumerateRunes())
        {
            if (Scripts.IsIdeograph(character.Value))
            {
                numbers.Add(Gram(folded.AsSpan(offset, character.Utf16SequenceLength)));
            }

            offset += character.Utf16SequenceLength;
        }

        return [.. numbers];
    }

    private int Gram(ReadOnlySpan<char> gram)
    {
        if (!grams.TryGetValue(gram, out var number))
        {
            number = GramCount++;
            grams[gram] = number;
        }

        return number;
    }
}
