using System.Globalization;
using System.Text;

namespace NormCloud.Suggestions.Text;

/// <summary>What a character is, as far as finding words goes.</summary>
internal enum Script
{
    /// <summary>Spaces, punctuation and symbols.</summary>
    None,

    /// <summary>An accent, a vowel sign or a joiner, which belongs to the character before it.</summary>
    Mark,

    /// <summary>Digits, and the letters of scripts that put spaces between words.</summary>
    Spaced,

    /// <summary>Chinese, Japanese and Korean, where a character is a syllable or more.</summary>
    Syllabic,

    /// <summary>Thai, Lao, Khmer and Burmese, which have letters but no spaces.</summary>
    Unspaced,
}

internal static class Scripts
{
    /// <summary>The script of the character at an offset, and its length in UTF-16 units.</summary>
    public static Script At(string text, int offset, out int length)
    {
        if (char.IsAscii(text[offset]))
        {
            length = 1;
            return char.IsAsciiLetterOrDigit(text[offset]) ? Script.Spaced : Script.None;
        }

        Rune.DecodeFromUtf16(text.AsSpan(offset), out var character, out length);
        return Of(character);
    }

    public static bool IsIdeograph(int code) => code is (>= 0x3400 and <= 0x9FFF) or (>= 0xF900 and <= 0xFAFF) or (>= 0x20000 and <= 0x3FFFF);

    private static Script Of(Rune character)
    {
        if (!Rune.IsLetterOrDigit(character))
        {
            var isMark = Rune.GetUnicodeCategory(character) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;
            return isMark || character.Value is 0xAD or 0x200C or 0x200D ? Script.Mark : Script.None;
        }

        return character.Value switch
        {
            (>= 0x0E00 and <= 0x0EFF) or (>= 0x1000 and <= 0x109F) or (>= 0x1780 and <= 0x17FF) => Script.Unspaced,
            (>= 0x3005 and <= 0x30FF) or (>= 0xAC00 and <= 0xD7A3) or (>= 0xFF66 and <= 0xFF9D) => Script.Syllabic,
            0xFF9E or 0xFF9F => Script.Mark,
            var code when IsIdeograph(code) => Script.Syllabic,
            _ => Script.Spaced,
        };
    }
}
