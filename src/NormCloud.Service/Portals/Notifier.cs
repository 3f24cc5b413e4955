using System.Globalization;
using System.Text;
using System.Text.Json;
using Microsoft.Extensions.Logging;
using NormCloud.Formats;
using NormCloud.Service.Jobs;
using NormCloud.Service.Logging;
using NormCloud.Service.Storage;
using Polly;

namespace NormCloud.Service.Portals;

/// <summary>
/// Calls webhooks in the background, so that a slow portal holds up no job. If the process ends first, the job's
/// notice row is still there and the sweep starts again.
/// </summary>
internal sealed class Notifier(JobTable jobs, PortalWebhooks webhooks, ServiceOptions options, TimeProvider time, ILogger<Notifier> logger) : IDisposable
{
    public const int Tries = 9;

    private const string Delivered = "success";

    private readonly CancellationTokenSource stopping = new();

    private readonly HttpClient http = new(
        new SocketsHttpHandler { AllowAutoRedirect = false, UseCookies = false, PooledConnectionLifetime = TimeSpan.FromMinutes(2) })
    {
        Timeout = TimeSpan.FromSeconds(15),
    };

    // Waits of 1, 2, 4 ... 128 seconds. With the timeouts that is still within a reminder's grace.
    private readonly ResiliencePipeline<string> retries = new ResiliencePipelineBuilder<string> { TimeProvider = time }
        .AddRetry(new()
        {
            ShouldHandle = new PredicateBuilder<string>().HandleResult(answer => answer != Delivered),
            MaxRetryAttempts = Tries - 1,
            Delay = TimeSpan.FromSeconds(1),
            BackoffType = DelayBackoffType.Exponential,
        })
        .Build();

    public void Start(JobKey key) => _ = Task.Run(() => DeliverAsync(key));

    public void Dispose()
    {
        stopping.Cancel();
        http.Dispose();
    }

    private async Task DeliverAsync(JobKey key)
    {
        try
        {
            if (await jobs.FindAsync(key) is { } job && await webhooks.FindAsync(key.Portal) is { } webhook)
            {
                var status = JobStatus.Of(job, options);
                var message = new { Type = $"job.{job.State.ToString().ToLowerInvariant()}", Timestamp = status.FinishedAt, Data = status };
                var body = JsonSerializer.Serialize(message, Documents.Json);
                var answer = await retries.ExecuteAsync(token => PostAsync(webhook, $"msg_{key.Id}", body, token), stopping.Token);
                if (answer == Delivered)
                {
                    logger.WebhookDelivered(key.Id);
                }
                else
                {
                    logger.WebhookAbandoned(key.Id, answer);
                }
            }

            await jobs.ForgetAsync(ReminderKind.Notice, key);
        }
        catch (Exception error)
        {
            if (!stopping.IsCancellationRequested)
            {
                logger.StepDeferred(key.Id, new(error));
            }
        }
    }

    /// <returns>How it went, in words that are fit for the log.</returns>
    private async ValueTask<string> PostAsync(Webhook webhook, string id, string body, CancellationToken token)
    {
        var timestamp = time.GetUtcNow().ToUnixTimeSeconds().ToString(CultureInfo.InvariantCulture);
        using var request = new HttpRequestMessage(HttpMethod.Post, webhook.Url)
        {
            Content = new StringContent(body, Encoding.UTF8, "application/json"),
            Headers = { { "webhook-id", id }, { "webhook-timestamp", timestamp }, { "webhook-signature", webhook.Sign(id, timestamp, body) } },
        };
        try
        {
            using var response = await http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, token);
            return response.IsSuccessStatusCode ? Delivered : $"status {(int)response.StatusCode}";
        }
        catch (Exception error) when (error is HttpRequestException or TaskCanceledException && !token.IsCancellationRequested)
        {
            return error is HttpRequestException failure ? failure.HttpRequestError.ToString() : "a timeout";
        }
    }
}
