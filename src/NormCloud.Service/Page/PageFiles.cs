using System.Collections.Frozen;
using System.Security.Cryptography;
using System.Text.Json;
using Microsoft.AspNetCore.Http;
using Microsoft.Net.Http.Headers;

namespace NormCloud.Service.Page;

/// <summary>Serves the page from the files that Page.props embeds. They hold no portal's data, so they need no key.</summary>
internal static class PageFiles
{
    private const string ContentSecurityPolicy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'; trusted-types 'none'";

    private const string Folder = "/page/";
    private const string SamplesFolder = Folder + "samples/";

    private static readonly FrozenDictionary<string, PageFile> Files = Load();

    /// <summary>False, with nothing written, where the page has no file at the request's path.</summary>
    public static async Task<bool> TryServeAsync(HttpContext context)
    {
        var (request, response) = (context.Request, context.Response);
        if (!Files.TryGetValue(request.Path.HasValue ? request.Path.Value : "/", out var file))
        {
            return false;
        }

        response.Headers.ContentSecurityPolicy = ContentSecurityPolicy;
        response.Headers.XContentTypeOptions = "nosniff";
        response.Headers["Referrer-Policy"] = "no-referrer";
        // The files' names carry no version, so a browser must ask each time whether its copy still holds.
        response.Headers.CacheControl = "no-cache";
        response.Headers.ETag = file.Tag.ToString();
        if (request.GetTypedHeaders().IfNoneMatch.Any(tag => tag.Compare(file.Tag, useStrongComparison: false)))
        {
            response.StatusCode = StatusCodes.Status304NotModified;
            return true;
        }

        response.ContentType = file.ContentType;
        response.ContentLength = file.Content.Length;
        if (!HttpMethods.IsHead(request.Method))
        {
            await response.Body.WriteAsync(file.Content, context.RequestAborted);
        }

        return true;
    }

    private static FrozenDictionary<string, PageFile> Load()
    {
        var assembly = typeof(PageFiles).Assembly;
        var files = new Dictionary<string, PageFile>();
        foreach (var resource in assembly.GetManifestResourceNames())
        {
            // A build on Windows names the resources of subfolders with backslashes.
            var path = "/" + resource.Replace('\\', '/');
            if (path.StartsWith(Folder, StringComparison.Ordinal))
            {
                using var stream = assembly.GetManifestResourceStream(resource)!;
                var content = new byte[stream.Length];
                stream.ReadExactly(content);
                files[path == Folder + "index.html" ? "/" : path] = PageFile.Of(path, content);
            }
        }

        var samples = files.Keys
            .Where(path => path.StartsWith(SamplesFolder, StringComparison.Ordinal))
            .Select(path => path[SamplesFolder.Length..])
            .Order(StringComparer.Ordinal);
        const string SampleList = Folder + "samples.json";
        files[SampleList] = PageFile.Of(SampleList, JsonSerializer.SerializeToUtf8Bytes(samples));
        return files.ToFrozenDictionary();
    }

    private sealed record PageFile(byte[] Content, string ContentType, EntityTagHeaderValue Tag)
    {
        public static PageFile Of(string path, byte[] content) =>
            new(content, ContentTypeOf(path), new($"\"{Convert.ToHexStringLower(SHA256.HashData(content), 0, 16)}\""));

        private static string ContentTypeOf(string path) => Path.GetExtension(path) switch
        {
            ".html" => "text/html; charset=utf-8",
            ".js" => "text/javascript; charset=utf-8",
            ".css" => "text/css; charset=utf-8",
            ".txt" => "text/plain; charset=utf-8",
            ".json" => "application/json",
            ".svg" => "image/svg+xml",
            _ => "application/octet-stream",
        };
    }
}
