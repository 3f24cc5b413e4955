namespace NormCloud.Suggestions.Search;

/// <summary>How hard the search looks for each proposal's partners. It is counted in steps, so that every run finds the same.</summary>
/// <param name="Postings">The entries of the index that are read.</param>
/// <param name="Candidates">The most promising texts, which are then compared in full.</param>
internal sealed record Effort(int Postings, int Candidates)
{
    public static Effort For(int proposals) => new(Math.Clamp(proposals / 2, 15_000, 50_000), proposals <= 2_000 ? 200 : 80);
}
