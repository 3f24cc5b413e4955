namespace NormCloud.Service.Jobs;

/// <summary>What a job's result is.</summary>
public enum JobKind
{
    /// <summary>The selected norms, with a reason for each of the others.</summary>
    Selection,

    /// <summary>Pairs of norms that may be related.</summary>
    Suggestions,
}
