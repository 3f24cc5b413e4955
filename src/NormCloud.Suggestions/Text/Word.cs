namespace NormCloud.Suggestions.Text;

/// <summary>A word, whatever its case and accents. In a script without spaces it is a few characters, which overlap the next.</summary>
/// <param name="Id">Its number in the vocabulary.</param>
/// <param name="Folded">Its plain spelling.</param>
/// <param name="Script">The script that it is in.</param>
/// <param name="Grams">The numbers of its character n-grams. One that counts double is there twice.</param>
internal sealed record Word(int Id, string Folded, Script Script, int[] Grams);

/// <summary>A word at its place in a title or a description.</summary>
internal readonly record struct Token(int Word, ushort Start, ushort Length)
{
    public int End => Start + Length;
}
