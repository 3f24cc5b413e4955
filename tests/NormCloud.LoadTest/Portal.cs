using System.Net.Http.Json;
using NormCloud.Formats;
using Polly;

namespace NormCloud.LoadTest;

/// <summary>A client behind a plain load balancer: each try goes to the next service, and a failed one is repeated.</summary>
internal sealed class Portal(params Uri[] services) : IDisposable
{
    private static readonly ResiliencePipeline Retries = new ResiliencePipelineBuilder()
        .AddRetry(new() { ShouldHandle = new PredicateBuilder().Handle<HttpRequestException>(), MaxRetryAttempts = 20, Delay = TimeSpan.FromMilliseconds(10) })
        .Build();

    private readonly HttpClient http = new(new SocketsHttpHandler { UseProxy = false });
    private uint turn = (uint)Random.Shared.Next(services.Length);

    public Task<T> GetAsync<T>(string path) => SendAsync<T>(HttpMethod.Get, path, null);

    public Task<T> PostAsync<T>(string path, string? json = null) => SendAsync<T>(HttpMethod.Post, path, json);

    public void Dispose() => http.Dispose();

    private async Task<T> SendAsync<T>(HttpMethod method, string path, string? json)
    {
        var idempotencyKey = Guid.NewGuid().ToString();
        return await Retries.ExecuteAsync(async token =>
        {
            using var request = new HttpRequestMessage(method, new Uri(services[turn++ % services.Length], $"/api/v1/{path}"));
            if (json is not null)
            {
                request.Content = new StringContent(json);
                request.Headers.Add("Idempotency-Key", idempotencyKey);
            }

            using var response = await http.SendAsync(request, token);
            return (await response.EnsureSuccessStatusCode().Content.ReadFromJsonAsync<T>(Documents.Json, token))!;
        });
    }
}
