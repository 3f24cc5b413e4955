using System.Buffers;
using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace NormCloud.Formats.Containers;

internal static class Streams
{
    /// <summary>A stream over the bytes, without a copy where they lie in an array.</summary>
    public static MemoryStream Over(ReadOnlyMemory<byte> bytes) => MemoryMarshal.TryGetArray(bytes, out var segment) && segment.Array is not null
        ? new MemoryStream(segment.Array, segment.Offset, segment.Count, writable: false)
        : new MemoryStream(bytes.ToArray(), writable: false);

    /// <summary>Copies and sums the source, and returns its length; or stops with a count past the limit, keeping none of the excess.</summary>
    public static long Drain(Stream source, Stream destination, Crc32 checksum, long mostBytes)
    {
        var chunk = ArrayPool<byte>.Shared.Rent(1 << 16);
        var total = 0L;
        while (source.Read(chunk) is > 0 and var count && (total += count) <= mostBytes)
        {
            checksum.Append(chunk.AsSpan(0, count));
            destination.Write(chunk, 0, count);
        }

        ArrayPool<byte>.Shared.Return(chunk);
        return total;
    }
}
