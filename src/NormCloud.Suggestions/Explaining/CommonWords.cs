using NormCloud.Suggestions.Proposals;
using NormCloud.Suggestions.Text;

namespace NormCloud.Suggestions.Explaining;

/// <summary>The words that so many of a file's texts have that sharing them is no reason: its own stop words.</summary>
internal sealed class CommonWords
{
    private const int LongestParticle = 3;

    private readonly bool[] isCommon;

    public CommonWords(Corpus corpus)
    {
        // A tenth of a large file, and a larger share of a small one, where five texts on one matter are no stop word.
        var mostTexts = Math.Max(corpus.Count / 10.0, Math.Sqrt(2 * corpus.Count));
        var mostTextsIfShort = Math.Max(corpus.Count / 20.0, 2);
        isCommon = [.. TextsWith(corpus).Select((texts, word) => texts > (IsShort(corpus.Vocabulary[word]) ? mostTextsIfShort : mostTexts))];
    }

    /// <summary>Whether a word is as short as articles and prepositions are.</summary>
    public static bool IsShort(Word word) => word.Script == Script.Spaced && word.Folded.Length <= LongestParticle;

    public bool Contains(int word) => isCommon[word];

    private static int[] TextsWith(Corpus corpus)
    {
        var textsWith = new int[corpus.Vocabulary.WordCount];
        var lastText = new int[textsWith.Length];
        for (var text = 1; text <= corpus.Count; text++)
        {
            foreach (var token in corpus[text - 1].Passage.Tokens)
            {
                textsWith[token.Word] += lastText[token.Word] == text ? 0 : 1;
                lastText[token.Word] = text;
            }
        }

        return textsWith;
    }
}
