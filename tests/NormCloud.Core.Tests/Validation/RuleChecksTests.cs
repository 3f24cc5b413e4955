using NormCloud.Core.Jobs;
using NormCloud.Core.Validation;
using static NormCloud.Core.Tests.Sketch;

namespace NormCloud.Core.Tests.Validation;

public sealed class RuleChecksTests
{
    private static readonly Job Election = Net("ab").Costing(1, 2).Voting("a", "ab") with { Budget = 2 };

    private static readonly Dictionary<string, Job> Faulty = new()
    {
        ["needs-ballots /options/rule"] = Election with { Ballots = null, Options = new() { Rule = SelectionRule.WideReach } },
        ["needs-budget /options/rule"] = Election with { Budget = null, Options = new() { Rule = SelectionRule.EqualShares } },
        ["needs-support /options/rule"] = Net("a") with { Options = new() { Rule = SelectionRule.MostVotesFirst } },
        ["needs-support /options/minSupport"] = Net("a") with { Options = new() { MinSupport = 1 } },
        ["not-for-rule /options/completion"] = Election with { Options = new() { Completion = JobOptions.DefaultCompletion } },
        ["not-for-rule /options/alternatives"] = Election with { Options = new() { Rule = SelectionRule.EqualShares, Alternatives = 1 } },
        ["not-for-rule /options/breakTies"] = Election with { Options = new() { Rule = SelectionRule.MostVotesNoSkip, BreakTies = true } },
        ["out-of-range /options/maxSelected"] = Election with { Options = new() { MaxSelected = 0 } },
        ["negative-amount /options/minSupport"] = Election with { Options = new() { MinSupport = -1 } },
        ["required-breaks-rule /options/require"] = Election with { Budget = null, Options = new() { MaxSelected = 1, Require = ["a", "b"] } },
        ["unknown-id /ballots"] = Election.Voting("az"),
        ["two-rankings /valueOrder"] = Election with { Values = [["v"]], ValueOrder = [["v"]] },
        ["out-of-range /norms/0/promotes/v"] = Net("a").Each((norm, _) => norm with { Promotes = ["v"], PromotionDegrees = new Dictionary<string, decimal> { ["v"] = 1.5m } }),
        ["amount-too-large /representation"] = Net("a").Costing(1e15m).Supported(1e15m) with { Representation = Representation.CostWeighted },
    };

    public static TheoryData<string> Faults => [.. Faulty.Keys];

    [Theory]
    [MemberData(nameof(Faults))]
    public void A_job_that_its_rule_cannot_serve_is_refused(string fault) => Assert.Equal([fault], Faulty[fault].Errors().Select(error => $"{error.Code} {error.Path}"));

    [Fact]
    public void A_cycle_of_values_is_spelled_out() => Assert.Equal(
        "safety > nature > thrift > safety",
        Assert.Single((Election with { ValueOrder = [["safety", "nature", "thrift"], ["beauty"], ["thrift", "safety"]] }).Errors()).Value);

    [Fact]
    public void A_value_counts_each_one_below_it_once()
    {
        var problem = (Election with { ValueOrder = [["safety", "nature"], ["safety", "inclusion", "thrift"], ["beauty"], ["safety", "thrift"]] }).Validated();

        Assert.Equal(
            "safety 5, inclusion 2, nature 1, thrift 1, beauty 1",
            string.Join(", ", Core.Explaining.Breakdown.ByValue(problem, [true, false]).Select(value => $"{value.Value} {value.Utility}")));
    }

    [Fact]
    public void Backers_are_limited_as_approvals_are()
    {
        var job = Net("abcd", substitutable: "abcd").Voting("a", "b") with { Options = new() { PoolSupport = true } };

        Assert.Equal(JobLimits.ErrorCode, Assert.Single(job.Errors(JobLimits.Default with { MaxApprovals = 7 })).Code);
    }

    [Fact]
    public void Totals_that_the_ballots_do_not_give_earn_a_warning() => Assert.Equal(
        ["support-differs"], (Election.Supported(2, 5) with { Options = new() { Rule = SelectionRule.EqualShares } }).Validated().Warnings.Select(warning => warning.Code));

    [Theory]
    [InlineData(SelectionRule.BestScore, false, true, false)]
    [InlineData(SelectionRule.MostVotesFirst, false, true, false)]
    [InlineData(SelectionRule.BestScore, true, true, false)]
    [InlineData(SelectionRule.BestScore, true, false, true)]
    [InlineData(SelectionRule.BestScore, false, false, true)]
    [InlineData(SelectionRule.EqualShares, false, true, true)]
    [InlineData(SelectionRule.WideReach, false, true, true)]
    public void Ballots_are_hashed_only_where_the_selection_depends_on_them(SelectionRule rule, bool pool, bool statesSupport, bool areHashed)
    {
        var job = (statesSupport ? Election.Supported(2, 1) : Election) with { Options = new() { Rule = rule, PoolSupport = pool } };

        Assert.Equal(areHashed, JobWriter.Hash(job) != JobWriter.Hash(job with { Ballots = null }));
        Assert.Equal(JobWriter.Hash(job), JobWriter.Hash(job.Voting("ba", "aa").Each((norm, _) => norm with { Latitude = 1, Longitude = 2 })));
    }

    [Fact]
    public void Pooled_ballots_are_hashed_where_they_give_other_support_than_the_norms_state()
    {
        var pooled = Election.Supported(2, 1) with { Options = new() { PoolSupport = true } };
        Job[] jobs =
        [
            pooled.Supported(2, 5),
            pooled with { Relations = new() { Substitutable = [["a", "b"]] } },
            pooled with { Relations = new() { Generalises = [["a", "b"]] } },
        ];

        Assert.All(jobs, job => Assert.NotEqual(JobWriter.Hash(job), JobWriter.Hash(job with { Ballots = null })));
    }
}
