namespace NormCloud.Formats.Text;

/// <summary>Remembers what a text means. A column of states repeats a few texts, and one of free text cannot fill memory.</summary>
internal sealed class Memo<T>(Func<string, T> read)
{
    private const int MostKept = 1_000;

    private readonly Dictionary<string, T> known = [];

    public T Of(string text)
    {
        if (!known.TryGetValue(text, out var meaning))
        {
            meaning = read(text);
            if (known.Count < MostKept)
            {
                known[text] = meaning;
            }
        }

        return meaning;
    }
}
