using System.IO.Compression;

namespace NormCloud.Formats.Tests.Containers;

public class ContainerTests
{
    private static readonly byte[] Table = Utf8("id,cost\na,1111\nb,2\n");
    private static readonly byte[] Padding = Utf8(new string('\n', 2_000_000));
    private static readonly JobLimits OneMegabyte = new() { MaxBodyBytes = 1_000_000 };

    [Fact]
    public void Reads_through_gzip_and_zip()
    {
        Assert.Equal(["a", "b"], Read(Gzipped(Table)).Ids());
        Assert.Equal(["a", "b"], Read(Zip(("__MACOSX/._t.csv", Table), ("README.md", Table), ("folder/t.csv", Table))).Ids());
        Assert.Equal(24, Read(Zip(("t.xlsx", Sample("city-budget.xlsx")))).Ids().Count());
    }

    [Fact]
    public void The_limit_is_counted_after_inflating()
    {
        byte[][] files =
        [
            [.. Table, .. Padding],
            Gzipped([.. Table, .. Padding]),
            Zip(("t.csv", [.. Table, .. Padding])),
            Zip([.. Unzip(Sample("city-budget.xlsx")), ("xl/padding.xml", Padding)]),
            Zip([.. Unzip(Sample("city-budget.xlsx")), .. Enumerable.Range(0, 4).Select(at => ($"xl/{at}.xml", Padding[..300_000]))]),
        ];

        Assert.All(files, file => Read(file, OneMegabyte).Error("limit-exceeded", Refusal.TooLarge));
        Assert.All(files, file => Assert.True(Read(file, new JobLimits { MaxBodyBytes = long.MaxValue }).Accepted));
    }

    [Fact]
    public void A_zip_that_understates_its_size_is_refused()
    {
        var zip = Zip(("t.csv", [.. Table, .. Padding]));
        BitConverter.GetBytes(12).CopyTo(zip, zip.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + 24);

        Assert.False(Read(zip, OneMegabyte).Accepted);
    }

    [Fact]
    public void What_is_not_read_of_a_zip_does_not_count() => Assert.True(Read(Zip(("x-proposals.csv", Table), ("x-comments.csv", Padding)), OneMegabyte).Accepted);

    [Fact]
    public void One_changed_digit_in_a_zip_is_noticed()
    {
        var zip = Zip(CompressionLevel.NoCompression, ("t.csv", Table));
        zip[zip.AsSpan().IndexOf("1111"u8)] = (byte)'9';

        Read(zip).Error("damaged-file", Refusal.Unreadable);
    }

    [Fact]
    public void Gzip_that_is_cut_anywhere_is_refused()
    {
        var gzip = Gzipped(Table);

        Assert.All(Enumerable.Range(2, gzip.Length - 2), length => Read(gzip[..length]).Error("damaged-file", Refusal.Unreadable));
    }

    [Fact]
    public void A_zip_must_say_which_file_is_meant()
    {
        var zip = Zip(("a.csv", Table), ("b.csv", Utf8("id,cost\nz,1")));

        Read(zip).Error("which-sheet");
        Assert.Equal(["z"], Read(zip, "sheet=b.csv").Ids());
        Read(Zip(("content.xml", Table))).Error("unknown-format", Refusal.Unreadable);
        Read(Zip(("again.csv", zip))).Error("unknown-format", Refusal.Unreadable);
    }
}
