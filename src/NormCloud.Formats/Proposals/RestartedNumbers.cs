using System.Globalization;

namespace NormCloud.Formats.Proposals;

/// <summary>Where each district numbers its proposals from 1, an id is the district and the number: Upland/1.</summary>
internal static class RestartedNumbers
{
    private const int MostLevels = 4;

    /// <summary>The new ids; null if the old ones are sound, or repeat for another reason, such as a row that was entered twice.</summary>
    /// <param name="norms">With the ids of their rows.</param>
    /// <param name="sectionsOf">A norm's groups and headings.</param>
    /// <param name="leftOut">How many rows were left out, each of which may have had a district's first number.</param>
    public static string[]? Qualify(IReadOnlyList<Norm> norms, Func<int, IEnumerable<string>> sectionsOf, int leftOut)
    {
        if (norms.Any(norm => NumberOf(norm) is null)
            || norms.DistinctBy(norm => norm.Id).Count() == norms.Count
            || norms.DistinctBy(norm => (norm.Id, norm.Title, norm.Cost, norm.Support)).Count() < norms.Count)
        {
            return null;
        }

        var sections = Enumerable.Range(0, norms.Count).Select(norm => sectionsOf(norm).Distinct().ToArray()).ToArray();
        return Enumerable.Range(0, MostLevels)
            .Select(level => Array.ConvertAll(sections, names => names.ElementAtOrDefault(level) ?? ""))
            .Append(Array.ConvertAll(sections, names => string.Join('/', names)))
            .Where(scopes => Restarts(norms, scopes, leftOut))
            .Select(scopes => norms.Select((norm, at) => $"{scopes[at]}/{norm.Id}").ToArray())
            .FirstOrDefault();
    }

    private static int? NumberOf(Norm norm) =>
        int.TryParse(norm.Id.TrimEnd('.'), NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;

    private static bool Restarts(IReadOnlyList<Norm> norms, string[] scopes, int leftOut) => norms.Index()
        .GroupBy(norm => scopes[norm.Index], norm => NumberOf(norm.Item))
        .All(numbers => numbers.Key != "" && numbers.Min() - 1 <= leftOut && numbers.Distinct().Count() == numbers.Count());
}
