using NormCloud.Suggestions.Proposals;

namespace NormCloud.Suggestions.Search;

/// <summary>Finds the proposals that lie near one another, by a grid.</summary>
internal sealed class SiteGrid
{
    /// <summary>Beyond this, nearness says nothing.</summary>
    public const double NearMetres = 100;

    // Bounds the work where thousands of pins lie on one square.
    private const int MostReadOfCell = 32;

    private readonly Places places;
    private readonly Dictionary<(int X, int Y, int Z), List<int>> cells = [];

    public SiteGrid(Corpus corpus)
    {
        places = corpus.Places;
        for (var proposal = 0; proposal < corpus.Count; proposal++)
        {
            if (places.SiteOf(proposal)?.Cell(NearMetres) is { } cell && !cells.TryAdd(cell, [proposal]))
            {
                cells[cell].Add(proposal);
            }
        }
    }

    /// <summary>1 on the same spot, and 0 from <see cref="NearMetres"/> on or where the distance is unknown.</summary>
    public static double Nearness(double? metres) => metres < NearMetres ? Math.Pow(1 - (metres.Value / NearMetres), 2) : 0;

    /// <summary>The other proposals within <see cref="NearMetres"/>; in a crowd, some of them.</summary>
    public IEnumerable<int> Near(int proposal) =>
        places.SiteOf(proposal) is { } site
            ? Around(site).Where(other => other != proposal && places.Metres(proposal, other) < NearMetres)
            : [];

    private IEnumerable<int> Around(Site site)
    {
        var (x, y, z) = site.Cell(NearMetres);
        for (var step = 0; step < 27; step++)
        {
            if (cells.TryGetValue((x + (step % 3) - 1, y + (step / 3 % 3) - 1, z + (step / 9) - 1), out var cell))
            {
                foreach (var proposal in cell.Take(MostReadOfCell))
                {
                    yield return proposal;
                }
            }
        }
    }
}
