namespace NormCloud.Service.Jobs;

/// <summary>A queue with a listener of its own, so that work in one lane never waits for work in another. The names are stored.</summary>
internal enum Lane
{
    /// <summary>Gives each job of modest size one brief try, which is all that most need.</summary>
    Quick,

    /// <summary>Runs a job from the start, for its whole time limit.</summary>
    Long,

    /// <summary>Tells portals of their finished jobs.</summary>
    Webhooks,
}
