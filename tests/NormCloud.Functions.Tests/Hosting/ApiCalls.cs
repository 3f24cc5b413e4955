using System.Net;
using NormCloud.Service.Http;
using NormCloud.Service.Jobs;
using NormCloud.Testing;

namespace NormCloud.Functions.Tests.Hosting;

/// <summary>Calls to the API whose answers are held to openapi.json.</summary>
internal static class ApiCalls
{
    public static async Task<T> CallAsync<T>(this HttpClient client, HttpMethod method, string path, HttpContent? body, HttpStatusCode expected)
    {
        using var request = new HttpRequestMessage(method, Api.Prefix + path) { Content = body };
        using var response = await client.SendAsync(request);
        await OpenApi.CheckAsync(response);
        return await PortalClient.ReadAsync<T>(response, expected);
    }

    public static Task<T> ReadAsync<T>(this HttpClient client, string path) => client.CallAsync<T>(HttpMethod.Get, path, null, HttpStatusCode.OK);

    public static async Task<string> SubmitAsync(this HttpClient client, string job) =>
        (await client.CallAsync<JobStatus>(HttpMethod.Post, "/jobs", new StringContent(job), HttpStatusCode.Accepted)).Id;
}
