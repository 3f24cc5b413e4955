using System.Globalization;
using NormCloud.Formats.Text;

namespace NormCloud.Formats.Numbers;

/// <summary>What stands beside an amount or over a column of them: "€", "k", "M EUR", "€ TTC", "in thousands of euros".</summary>
/// <param name="Currency">Its usual name.</param>
/// <param name="Scale">What the number is multiplied by.</param>
/// <param name="WithTax">Null unless it is said.</param>
internal sealed record AmountUnit(string? Currency = null, int Scale = 1, bool? WithTax = null)
{
    private const int Longest = 40;
    private const int LongestWord = 16;

    private static readonly WordList Thousand = WordList.Of("thousand");
    private static readonly WordList DoubtfulThousand = WordList.Of("thousand.doubtful");
    private static readonly WordList Million = WordList.Of("million");
    private static readonly WordList Joiner = WordList.Of("unit-joiner");
    private static readonly WordList Gross = WordList.Of("with-tax");
    private static readonly WordList Net = WordList.Of("without-tax");

    public static AmountUnit None { get; } = new();

    /// <summary>Null if the text has any other word.</summary>
    /// <param name="text">With or without brackets.</param>
    /// <param name="before">What stood before the number.</param>
    public static AmountUnit? Parse(string text, AmountUnit? before = null)
    {
        var unit = text.Length <= Longest ? before ?? None : null;
        for (var start = 0; unit is not null && start < text.Length;)
        {
            if (char.IsWhiteSpace(text[start]) || text[start] is '(' or ')' or '[' or ']' or '.' or ',' or '\'' or '’')
            {
                start++;
            }
            else
            {
                var next = unit.WithLongestWord(text, start);
                unit = next.Unit;
                start = next.End;
            }
        }

        return unit;
    }

    /// <summary>Whether the text speaks of a scale, even one that cannot be trusted.</summary>
    public static bool HintsAtScale(string text) => Parse(text) is { Scale: > 1 } || DoubtfulThousand.Has(text) || Scales.IsNamedIn(text);

    private static bool IsSign(char character) => char.GetUnicodeCategory(character) == UnicodeCategory.CurrencySymbol;

    private (AmountUnit? Unit, int End) WithLongestWord(string text, int start)
    {
        for (var end = Math.Min(text.Length, start + LongestWord); end > start; end--)
        {
            if (With(text[start..end], rest: text[end..]) is { } unit)
            {
                return (unit, end);
            }
        }

        return (null, start);
    }

    private AmountUnit? With(string word, string rest)
    {
        if (Currencies.Find(word) is { } currency)
        {
            return Currency is null || Currencies.Agree(Currency, currency)
                ? this with { Currency = Currencies.MoreExact(Currency, currency) }
                : null;
        }

        // Word lists overlook signs, and no currency may be lost.
        if (word.Any(IsSign) || !char.IsLetterOrDigit(word[0]))
        {
            return null;
        }

        var folded = Names.Fold(word);
        if (WithTax is null && (Gross.HasFolded(folded) || Net.HasFolded(folded)))
        {
            return this with { WithTax = Gross.HasFolded(folded) };
        }

        if (Scale == 1 && Million.HasFolded(folded))
        {
            return this with { Scale = 1_000_000 };
        }

        // Brazil writes "R$ 3 mil".
        var isSettled = DoubtfulThousand.HasFolded(folded) && (Currency == "R$" || Parse(rest)?.Currency is not null);
        if (Scale == 1 && (Thousand.HasFolded(folded) || isSettled))
        {
            return this with { Scale = 1_000 };
        }

        var endsWord = rest is [var next, ..] && !char.IsLetter(next);
        return endsWord && Joiner.HasFolded(folded) && rest.Any(character => char.IsLetter(character) || IsSign(character)) ? this : null;
    }
}
