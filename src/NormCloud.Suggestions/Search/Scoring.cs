using NormCloud.Suggestions.Proposals;

namespace NormCloud.Suggestions.Search;

/// <summary>Turns the cosine of two texts, with their groups and sites, into a score from 0 to 1.</summary>
internal sealed class Scoring
{
    private const double OtherGroupFactor = 0.4;
    private const double FarFactor = 0.7;

    // Long texts resemble everything a little, so their cosines are raised to a higher power. That leaves 0 and 1 where they are.
    private const double LengthPower = 0.06;
    private const int LengthOffset = 10;

    // What two proposals score that share a spot, with nothing else near, and no word.
    private const double SiteAlone = 0.3;

    private readonly Places places;
    private readonly double[] powers;
    private readonly double[] crowds;

    public Scoring(Corpus corpus, SiteGrid sites, CancellationToken cancellation)
    {
        places = corpus.Places;
        double[] lengths = [.. Enumerable.Range(0, corpus.Count).Select(proposal => corpus[proposal].Passage.Tokens.Length + LengthOffset)];
        var median = lengths.Order().ElementAtOrDefault(lengths.Length / 2);
        powers = Array.ConvertAll(lengths, length => Math.Pow(length / median, LengthPower));
        crowds = new double[corpus.Count];
        Workers.ForEach(corpus.Count, () => proposal => crowds[proposal] = Crowd(proposal), cancellation);

        double Crowd(int proposal) => Math.Max(1, sites.Near(proposal).Sum(other => SiteGrid.Nearness(places.Metres(proposal, other))));
    }

    /// <summary>What is left of the texts' likeness once their places are known.</summary>
    public double PlaceFactor(int one, int other) =>
        places.AreInDifferentGroups(one, other) ? OtherGroupFactor
        : places.AreFarApart(one, other) ? FarFactor
        : 1;

    public float Score(int one, int other, float cosine)
    {
        // On one site a few shared words say more than they would elsewhere, and a district's border says less.
        var nearness = SiteGrid.Nearness(places.Metres(one, other));
        var place = Math.Max(PlaceFactor(one, other), nearness);
        var text = place * Math.Pow(Math.Min(cosine, 1), powers[one] * powers[other] * (1 - (nearness / 3)));

        // A busy square or a library has many projects that have nothing to do with each other.
        var site = SiteAlone * nearness / Math.Max(crowds[one], crowds[other]);
        return (float)(text + ((1 - text) * site));
    }
}
