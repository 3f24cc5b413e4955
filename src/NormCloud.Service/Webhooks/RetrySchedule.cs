namespace NormCloud.Service.Webhooks;

/// <summary>Exponential backoff with jitter, as Standard Webhooks advises: 1, 2, 4 ... seconds, and then every four hours, for 28 hours at least.</summary>
internal static class RetrySchedule
{
    public const int Tries = 21;

    private const double LongestPauseSeconds = 4 * 3_600;
    private const double Jitter = 0.25;

    /// <summary>Null after the last try. Jitter only lengthens a pause, so that the tries never span less than is promised.</summary>
    public static TimeSpan? PauseAfter(int tries) => tries < Tries
        ? TimeSpan.FromSeconds(Math.Round(Math.Min(Math.Pow(2, tries - 1), LongestPauseSeconds) * (1 + (Jitter * Random.Shared.NextDouble()))))
        : null;
}
