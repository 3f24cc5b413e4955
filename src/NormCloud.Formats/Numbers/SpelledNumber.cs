using System.Globalization;
using System.Text.RegularExpressions;
using NormCloud.Formats.Text;

namespace NormCloud.Formats.Numbers;

internal enum DecimalMark
{
    Point,
    Comma,
}

/// <summary>What a text is worth under each decimal mark: "1,5" has one reading, "1.200" has two, "n/a" has none.</summary>
internal readonly partial record struct SpelledNumber(decimal? WithPoint, decimal? WithComma)
{
    private const int Longest = 100;

    /// <summary>What stood beside the digits. Its scale is already in the readings.</summary>
    public AmountUnit Unit { get => field ?? AmountUnit.None; init; }

    public string? Currency => Unit.Currency;

    /// <summary>Whether it has a single point or comma and no other separator, so that a slip of one digit changes its meaning.</summary>
    public bool HasLoneMark { get; init; }

    public bool IsNumber => WithPoint is not null || WithComma is not null;

    public bool IsAmbiguous => WithPoint is not null && WithComma is not null && WithPoint != WithComma;

    /// <summary>The mark that this spelling proves, if it has only one reading.</summary>
    public DecimalMark? Proves => (WithPoint, WithComma) switch
    {
        (not null, null) => DecimalMark.Point,
        (null, not null) => DecimalMark.Comma,
        _ => null,
    };

    /// <summary>Of two readings, the one in which the separator groups thousands.</summary>
    public decimal? Grouped => IsAmbiguous && Math.Abs(WithComma!.Value) > Math.Abs(WithPoint!.Value) ? WithComma : WithPoint ?? WithComma;

    public decimal? With(DecimalMark mark) => mark == DecimalMark.Point ? WithPoint : WithComma;

    public static SpelledNumber Parse(string text)
    {
        if (text.Length <= 18 && long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var whole))
        {
            return new(whole, whole);
        }

        // The commonest amount needs no pattern: digits and a point before one or two more.
        if (text.Length <= 18
            && text.AsSpan().IndexOfAnyExceptInRange('0', '9') is > 0 and var mark
            && text[mark] == '.'
            && text.Length - mark is 2 or 3
            && decimal.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var cents))
        {
            return new(cents, null) { HasLoneMark = true };
        }

        if (text.Length > Longest || Shape().Match(Names.Narrow(text).Trim()) is not { Success: true, Groups: var parts })
        {
            return default;
        }

        var signs = parts["minus"].Captures.Count + parts["open"].Length;
        if (signs > 1 || UnitOf(parts["before"].Value, parts["after"].Value) is not { } unit)
        {
            return default;
        }

        var digits = Spacer().Replace(parts["digits"].Value, " ") + (parts["dash"].Success ? parts["dash"].Value + "00" : "");
        var sign = signs == 1 ? "-" : "";
        var exponent = parts["exponent"].Value;
        var number = new SpelledNumber(Value(WithDecimalPoint(), digits, sign, exponent), Value(WithDecimalComma(), digits, sign, exponent))
        {
            Unit = unit with { Scale = 1 },
            HasLoneMark = digits.Count(character => !char.IsAsciiDigit(character)) == 1 && !digits.Contains(' ', StringComparison.Ordinal),
        };
        return unit.Scale > 1 ? number.Times(unit.Scale) : unit.Currency is null ? number : number.AsThousands();
    }

    /// <summary>The product, or null if a decimal cannot hold it.</summary>
    public static decimal? Scaled(decimal? number, int scale) =>
        number is { } small && Math.Abs(small) < decimal.MaxValue / scale ? small * scale : null;

    /// <summary>Money and votes have no third decimal, so the mark in $35,000 groups thousands.</summary>
    public SpelledNumber AsThousands() =>
        !IsAmbiguous ? this : WithPoint == Grouped ? this with { WithComma = null } : this with { WithPoint = null };

    public SpelledNumber Times(int scale) =>
        this with { WithPoint = Scaled(WithPoint, scale), WithComma = Scaled(WithComma, scale), Unit = Unit with { Scale = scale } };

    /// <summary>A number as JSON or a spreadsheet stores it, or null if a decimal cannot hold it.</summary>
    public static decimal? Plain(ReadOnlySpan<char> text)
    {
        if (!decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
        {
            return null;
        }

        var mantissa = text.IndexOfAny('e', 'E') is >= 0 and var end ? text[..end] : text;
        return number != 0 ? number : mantissa.ContainsAnyInRange('1', '9') ? null : 0;
    }

    private static AmountUnit? UnitOf(string before, string after)
    {
        var first = AmountUnit.Parse(before);
        if (first is null || (before != "" && first.Currency is null))
        {
            return null;
        }

        // "€000" is a scale only over a column.
        var unit = AmountUnit.Parse(after, first);
        return unit is { Scale: > 1 } && after.Any(char.IsAsciiDigit) ? null : unit;
    }

    private static decimal? Value(Regex convention, string digits, string sign, string exponent) =>
        convention.Match(digits) is { Success: true, Groups: var parts } && (exponent == "" || parts["whole"].Value.All(char.IsAsciiDigit))
            ? Plain($"{sign}0{string.Concat(parts["whole"].Value.Where(char.IsAsciiDigit))}.{parts["fraction"].Value}{exponent}")
            : null;

    [GeneratedRegex("""
        ^(?<open>\()? (?:(?<minus>[-−])|\+)? \s*
        (?<before>[\p{L}\p{Sc}][\p{L}\p{Sc}./]*?(?<!\p{Sc}\.))?? \s* (?<minus>[-−])?
        (?<digits>(?:(?<![\p{L}])[.,])?[0-9](?:[0-9.,'’\p{Zs}]*[0-9])?)
        (?:(?<dash>[.,])[-–—]{1,2} | (?<exponent>[eE][-+]?[0-9]+))? \s*
        (?<after>\(?[\p{L}\p{Sc}][\p{L}\p{Sc}\p{Zs}.,'’/()0%]*?)? (?(open)\))$
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Shape();

    [GeneratedRegex(@"['’\p{Zs}]")]
    private static partial Regex Spacer();

    // The third form of the whole part is India's: 12,34,567.
    [GeneratedRegex(@"^(?<whole>[0-9]*|[1-9][0-9]{0,2}(?:(?:,[0-9]{3})+|(?: [0-9]{3})+)|[1-9][0-9]?(?:,[0-9]{2})+,[0-9]{3})(?:\.(?<fraction>[0-9]+))?$")]
    private static partial Regex WithDecimalPoint();

    [GeneratedRegex(@"^(?<whole>[0-9]*|[1-9][0-9]{0,2}(?:(?:\.[0-9]{3})+|(?: [0-9]{3})+))(?:,(?<fraction>[0-9]+))?$")]
    private static partial Regex WithDecimalComma();
}
