using NormCloud.Suggestions.Text;

namespace NormCloud.Suggestions.Proposals;

/// <summary>One text at one place. All the norms that are exact copies of it are searched for as one.</summary>
/// <param name="passage">The text of its first norm.</param>
/// <param name="groups">The numbers of its groups, ascending.</param>
/// <param name="site">Where it is, if that is known.</param>
internal sealed class Proposal(Passage passage, int[] groups, Site? site)
{
    // Farther apart than this, two pins do not mean one place.
    private const double FarMetres = 300;

    public Passage Passage => passage;

    public int[] Groups => groups;

    public Site? Site => site;

    /// <summary>The positions in the job of its copies, in the order of their ids.</summary>
    public List<int> Norms { get; } = new(1);

    public double? MetresTo(Proposal other) => other.Site is { } there ? site?.MetresTo(there) : null;

    public bool IsFarFrom(Proposal other) => MetresTo(other) > FarMetres;

    /// <summary>Whether both have groups, and share none.</summary>
    public bool IsInOtherGroupThan(Proposal other) => groups.Length > 0 && other.Groups.Length > 0 && !groups.AsSpan().ContainsAny(other.Groups);

    /// <summary>The same text for another district or another site is usually another proposal.</summary>
    public bool IsElsewhereThan(Proposal other) => IsInOtherGroupThan(other) || IsFarFrom(other);
}
