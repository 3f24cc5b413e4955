using System.Net;
using System.Text.Json;
using NormCloud.Core.Results;
using NormCloud.Formats;
using NormCloud.Service.Http;
using NormCloud.Service.Jobs;

namespace NormCloud.Testing;

/// <summary>A portal's view of the API. Every answer that it gets is held to openapi.json.</summary>
public sealed class PortalClient(Uri root, string? key = null) : IDisposable
{
    /// <summary>For requests that are not to be checked. Its base address is the API's.</summary>
    public HttpClient Http { get; } = new(new SocketsHttpHandler { UseProxy = false })
    {
        BaseAddress = new Uri(root, $"{Api.Prefix}/"),
        Timeout = Wait.Limit,
        DefaultRequestHeaders = { Authorization = key is null ? null : new("Bearer", key) },
    };

    public static async Task<T> ReadAsync<T>(HttpResponseMessage response, HttpStatusCode expected = HttpStatusCode.OK)
    {
        if (response.StatusCode != expected)
        {
            Assert.Fail($"Expected {expected} but got {response.StatusCode}: {await response.Content.ReadAsStringAsync()}");
        }

        return JsonSerializer.Deserialize<T>(await response.Content.ReadAsByteArrayAsync(), Documents.Json)!;
    }

    public async Task<HttpResponseMessage> SendAsync(HttpMethod method, string path, HttpContent? body = null, params (string Name, string Value)[] headers)
    {
        var request = new HttpRequestMessage(method, path) { Content = body };
        Array.ForEach(headers, header => request.Headers.TryAddWithoutValidation(header.Name, header.Value));
        var response = await Http.SendAsync(request);
        await OpenApi.CheckAsync(response);
        return response;
    }

    public Task<HttpResponseMessage> GetAsync(string path, params (string Name, string Value)[] headers) => SendAsync(HttpMethod.Get, path, null, headers);

    public Task<HttpResponseMessage> PostAsync(string path, string body = "", params (string Name, string Value)[] headers) =>
        SendAsync(HttpMethod.Post, path, new StringContent(body, null, "application/json"), headers);

    public Task<HttpResponseMessage> DeleteAsync(string id) => SendAsync(HttpMethod.Delete, $"jobs/{id}");

    public async Task<T> GetAsync<T>(string path) => await ReadAsync<T>(await GetAsync(path));

    /// <returns>The new job's id.</returns>
    public Task<string> SubmitAsync(string json, string path = "jobs") => SubmitAsync(new StringContent(json, null, "application/json"), path);

    public async Task<string> SubmitAsync(HttpContent body, string path = "jobs") =>
        (await ReadAsync<JobStatus>(await SendAsync(HttpMethod.Post, path, body), HttpStatusCode.Accepted)).Id;

    public Task<JobStatus> StatusAsync(string id) => GetAsync<JobStatus>($"jobs/{id}");

    public Task<JobStatus> StatusWhenAsync(string id, Func<JobStatus, bool> awaited) => Wait.UntilAsync(() => StatusAsync(id), awaited);

    public Task<JobStatus> FinalStatusAsync(string id) => StatusWhenAsync(id, status => status.FinishedAt is not null);

    /// <summary>Waits for the job to finish.</summary>
    public async Task<Result> ResultAsync(string id)
    {
        await FinalStatusAsync(id);
        return await GetAsync<Result>($"jobs/{id}/result");
    }

    public void Dispose() => Http.Dispose();
}
