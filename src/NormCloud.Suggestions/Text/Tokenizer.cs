using NormCloud.Core.Jobs;

namespace NormCloud.Suggestions.Text;

/// <summary>Splits texts into words. A script without spaces is split into overlapping runs of two or three characters.</summary>
internal sealed class Tokenizer(Vocabulary vocabulary)
{
    /// <summary>The characters that are read of a title or a description, which bounds the work for each norm.</summary>
    public const int MostRead = 6_000;

    // What is longer is no word, but a key or an encoded picture.
    private const int LongestWord = 80;

    private readonly List<Token> tokens = [];
    private readonly List<int> starts = [];

    public Passage Read(Norm norm)
    {
        // An id says nothing of the matter, though the label falls back on it.
        var title = string.IsNullOrWhiteSpace(norm.Title) && string.IsNullOrEmpty(norm.Action) ? "" : norm.Label();
        var description = norm.Description ?? "";
        tokens.Clear();
        Split(title);
        var titleLength = tokens.Count;
        Split(description);
        return new Passage(title, description, [.. tokens], titleLength);
    }

    private void Split(string text)
    {
        var run = Script.None;
        var offset = 0;
        while (offset < Math.Min(text.Length, MostRead))
        {
            var script = Scripts.At(text, offset, out var length);
            if (script != run && script != Script.Mark)
            {
                EndRun(text, run, offset);
                run = script;
            }

            if (script is not (Script.None or Script.Mark) && (script != Script.Spaced || starts.Count == 0))
            {
                starts.Add(offset);
            }

            offset += length;
        }

        EndRun(text, run, offset);
    }

    private void EndRun(string text, Script script, int end)
    {
        if (starts.Count == 0)
        {
            return;
        }

        var width = Math.Min(starts.Count, script == Script.Unspaced ? 3 : 2);
        starts.Add(end);
        for (var first = 0; first + width < starts.Count; first++)
        {
            var start = starts[first];
            var length = starts[first + width] - start;
            if (length <= LongestWord)
            {
                tokens.Add(new Token(vocabulary.Add(text.AsSpan(start, length), script), (ushort)start, (ushort)length));
            }
        }

        starts.Clear();
    }
}
