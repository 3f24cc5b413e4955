using System.Globalization;
using NormCloud.Formats.Numbers;

namespace NormCloud.Formats.Portals;

/// <summary>Consul's Feasibility cell: "Feasible (€12,000)", "Viable (12.000 €)", "Unfeasible" or "Undecided".</summary>
internal static class Feasibility
{
    public static string Verdict(string cell) => cell.Split('(', 2)[0];

    /// <summary>The text of the price, or nothing. Consul prints whole prices, so its one separator groups thousands.</summary>
    public static string Price(string cell)
    {
        var price = cell.Split('(', 2) is [_, [.. var inside, ')']] ? inside.Trim() : "";
        var number = SpelledNumber.Parse(price);
        return number.IsAmbiguous ? string.Create(CultureInfo.InvariantCulture, $"{number.Grouped} {number.Currency}").TrimEnd() : price;
    }
}
