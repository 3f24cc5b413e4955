using System.Text;

namespace NormCloud.Suggestions.Text;

/// <summary>Removes the differences between spellings of one word: case, width and the accents that writers leave out.</summary>
internal static class Folding
{
    /// <param name="word">Well-formed UTF-16.</param>
    public static string Fold(string word)
    {
        if (Ascii.IsValid(word))
        {
            return word.ToLowerInvariant();
        }

        // Chinese has millions of different pairs of ideographs, and nothing to fold in them.
        if (!word.AsSpan().ContainsAnyExceptInRange('\u3400', '\u9fff'))
        {
            return word;
        }

        var folded = new StringBuilder(word.Length);
        foreach (var character in word.Normalize(NormalizationForm.FormKD).ToLowerInvariant())
        {
            if (Plain(character) is { } plain)
            {
                folded.Append(plain);
            }
            else
            {
                folded.Append(character);
            }
        }

        return folded.ToString().Normalize(NormalizationForm.FormC);
    }

    // The vowel signs of Indian and South-East Asian scripts are no accents, and stay.
    private static string? Plain(char character) => character switch
    {
        (>= '\u0300' and <= '\u036f') or (>= '\u0591' and <= '\u05c7') or (>= '\u064b' and <= '\u065f') => "",
        '\u00ad' or '\u0640' or '\u200c' or '\u200d' or (>= '\ufe00' and <= '\ufe0f') => "",
        'ß' => "ss",
        'ł' => "l",
        'ø' => "o",
        'đ' => "d",
        'ı' => "i",
        'ς' => "σ",
        _ => null,
    };
}
