namespace NormCloud.Service.Jobs;

public enum JobState
{
    /// <summary>Becomes running when a worker claims it for the long lane; or final, by a cancel or by its quick try.</summary>
    Queued,

    /// <summary>Becomes final, or queued again when its worker shuts down, crashes or falls silent.</summary>
    Running,

    /// <summary>Final, with a result.</summary>
    Succeeded,

    /// <summary>Final, with an error.</summary>
    Failed,

    /// <summary>Final, with the best selection so far if it was running and its rule has one.</summary>
    Canceled,
}

/// <summary>Why a job failed.</summary>
public sealed record JobError(string Code, string Message);
