using NormCloud.Core.Checking;
using NormCloud.Core.Jobs;
using NormCloud.Core.Model;
using NormCloud.Core.Results;
using static NormCloud.Core.Tests.Sketch;

namespace NormCloud.Core.Tests.Checking;

public sealed class VerifierTests
{
    // 0.6 · 405/405 + 0.1 · (1 − 120,000.50/150,000) + 0.3 · 2/5
    private const double Score = 0.7399996667;

    private static readonly Totals Totals = new(405, 120_000.50m, 2);

    private static readonly Problem Parks = (Net("abc", generalises: "ab", exclusive: "ac")
        .Costing(120_000.50m, 30_000, 0)
        .Each((norm, at) => norm with { Support = new[] { 310, 95, 0 }[at], Promotes = [at < 2 ? "safety" : "nature"] }) with
    {
        Budget = 150_000,
        Values = [["safety"], ["nature"]],
        Weights = new Weights(6, 1, 3),
    }).Validated();

    [Fact]
    public void A_true_result_passes() => Assert.Empty(Verifier.Verify(Parks, ["a"], Score, Totals, JobWriter.Hash(Parks.Job)));

    [Fact]
    public void An_empty_selection_scores_nothing() => Assert.Equal(Fraction.Zero, Appraisal.Of(Parks, Parks.Selecting("")).Score);

    [Theory]
    [InlineData("ac", Score, "rule-broken score-mismatch")]
    [InlineData("a", Score + 1e-9, "score-mismatch")]
    [InlineData("a", double.NaN, "score-mismatch")]
    [InlineData("az", Score, "unknown-id")]
    [InlineData("aa", Score, "duplicate-id")]
    public void A_changed_result_fails(string selected, double score, string codes) =>
        Assert.Equal(codes.Split(' '), Verifier.Verify(Parks, Ids(selected), score, null, null).Select(fault => fault.Code));

    [Fact]
    public void A_cent_off_fails() =>
        Assert.Equal("/totals/cost", Assert.Single(Verifier.Verify(Parks, ["a"], Score, Totals with { Cost = 120_000.49m }, null)).Path);

    [Fact]
    public void Another_jobs_hash_fails() =>
        Assert.Equal("hash-mismatch", Assert.Single(Verifier.Verify(Parks, ["a"], Score, Totals, JobWriter.Hash(Parks.Job with { Budget = 150_001 }))).Code);
}
