using System.Globalization;

namespace NormCloud.Core.Wording;

/// <summary>A plural rule in the notation of Unicode's CLDR, for whole numbers: "n % 10 = 2..4 and n % 100 != 12..14 or n = 0".</summary>
internal sealed class PluralRule(string text)
{
    private readonly Condition[][] alternatives = Array.ConvertAll(text.Split(" or "), all => Array.ConvertAll(all.Split(" and "), Parse));

    public bool Holds(decimal count)
    {
        foreach (var conditions in alternatives)
        {
            if (Array.TrueForAll(conditions, condition => condition.Holds(count)))
            {
                return true;
            }
        }

        return false;
    }

    private static Condition Parse(string condition) => condition.Split(' ') switch
    {
        ["n", var sign and ("=" or "!="), var ranges] => new Condition(null, sign == "=", Ranges(ranges)),
        ["n", "%", var modulus, var sign and ("=" or "!="), var ranges] => new Condition(Number(modulus), sign == "=", Ranges(ranges)),
        _ => throw new FormatException($"\"{condition}\" is no condition of a plural rule."),
    };

    private static (long From, long To)[] Ranges(string text) =>
        [.. text.Split(',').Select(range => range.Split("..")).Select(ends => (Number(ends[0]), Number(ends[^1])))];

    private static long Number(string text) => long.Parse(text, CultureInfo.InvariantCulture);

    private sealed record Condition(long? Modulus, bool IsWithin, (long From, long To)[] Ranges)
    {
        public bool Holds(decimal count)
        {
            var operand = count % Modulus ?? count;
            return Array.Exists(Ranges, range => operand >= range.From && operand <= range.To) == IsWithin;
        }
    }
}
