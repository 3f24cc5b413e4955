using System.Net;
using System.Text;

namespace NormCloud.Functions.Tests.Hosting;

/// <summary>
/// What the real host was seen to do with a request before the app hears of it. Its memory is reckoned here, from the
/// figures of that run, and not spent.
/// </summary>
internal sealed class FrontEnd : IDisposable
{
    /// <summary>Twelve posts of 40 MB with a Content-Length took the host to 5.2 GB.</summary>
    public const int BytesPerBodyByte = 11;

    private readonly SemaphoreSlim places = new(Deployment.HttpConcurrency);
    private readonly Lock gate = new();
    private long held;

    /// <summary>The most that the host would have held for bodies at one time.</summary>
    public long PeakBytes { get; private set; }

    public async Task<HttpResponseMessage> PassAsync(HttpRequestMessage request, Func<Task<HttpResponseMessage>> forward)
    {
        var length = request.Content?.Headers.ContentLength ?? 0;
        if (length > Deployment.BodyLimit || !request.Headers.SelectMany(header => header.Value).All(value => Ascii.IsValid(value)))
        {
            return new(HttpStatusCode.InternalServerError) { RequestMessage = request };
        }

        await places.WaitAsync();
        Hold(length * BytesPerBodyByte);
        try
        {
            return await forward();
        }
        finally
        {
            Hold(-length * BytesPerBodyByte);
            places.Release();
        }
    }

    public void Dispose() => places.Dispose();

    private void Hold(long bytes)
    {
        lock (gate)
        {
            held += bytes;
            PeakBytes = Math.Max(PeakBytes, held);
        }
    }
}
