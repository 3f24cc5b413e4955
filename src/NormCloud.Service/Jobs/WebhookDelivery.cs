using System.Text.Json.Serialization;

namespace NormCloud.Service.Jobs;

/// <summary>How far the service has come in telling a portal that a job has finished.</summary>
/// <param name="LastAnswer">Such as "status 503" or "a timeout". It quotes nothing that the portal sent.</param>
public sealed record WebhookDelivery(
    DeliveryState State,
    int Attempts,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] DateTime? LastAttemptAt,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] string? LastAnswer,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] DateTime? NextAttemptAt)
{
    internal static WebhookDelivery Owed { get; } = new(DeliveryState.Pending, 0, null, null, null);
}

public enum DeliveryState
{
    /// <summary>The job has not finished, or another try is to come.</summary>
    Pending,

    /// <summary>Final: the portal answered with a 2xx.</summary>
    Delivered,

    /// <summary>Final: the tries are spent, the portal answered 410, or its webhook was removed.</summary>
    Failed,
}
