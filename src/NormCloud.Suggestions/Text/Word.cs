namespace NormCloud.Suggestions.Text;

/// <summary>A word, whatever its case and accents. In a script without spaces it is a few characters, which overlap the next.</summary>
/// <param name="Id">Its number in the vocabulary.</param>
/// <param name="Folded">Its plain spelling.</param>
/// <param name="Script">The script that it is in.</param>
internal sealed record Word(int Id, string Folded, Script Script)
{
    private const int ShortestStem = 4;

    /// <summary>Whether two words differ only in their endings, or one is a part of the other as of a compound.</summary>
    public bool IsAkinTo(Word other)
    {
        if (Folded.Length > other.Folded.Length)
        {
            return other.IsAkinTo(this);
        }

        if (Folded.Length < ShortestStem - 1 || Script != Script.Spaced || char.IsDigit(Folded[0]))
        {
            return false;
        }

        // A short stem is found inside too many other words.
        var stem = Folded.AsSpan(0, Math.Min(Folded.Length, Math.Max(ShortestStem, Folded.Length - (Folded.Length / 4))));
        return stem.Length > ShortestStem
            ? other.Folded.AsSpan().Contains(stem, StringComparison.Ordinal)
            : other.Folded.Length <= (2 * stem.Length) - 2 && other.Folded.AsSpan().StartsWith(stem);
    }
}

/// <summary>A word at its place in a title or a description.</summary>
internal readonly record struct Token(int Word, ushort Start, ushort Length)
{
    public int End => Start + Length;
}
