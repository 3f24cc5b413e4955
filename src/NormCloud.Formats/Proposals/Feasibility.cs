using System.Globalization;
using NormCloud.Formats.Numbers;
using NormCloud.Formats.Text;

namespace NormCloud.Formats.Proposals;

/// <summary>Consul's Feasibility cell: "Feasible (€12,000)", "Viable (12.000 €)", "Unfeasible" or "Undecided".</summary>
internal static class Feasibility
{
    /// <summary>The word before the brackets. A spreadsheet's plain "no" is a verdict too.</summary>
    public static string Verdict(string cell) => !Words.IsBlank(cell) && Words.Flag(cell) == false ? "unfeasible" : cell.Split('(', 2)[0];

    /// <summary>The text of the price, or nothing. Consul prints whole prices, so its one separator groups thousands.</summary>
    public static string Price(string cell)
    {
        var price = cell.Split('(', 2) is [_, [.. var inside, ')']] ? inside.Trim() : "";
        var number = SpelledNumber.Parse(price);

        // In another table the brackets may hold a grade, as in "High (3)".
        if (number.Currency is null && Names.Fold(Verdict(cell)) is not ("feasible" or "viable"))
        {
            return "";
        }

        return number.IsAmbiguous ? string.Create(CultureInfo.InvariantCulture, $"{number.Grouped} {number.Currency}").TrimEnd() : price;
    }
}
