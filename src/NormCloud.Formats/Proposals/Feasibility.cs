using System.Globalization;
using NormCloud.Formats.Columns;
using NormCloud.Formats.Numbers;

namespace NormCloud.Formats.Proposals;

/// <summary>Consul's Feasibility cell: "Feasible (€12,000)", "Viable (12.000 €)", "Unfeasible" or "Undecided".</summary>
internal static class Feasibility
{
    /// <summary>The text of the price, or nothing. Consul prints whole prices, so its one separator groups thousands.</summary>
    public static string Price(string cell)
    {
        if (cell.Split('(', 2) is not [var verdict, [.. var inside, ')']])
        {
            return "";
        }

        // In another table the brackets may hold a grade, as in "High (3)".
        var number = SpelledNumber.Parse(inside);
        return number.Currency is null && !States.IsFeasible(verdict) ? ""
            : number is { IsAmbiguous: true, Unit.Scale: 1 } ? number.Grouped!.Value.ToString(CultureInfo.InvariantCulture)
            : inside.Trim();
    }
}
