using Azure;
using NormCloud.Service.Jobs;

namespace NormCloud.Service.Storage;

/// <summary>Work that a process has begun, and that the sweep finishes if the row is still there after <see cref="Grace"/>.</summary>
internal sealed record Reminder(ReminderKind Kind, JobKey Key, DateTimeOffset Since)
{
    /// <summary>Longer than a submit, or all the tries of a webhook, can take.</summary>
    public static TimeSpan Grace { get; } = TimeSpan.FromMinutes(10);

    public ETag Tag { get; init; }
}

internal enum ReminderKind
{
    /// <summary>Blobs and result rows under this key belong to no job: it is not accepted yet, or is deleted.</summary>
    Litter,

    /// <summary>The job has finished, and its portal's webhook has not heard.</summary>
    Notice,
}
