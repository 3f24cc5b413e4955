using System.Globalization;
using System.Net;
using System.Text;
using NormCloud.Service.Portals;

namespace NormCloud.Service.Webhooks;

/// <summary>How a post went.</summary>
/// <param name="Text">Fit for the log and the job's status.</param>
/// <param name="IsFinal">There is no point in another try.</param>
internal sealed record WebhookAnswer(string Text, bool IsSuccess = false, bool IsFinal = false);

/// <summary>Makes one post, signed to the Standard Webhooks convention.</summary>
internal sealed class WebhookClient(TimeProvider time) : IDisposable
{
    private readonly HttpClient http = new(
        new SocketsHttpHandler { AllowAutoRedirect = false, UseCookies = false, PooledConnectionLifetime = TimeSpan.FromMinutes(2) })
    {
        Timeout = TimeSpan.FromSeconds(15),
    };

    public async Task<WebhookAnswer> PostAsync(Webhook webhook, string id, string body, CancellationToken stopping)
    {
        var timestamp = time.GetUtcNow().ToUnixTimeSeconds().ToString(CultureInfo.InvariantCulture);
        using var request = new HttpRequestMessage(HttpMethod.Post, webhook.Url)
        {
            Content = new StringContent(body, Encoding.UTF8, "application/json"),
            Headers = { { "webhook-id", id }, { "webhook-timestamp", timestamp }, { "webhook-signature", webhook.Sign(id, timestamp, body) } },
        };
        try
        {
            using var response = await http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, stopping);
            return new($"status {(int)response.StatusCode}", response.IsSuccessStatusCode, response.StatusCode == HttpStatusCode.Gone);
        }
        catch (HttpRequestException failure)
        {
            return new(failure.HttpRequestError.ToString());
        }
        catch (TaskCanceledException) when (!stopping.IsCancellationRequested)
        {
            return new("a timeout");
        }
    }

    public void Dispose() => http.Dispose();
}
