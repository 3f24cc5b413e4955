using System.IO.Compression;
using System.Security.Cryptography;
using Microsoft.AspNetCore.Http;

namespace NormCloud.Service.Http;

/// <summary>Reads a body into memory, and stops at the first byte past the limit.</summary>
internal static class RequestBody
{
    private const int ChunkBytes = 64 * 1024;

    public static async Task<ArraySegment<byte>> ReadAsync(HttpRequest request, long limit)
    {
        var gzipped = request.Headers.ContentEncoding.ToString().ToLowerInvariant() switch
        {
            "" or "identity" => false,
            "gzip" or "x-gzip" => true,
            _ => throw Problems.UnknownEncoding(),
        };
        if (request.ContentLength > limit)
        {
            throw Problems.TooLarge(limit);
        }

        using var body = await CopyAsync(request.Body, limit, slack: 0);
        return gzipped ? await InflateAsync(body, limit) : Content(body);
    }

    /// <summary>
    /// GZipStream takes a stream that was cut short for a whole one, which would drop a table's last rows in silence.
    /// So a second member is appended, whose content comes out only if all before it was complete.
    /// </summary>
    private static async Task<ArraySegment<byte>> InflateAsync(MemoryStream packed, long limit)
    {
        var sentinel = RandomNumberGenerator.GetBytes(16);
        packed.Write(Storage.Gzip.Pack(stream => stream.Write(sentinel)));
        packed.Position = 0;
        try
        {
            using var gzip = new GZipStream(packed, CompressionMode.Decompress);
            using var inflated = await CopyAsync(gzip, limit, sentinel.Length);
            if (Content(inflated) is var content && content.AsSpan().EndsWith(sentinel))
            {
                return content[..^sentinel.Length];
            }
        }
        catch (InvalidDataException)
        {
            // Refused below.
        }

        throw Problems.Unreadable("Content-Encoding says gzip, but the body is not gzip, or is damaged or cut short. Compress it again.");
    }

    private static async Task<MemoryStream> CopyAsync(Stream source, long limit, int slack)
    {
        var (copy, chunk) = (new MemoryStream(), new byte[ChunkBytes]);
        while (await source.ReadAsync(chunk) is > 0 and var count)
        {
            if (copy.Length + count > limit + slack)
            {
                throw Problems.TooLarge(limit);
            }

            copy.Write(chunk, 0, count);
        }

        return copy;
    }

    private static ArraySegment<byte> Content(MemoryStream stream) => new(stream.GetBuffer(), 0, (int)stream.Length);
}
