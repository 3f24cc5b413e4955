using NormCloud.Formats.Basics;
using NormCloud.Formats.Columns;
using NormCloud.Formats.Numbers;
using NormCloud.Formats.Reading;
using NormCloud.Formats.Tables;

namespace NormCloud.Formats.Pabulib;

/// <summary>
/// Adds up Pabulib's ballots of points or ranks where PROJECTS has no totals. It looks only at the columns vote and points, and quotes
/// no cell in a message, so nothing about a voter is kept.
/// </summary>
/// <param name="votes">The section's rows.</param>
/// <param name="voteType">Folded.</param>
/// <param name="topRank">The points of a first choice; each next one gets one less.</param>
/// <param name="context">Takes the errors.</param>
internal sealed class PointsTally(Table votes, string voteType, int topRank, ReadContext context)
{
    private const decimal MostPoints = 1e15m;

    public int Count { get; private set; }

    public Dictionary<string, decimal> Tally(IEnumerable<string> projects, HashSet<string> leftOut)
    {
        var header = votes.Rows.FirstOrDefault();
        var vote = Sections.Column(votes, header, "vote");
        var points = voteType == "ordinal" ? (int?)null : Sections.Column(votes, header, "points");
        var supports = projects.Distinct().ToDictionary(id => id, _ => 0m);
        foreach (var row in votes.Below(header!))
        {
            Count++;
            var ids = Split(row[vote]);
            var worth = points is { } column
                ? Array.ConvertAll(Split(row[column]), text => SpelledNumber.Plain(text))
                : [.. ids.Select((_, rank) => Math.Max(0, (long)topRank - rank))];
            if (row.Width > header!.Width || worth.Length != ids.Length || worth.Any(share => share is null or > MostPoints or < -MostPoints))
            {
                context.Error("bad-ballot", Place.In(votes.Name, row.Number), "The ballot's cells do not match the header, or its points its projects. Correct it or remove it.");
                continue;
            }

            // Points that one ballot gives a project twice add up; a rank counts once.
            var choices = points is null ? ids.Zip(worth).DistinctBy(choice => choice.First) : ids.Zip(worth);
            foreach (var (id, share) in choices.Where(choice => !leftOut.Contains(choice.First)))
            {
                if (supports.TryGetValue(id, out var sum))
                {
                    supports[id] = sum + share!.Value;
                }
                else
                {
                    context.Error("bad-ballot", Place.In(votes.Name, row.Number), "The ballot names a project that PROJECTS does not list. Correct it or remove it.");
                }
            }
        }

        return supports;
    }

    private static string[] Split(Cell cell) => cell.Text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
}
