using NormCloud.Core.Checking;
using NormCloud.Core.Jobs;
using static NormCloud.Core.Tests.Sketch;

namespace NormCloud.Core.Tests.Checking;

public sealed class RulesTests
{
    private static readonly Job Related = Net("abcdefghij", generalises: "ab ac cd", exclusive: "ef fg", substitutable: "hi ij");

    [Theory]
    [InlineData("", "")]
    [InlineData("bdegh", "")]
    [InlineData("ef", "exclusive")]
    [InlineData("ad", "ancestor")]
    [InlineData("hj", "substitutable")]
    [InlineData("bc", "sibling")]
    public void Relations(string selected, string broken) => Assert.Equal(broken, Broken(Related, selected));

    [Fact]
    public void The_sibling_rule_can_be_lifted() => Assert.Empty(Broken(Related with { Options = new JobOptions { SiblingRule = false } }, "bc"));

    [Theory]
    [InlineData("ab", "")]
    [InlineData("ac", "budget")]
    public void A_budget_holds_to_the_cent(string selected, string broken) =>
        Assert.Equal(broken, Broken(Net("abc").Costing(30_000_000.10m, 0.20m, 0.21m) with { Budget = 30_000_000.30m }, selected));

    [Theory]
    [InlineData("a", "")]
    [InlineData("ab", "group-budget")]
    public void A_norm_counts_in_full_in_each_of_its_groups(string selected, string broken)
    {
        var job = Net("ab").Costing(10, 1).Each((norm, at) => norm with { Groups = at == 0 ? ["north", "parks", "parks"] : ["parks"] });
        Assert.Equal(broken, Broken(job with { GroupBudgets = new Dictionary<string, decimal> { ["north"] = 10, ["parks"] = 10 } }, selected));
    }

    [Fact]
    public void Instructions() => Assert.Equal("required forbidden", Broken(Net("ab") with { Options = new JobOptions { Require = ["a"], Forbid = ["b"] } }, "b"));

    private static string Broken(Job job, string selected)
    {
        var problem = job.Validated();
        return string.Join(' ', Rules.BrokenBy(problem, problem.Selecting(selected)).Select(breach => breach.Rule));
    }
}
