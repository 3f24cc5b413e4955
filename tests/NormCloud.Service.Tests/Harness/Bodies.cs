using System.Text;
using NormCloud.Service.Storage;

namespace NormCloud.Service.Tests.Harness;

/// <summary>Request bodies, and the pages that come back.</summary>
internal static class Bodies
{
    public static MultipartFormDataContent Form(byte[] file, string? relations = null, params (string Name, string Text)[] fields)
    {
        var form = new MultipartFormDataContent { { new ByteArrayContent(file), "file", "proposals.csv" } };
        if (relations is not null)
        {
            form.Add(new StringContent(relations), "relations", "relations.csv");
        }

        Array.ForEach(fields, field => form.Add(new StringContent(field.Text), field.Name));
        return form;
    }

    public static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    public static byte[] Packed(byte[] content) => Gzip.Pack(stream => stream.Write(content));

    public static ByteArrayContent Encoded(byte[] content, string encoding = "gzip") => new(content) { Headers = { ContentEncoding = { encoding } } };

    /// <summary>Follows nextLink to the end.</summary>
    public static async Task<List<Page<T>>> PagesAsync<T>(this PortalClient client, string path)
    {
        var pages = new List<Page<T>>();
        for (var link = path; link is not null; link = pages[^1].NextLink)
        {
            pages.Add(await client.GetAsync<Page<T>>(link));
        }

        return pages;
    }
}

internal sealed record Page<T>(IReadOnlyList<T> Items, int? Total, string? NextLink);
