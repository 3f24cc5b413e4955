using System.Buffers.Binary;
using System.IO.Compression;

namespace NormCloud.Service.Storage;

/// <summary>Compression of stored data. Its checksum also turns damage into an error.</summary>
internal static class Gzip
{
    private const int PieceBytes = 64 * 1024;

    public static byte[] Pack(Action<Stream> write)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, new ZLibCompressionOptions { CompressionLevel = 3 }))
        {
            write(gzip);
        }

        return packed.ToArray();
    }

    /// <summary>As the trailer states it.</summary>
    public static long UnpackedLength(byte[] packed) => BinaryPrimitives.ReadUInt32LittleEndian(packed.AsSpan(^sizeof(uint)..));

    /// <summary>The content in pieces, each of which is valid until the next is taken.</summary>
    public static IEnumerable<ReadOnlyMemory<byte>> UnpackInPieces(byte[] packed)
    {
        using var gzip = Open(packed);
        var piece = new byte[PieceBytes];
        while (gzip.Read(piece) is > 0 and var count)
        {
            yield return piece.AsMemory(0, count);
        }
    }

    public static byte[] Unpack(byte[] packed)
    {
        using var gzip = Open(packed);
        using var content = new MemoryStream();
        gzip.CopyTo(content);
        return content.ToArray();
    }

    private static GZipStream Open(byte[] packed) => new(new MemoryStream(packed), CompressionMode.Decompress);
}
