using System.Net;
using System.Net.Http.Headers;
using System.Runtime.InteropServices;
using System.Text.Json;
using NormCloud.Cli.Output;
using NormCloud.Cli.Shell;
using NormCloud.Core.Model;
using NormCloud.Core.Results;
using NormCloud.Core.Validation;
using NormCloud.Formats;
using NormCloud.Service.Http;
using NormCloud.Service.Jobs;
using Polly;

namespace NormCloud.Cli.Hosting.Client;

/// <summary>The service found fault with the job, and its problem document lists the errors.</summary>
internal sealed class JobRefusedException(ProblemDocument problem) : Exception(problem.Detail)
{
    public ProblemDocument Problem => problem;
}

/// <summary>The API as "submit" uses it. Every call is safe to repeat, the submit through its Idempotency-Key.</summary>
internal sealed class ServiceClient : IDisposable
{
    // A wrong address should fail within seconds; an accepted job is worth waiting out a restart for.
    private static readonly ResiliencePipeline<HttpResponseMessage> Brief = Retries(3);
    private static readonly ResiliencePipeline<HttpResponseMessage> Patient = Retries(30);

    private readonly HttpClient http;

    /// <param name="address">The service's root, with or without the API's prefix.</param>
    public ServiceClient(string address, string? key)
    {
        var root = address.TrimEnd('/');
        if (!Uri.TryCreate($"{root}{(root.EndsWith(Api.Prefix, StringComparison.Ordinal) ? "" : Api.Prefix)}/", UriKind.Absolute, out var api)
            || api.Scheme is not ("http" or "https"))
        {
            throw new CommandFailedException(ExitCode.Invalid, "--url must start with http:// or https://, as in http://127.0.0.1:7071.");
        }

        key = key?.Trim();
        if (key?.All(letter => letter is > ' ' and <= '~') == false)
        {
            throw new CommandFailedException(ExitCode.Invalid, "The key holds characters that no key has. Copy it again.");
        }

        var handler = new SocketsHttpHandler { AllowAutoRedirect = false, AutomaticDecompression = DecompressionMethods.GZip, ConnectTimeout = TimeSpan.FromSeconds(15) };
        http = new(handler) { BaseAddress = api, Timeout = TimeSpan.FromMinutes(4) };
        http.DefaultRequestHeaders.Authorization = string.IsNullOrEmpty(key) ? null : new AuthenticationHeaderValue("Bearer", key);
    }

    public async Task<JobStatus> SubmitAsync(JobUpload upload, CancellationToken interrupt)
    {
        var idempotencyKey = Guid.NewGuid().ToString();
        var form = await upload.PackAsync();
        return await SendAsync<JobStatus>(
            Brief, () => new(HttpMethod.Post, "jobs") { Content = form.AsContent(), Headers = { { "Idempotency-Key", idempotencyKey } } }, interrupt);
    }

    public Task<JobStatus> StatusAsync(string id) => SendAsync<JobStatus>(Patient, () => new(HttpMethod.Get, $"jobs/{id}"));

    public Task<JobStatus> CancelAsync(string id) => SendAsync<JobStatus>(Brief, () => new(HttpMethod.Post, $"jobs/{id}/cancel"));

    public Task<Result> ResultAsync(string id) => SendAsync<Result>(Patient, () => new(HttpMethod.Get, $"jobs/{id}/result"));

    /// <summary>The job as the service read it.</summary>
    public async Task<Problem> ProblemAsync(string id)
    {
        using var json = await SendAsync<JsonDocument>(Patient, () => new(HttpMethod.Get, $"jobs/{id}/input"));
        var intake = Intake.Read(new InputFile("job.json", JsonMarshal.GetRawUtf8Value(json.RootElement).ToArray()), JobLimits.None);
        return intake.Problem ?? throw new CommandFailedException(
            ExitCode.Failure, Terminal.Inert($"The service's copy of job {id} cannot be read by this version: {intake.Errors[0].Message}"));
    }

    public void Dispose() => http.Dispose();

    private async Task<T> SendAsync<T>(ResiliencePipeline<HttpResponseMessage> retries, Func<HttpRequestMessage> request, CancellationToken interrupt = default)
        where T : class
    {
        try
        {
            using var response = await retries.ExecuteAsync(async token => await http.SendAsync(request(), token), interrupt);
            var body = await response.Content.ReadAsByteArrayAsync(interrupt);
            if (response.IsSuccessStatusCode && Read<T>(body) is { } document and not JobStatus { Id: null })
            {
                return document;
            }

            throw Read<ProblemDocument>(body) switch
            {
                { Errors.Count: > 0 } problem => new JobRefusedException(problem),
                { Status: 401 } => Failure($"{http.BaseAddress} needs a valid key. Give it with --key or NORMCLOUD_KEY."),
                { Detail: { } detail } => Failure($"{http.BaseAddress} answered {(int)response.StatusCode}: {detail}"),
                _ => Failure($"{http.BaseAddress} answered {(int)response.StatusCode}, but not as NormCloud does. Check --url."),
            };
        }
        catch (Exception error) when (IsNetworkFault(error) && !interrupt.IsCancellationRequested)
        {
            throw Failure($"{http.BaseAddress} cannot be reached: {error.GetBaseException().Message}");
        }

        static CommandFailedException Failure(string message) => new(ExitCode.Failure, Terminal.Inert(message));
    }

    private static T? Read<T>(byte[] json)
        where T : class
    {
        try
        {
            return JsonSerializer.Deserialize<T>(json, Documents.Json);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private static bool IsNetworkFault(Exception? error) => error is HttpRequestException or TaskCanceledException { InnerException: TimeoutException };

    private static ResiliencePipeline<HttpResponseMessage> Retries(int count) => new ResiliencePipelineBuilder<HttpResponseMessage>()
        .AddRetry(new()
        {
            ShouldHandle = attempt => ValueTask.FromResult(IsNetworkFault(attempt.Outcome.Exception) || (int?)attempt.Outcome.Result?.StatusCode is 429 or 502 or 503 or 504),
            DelayGenerator = attempt => ValueTask.FromResult(attempt.Outcome.Result?.Headers.RetryAfter?.Delta),
            MaxRetryAttempts = count,
            Delay = TimeSpan.FromMilliseconds(250),
            MaxDelay = TimeSpan.FromSeconds(5),
            BackoffType = DelayBackoffType.Exponential,
        })
        .Build();
}
