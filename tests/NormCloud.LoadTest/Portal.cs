using System.Diagnostics;
using System.Net.Http.Json;
using NormCloud.Core.Results;
using NormCloud.Formats;
using NormCloud.Service;
using NormCloud.Service.Jobs;
using NormCloud.Service.Portals;
using NormCloud.Service.Storage;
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

    public string? Key { get; init; }

    public static async Task<string> NewKeyAsync(string storage, string portal)
    {
        var account = StorageAccount.FromConnectionString(storage, new ServiceOptions { StorageTimeoutSeconds = 60 });
        return (await new PortalKeys(account, TimeProvider.System).CreateAsync(portal)).Key;
    }

    public Task<T> GetAsync<T>(string path) => SendAsync<T>(HttpMethod.Get, path, null);

    public Task<T> PostAsync<T>(string path, string? json = null) => SendAsync<T>(HttpMethod.Post, path, json);

    public async Task<IReadOnlyList<JobStatus>> ListAsync() => (await GetAsync<JobList>("jobs?limit=500")).Items;

    /// <summary>Submits a job and polls until it is final, or until the wait is clearly in vain.</summary>
    public async Task<JobStatus> SolveAsync(string json)
    {
        var status = await PostAsync<JobStatus>("jobs", json);
        var waited = Stopwatch.StartNew();
        while (status.FinishedAt is null && waited.Elapsed < Wait.Limit)
        {
            await Task.Delay(250);
            status = await GetAsync<JobStatus>($"jobs/{status.Id}");
        }

        return status;
    }

    public async Task<bool> HasSelectedAsync(JobStatus job, string[] expected) =>
        job.State == JobState.Succeeded && (await GetAsync<Result>($"jobs/{job.Id}/result")).Selected.SequenceEqual(expected);

    public void Dispose() => http.Dispose();

    private async Task<T> SendAsync<T>(HttpMethod method, string path, string? json)
    {
        var idempotencyKey = Guid.NewGuid().ToString();
        return await Retries.ExecuteAsync(async token =>
        {
            using var request = new HttpRequestMessage(method, new Uri(services[turn++ % services.Length], $"/api/v1/{path}"));
            request.Headers.Authorization = Key is null ? null : new("Bearer", Key);
            if (json is not null)
            {
                request.Content = new StringContent(json);
                request.Headers.Add("Idempotency-Key", idempotencyKey);
            }

            using var response = await http.SendAsync(request, token);
            return (await response.EnsureSuccessStatusCode().Content.ReadFromJsonAsync<T>(Documents.Json, token))!;
        });
    }

    private sealed record JobList(IReadOnlyList<JobStatus> Items);
}
