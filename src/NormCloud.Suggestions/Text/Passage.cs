namespace NormCloud.Suggestions.Text;

/// <summary>A norm's title and description as words.</summary>
internal sealed class Passage(string title, string description, Token[] tokens, int titleLength)
{
    /// <summary>The title's words, then the description's.</summary>
    public ReadOnlySpan<Token> Tokens => tokens;

    public ReadOnlySpan<Token> Title => tokens.AsSpan(0, titleLength);

    public ReadOnlySpan<Token> Description => tokens.AsSpan(titleLength);

    /// <summary>Whether some of the text was too long to be read.</summary>
    public bool IsCut => title.Length > Tokenizer.MostRead || description.Length > Tokenizer.MostRead;

    private ReadOnlySpan<char> UnreadTitle => title.AsSpan(Math.Min(title.Length, Tokenizer.MostRead));

    private ReadOnlySpan<char> UnreadDescription => description.AsSpan(Math.Min(description.Length, Tokenizer.MostRead));

    /// <summary>The text from one token to another of the same field, as it stands.</summary>
    public ReadOnlySpan<char> Quote(int first, int last) => FieldOf(first).AsSpan(tokens[first].Start..tokens[last].End);

    /// <summary>Whether a token and the next overlap, as they do in a script without spaces.</summary>
    public bool Overlaps(int token) => HasNext(token) && tokens[token + 1].Start < tokens[token].End;

    /// <summary>Whether a token and the next can be of one phrase: no more than a space, a hyphen or an apostrophe is between them.</summary>
    public bool RunsOn(int token) =>
        HasNext(token)
        && (tokens[token + 1].Start <= tokens[token].End
            || FieldOf(token).AsSpan(tokens[token].End..tokens[token + 1].Start) is [' ' or '-' or '\'' or '’']);

    public bool HasSameTitle(Passage other) => titleLength > 0 && AreSame(Title, other.Title);

    /// <summary>Whether the two say the same word for word. Texts without words say nothing.</summary>
    public bool IsCopyOf(Passage other) =>
        tokens.Length > 0
        && titleLength == other.Title.Length
        && AreSame(Tokens, other.Tokens)
        && UnreadTitle.SequenceEqual(other.UnreadTitle)
        && UnreadDescription.SequenceEqual(other.UnreadDescription);

    /// <summary>Whether one of the two is the other with words added at its end, such as a greeting.</summary>
    public bool BeginsAlike(Passage other)
    {
        var length = Math.Min(tokens.Length, other.Tokens.Length);
        return AreSame(Tokens[..length], other.Tokens[..length]);
    }

    /// <summary>Equal for copies.</summary>
    public int HashOfWords()
    {
        var hash = default(HashCode);
        foreach (var token in tokens)
        {
            hash.Add(token.Word);
        }

        hash.Add(string.GetHashCode(UnreadTitle));
        hash.Add(string.GetHashCode(UnreadDescription));
        return hash.ToHashCode();
    }

    private static bool AreSame(ReadOnlySpan<Token> one, ReadOnlySpan<Token> other)
    {
        if (one.Length != other.Length)
        {
            return false;
        }

        for (var at = 0; at < one.Length; at++)
        {
            if (one[at].Word != other[at].Word)
            {
                return false;
            }
        }

        return true;
    }

    private bool HasNext(int token) => token + 1 < tokens.Length && token + 1 != titleLength;

    private string FieldOf(int token) => token < titleLength ? title : description;
}
