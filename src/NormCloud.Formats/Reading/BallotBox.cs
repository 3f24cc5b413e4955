using NormCloud.Formats.Basics;

namespace NormCloud.Formats.Reading;

/// <summary>Collects ballots from any kind of file, and holds them to the limits as they come.</summary>
internal sealed class BallotBox(JobLimits limits, Place source)
{
    private readonly Ballots.Builder builder = new();

    /// <summary>Adds an id to the open ballot.</summary>
    public void Approve(ReadOnlySpan<char> id)
    {
        builder.Approve(id);
        if (builder.Approvals > limits.MaxApprovals)
        {
            throw RefusedException.TooLarge(source, limits.MaxApprovals, "approvals on different ballots");
        }

        if (builder.Ids > limits.MaxNorms)
        {
            throw RefusedException.TooLarge(source, limits.MaxNorms, "norms");
        }
    }

    public void Cast(int count = 1)
    {
        builder.Cast(count);
        if (builder.Count > limits.MaxBallots)
        {
            throw RefusedException.TooLarge(source, limits.MaxBallots, "different ballots");
        }
    }

    /// <summary>Null if none was cast.</summary>
    public Ballots? Close() => builder.Count == 0 ? null : builder.Build();
}
