using NormCloud.Core.Explaining;
using NormCloud.Core.Jobs;
using NormCloud.Core.Results;
using static NormCloud.Core.Tests.Sketch;

namespace NormCloud.Core.Tests.Explaining;

public sealed class ExplainerTests
{
    [Fact]
    public void Each_outcome_has_a_sentence_with_titles_and_amounts()
    {
        var job = Net("abcdefghijkl", generalises: "ab ef hi hj", exclusive: "ad", substitutable: "ac")
            .Each((norm, _) => norm with { Title = norm.Id.ToUpperInvariant(), Support = norm.Id == "l" ? 0 : 1, Cost = norm.Id switch { "a" => 1200.5m, "k" => 900, _ => 0 } });
        Assert.Equal(
            [
                "\"A\" was selected, at a cost of 1,200.50.",
                "\"B\" is already covered by \"A\", which was selected.",
                "\"C\" serves the same purpose as \"A\", which was selected in its place.",
                "\"D\" is incompatible with \"A\", which was selected.",
                "\"E\" includes the narrower \"F\", which was selected in its place.",
                "\"F\" was required and so selected.",
                "\"G\" was ruled out before the selection was made.",
                "\"H\" includes the narrower \"I\", which was selected in its place.",
                "\"I\" was selected.",
                "\"J\" is the last unselected part of \"H\", and a broader proposal may not be selected part by part.",
                "\"K\" costs 900, but only 799.50 is left of the budget of 2,000. The money bought more votes elsewhere: dropping \"A\" would make room, but it has 2 votes against 1.",
                "\"L\" breaks no rule and would fit, but adding it would not raise the score.",
            ],
            Decide(job with { Budget = 2_000, Options = new JobOptions { Require = ["f"], Forbid = ["g"] } }, "afi").Select(decision => decision.Text));
    }

    [Fact]
    public void The_budget_with_least_left_is_named()
    {
        var job = Net("ab").Costing(10, 8).Each((norm, _) => norm with { Groups = ["north"] });
        Assert.Equal(
            "\"b\" costs 8, but nothing is left of the budget of 10 for \"north\".",
            Decide(job with { Budget = 15, GroupBudgets = new Dictionary<string, decimal> { ["north"] = 10 } }, "a")[1].Text);
    }

    [Fact]
    public void A_long_cause_is_cut_to_twenty_with_its_count()
    {
        const string Rivals = "bcdefghijklmnopqrstuvwxyz";
        var decision = Decide(Net($"a{Rivals}", exclusive: string.Join(' ', Rivals.Reverse().Select(rival => $"a{rival}"))), Rivals)[0];
        Assert.Equal(Ids(Rivals[..20]), decision.Because);
        Assert.Equal((25, "\"a\" is incompatible with \"b\", \"c\", \"d\" and 22 more, which were selected."), (decision.BecauseCount, decision.Text));
    }

    [Fact]
    public void A_rule_without_a_title_is_spelled_out()
    {
        var job = Net("a").Each((norm, _) => norm with { Operator = DeonticOperator.Prohibition, Addressee = "the city", Action = "light parks" });
        Assert.Equal("the city must not light parks", Decide(job, "a")[0].Title);
    }

    [Fact]
    public void Spending_and_support_are_broken_down()
    {
        var job = Net("abc").Costing(1, 2, 4).Each((norm, at) => norm with { Groups = at == 0 ? ["n", "s"] : ["s"], Promotes = ["v"], Demotes = at == 1 ? ["w"] : [] });
        var problem = (job with { Values = [["v"], ["w"]], GroupBudgets = new Dictionary<string, decimal> { ["s"] = 5 } }).Validated();
        Assert.Equal([new GroupSpending("n", 1, null, 1, 1), new GroupSpending("s", 3, 5, 2, 3)], Breakdown.ByGroup(problem, problem.Selecting("ab")));
        Assert.Equal([new ValueSupport("v", 2, 2, 0, 4), new ValueSupport("w", 1, 0, 1, -1)], Breakdown.ByValue(problem, problem.Selecting("ab")));
    }

    private static IReadOnlyList<Decision> Decide(Job job, string selected)
    {
        var problem = job.Validated();
        return Explainer.Decide(problem, problem.Selecting(selected));
    }
}
