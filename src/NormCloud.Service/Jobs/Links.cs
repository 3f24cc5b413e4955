namespace NormCloud.Service.Jobs;

/// <summary>Paths from the service's root, as a status and a Location header give them.</summary>
internal static class Links
{
    public const string Prefix = "/api/v1";

    public static string ToJob(JobKey key) => $"{Prefix}/jobs/{key.Id}";

    public static string ToResult(JobKey key) => $"{ToJob(key)}/result";
}
