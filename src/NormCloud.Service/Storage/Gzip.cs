using System.IO.Compression;

namespace NormCloud.Service.Storage;

/// <summary>Compression of stored data. Its checksum also turns damage into an error.</summary>
internal static class Gzip
{
    public static byte[] Pack(Action<Stream> write)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, new ZLibCompressionOptions { CompressionLevel = 3 }))
        {
            write(gzip);
        }

        return packed.ToArray();
    }

    public static Stream Open(byte[] packed) => new GZipStream(new MemoryStream(packed), CompressionMode.Decompress);

    public static byte[] Unpack(byte[] packed)
    {
        using var gzip = Open(packed);
        using var content = new MemoryStream();
        gzip.CopyTo(content);
        return content.ToArray();
    }
}
