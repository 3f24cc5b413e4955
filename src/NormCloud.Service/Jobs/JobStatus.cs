using System.Text.Json.Serialization;
using NormCloud.Core.Results;

namespace NormCloud.Service.Jobs;

/// <summary>The document that a portal polls. Every field is present in every state, as null where it has no value.</summary>
public sealed record JobStatus(
    string Id,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] string? Name,
    JobState State,
    DateTime CreatedAt,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] DateTime? StartedAt,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] DateTime? FinishedAt,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] DateTime? ExpiresAt,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] SolveProgress? Progress,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] string? ResultUrl,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] JobError? Error,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] string? OriginalJobId,
    bool CancelRequested,
    int Attempts)
{
    internal static JobStatus Of(JobRecord job, ServiceOptions options) => new(
        job.Key.Id,
        job.Name,
        job.State,
        job.CreatedAt.UtcDateTime,
        job.StartedAt?.UtcDateTime,
        job.FinishedAt?.UtcDateTime,
        (job.FinishedAt + options.Retention)?.UtcDateTime,
        job.Progress,
        job.ResultPages is null ? null : Links.ToResult(job.Key),
        job.Error,
        job.OriginalJobId,
        job.CancelRequested,
        job.Attempts);
}
