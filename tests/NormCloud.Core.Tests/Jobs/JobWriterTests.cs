using System.Security.Cryptography;
using System.Text;
using NormCloud.Core.Jobs;
using static NormCloud.Core.Tests.Sketch;

namespace NormCloud.Core.Tests.Jobs;

public sealed class JobWriterTests
{
    // Published results carry a hash of these bytes, so they may never change.
    private const string Canonical = """
        {"name":"Café","norms":[{"id":"a","title":"T","cost":1.5,"support":3,"promotes":["v"],"groups":["n"],"inForce":true},{"id":"b"}],"relations":{"generalises":[["a","b"]]},"budget":10,"groupBudgets":{"n":2,"s":4},"values":["v",["w","x"]],"weights":{"representation":1,"cost":0,"values":2},"options":{"siblingRule":false}}
        """;

    private static readonly Job Job = Net("ab", "ab")
        .Each((norm, at) => at > 0 ? norm : norm with { Title = "T", Cost = 1.50m, Support = 3, Promotes = ["v"], Groups = ["n"], InForce = true }) with
    {
        Name = "Café",
        Budget = 10.00m,
        GroupBudgets = new Dictionary<string, decimal> { ["s"] = 4, ["n"] = 2 },
        Values = [["v"], ["w", "x"]],
        Weights = new Weights(1, 0, 2),
        Options = new JobOptions { SiblingRule = false },
    };

    [Fact]
    public void The_canonical_form_is_fixed()
    {
        using var written = new MemoryStream();
        JobWriter.Write(Job, written);
        Assert.Equal(Canonical, Encoding.UTF8.GetString(written.ToArray()));
    }

    [Fact]
    public void The_hash_is_that_of_the_canonical_form() =>
        Assert.Equal($"sha256:{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(Canonical)))}", JobWriter.Hash(Job));
}
