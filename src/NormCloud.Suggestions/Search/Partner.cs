namespace NormCloud.Suggestions.Search;

/// <summary>A proposal that may be related to the one in whose list it stands.</summary>
/// <param name="Proposal">Its number in the corpus.</param>
/// <param name="Score">From 0 to 1.</param>
internal readonly record struct Partner(int Proposal, float Score) : IComparable<Partner>
{
    /// <summary>Best first.</summary>
    public int CompareTo(Partner other) => Score == other.Score ? Proposal.CompareTo(other.Proposal) : other.Score.CompareTo(Score);
}
