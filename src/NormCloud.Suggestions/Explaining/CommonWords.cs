using NormCloud.Suggestions.Proposals;

namespace NormCloud.Suggestions.Explaining;

/// <summary>The words that so many of a file's texts have that sharing them is no reason: its own stop words.</summary>
internal sealed class CommonWords
{
    private readonly int[] textsWith;
    private readonly double mostTexts;

    public CommonWords(Corpus corpus)
    {
        // A tenth of a large file, and a larger share of a small one, where five texts on one matter are no stop word.
        mostTexts = Math.Max(corpus.Count / 10.0, Math.Sqrt(2 * corpus.Count));
        textsWith = new int[corpus.Vocabulary.WordCount];
        var lastText = new int[textsWith.Length];
        for (var text = 1; text <= corpus.Count; text++)
        {
            foreach (var token in corpus[text - 1].Passage.Tokens)
            {
                textsWith[token.Word] += lastText[token.Word] == text ? 0 : 1;
                lastText[token.Word] = text;
            }
        }
    }

    public bool Contains(int word) => textsWith[word] > mostTexts;
}
