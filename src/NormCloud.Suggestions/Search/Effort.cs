namespace NormCloud.Suggestions.Search;

/// <summary>How hard the search looks for each proposal's partners. It is counted in steps, so that every run finds the same.</summary>
/// <param name="Postings">The entries of the index that are read.</param>
/// <param name="Candidates">The most promising texts, which are then compared in full.</param>
internal sealed record Effort(int Postings, int Candidates)
{
    /// <summary>A small file is searched nearly in full. In a large one the rarest grams have longer lists, and deserve more of the time.</summary>
    public static Effort For(int proposals) => new(
        Postings: Math.Clamp(proposals / 2, 15_000, 32_000),
        Candidates: proposals <= 2_000 ? 200 : 56);
}
