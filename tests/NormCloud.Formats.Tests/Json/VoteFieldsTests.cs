namespace NormCloud.Formats.Tests.Json;

/// <summary>The local rules, the rule and the values' order are the same from a job's fields and from settings.</summary>
public class VoteFieldsTests
{
    private const string Bare = """{"norms":[{"id":"a","cost":1,"promotes":{"x":0.5,"y":1},"demotes":["z"],"latitude":52.2,"longitude":20.9}],"relations":{},"budget":5,""";
    private const string Ballots = """ "ballots":[{"approves":["a"]}]}""";

    [Fact]
    public void Each_option_is_read_and_written()
    {
        var stated = Bare + """ "valueOrder":[["x","y"],["x","z"]],"options":{"minSupport":1.5,"maxSelected":3,"inheritConflicts":true,""".Trim()
            + """ "poolSupport":true,"rule":"equal-shares","completion":"add-one","compare":true},""".Trim() + Ballots.Trim();
        string[] settings = ["min-support=1.5", "max-selected=3", "inherit-conflicts=true", "poolSupport=yes", "rule=equal-shares", "completion=add-one", "compare=true"];

        Assert.Equal(stated, Read(stated).Job().Json());
        Assert.Equal(stated, Read(Bare + Ballots, [.. settings, "value-order=x>y; x>z"]).Job().Json());
        Assert.Equal(stated, Read(Bare + """ "values":["z","y","x"],""" + Ballots, [.. settings, """value-order=[["x","y"],["x","z"]]"""]).Job().Json());
    }

    [Fact]
    public void Another_rule_takes_the_file_s_completion_with_it()
    {
        var job = Bare + """ "options":{"rule":"equal-shares","completion":"none"},""" + Ballots;

        Assert.Null(Read(job, "rule=best-score").Job().Options.Completion);
        Assert.Equal(Completion.None, Read(job, "rule=wide-reach").Job().Options.Completion);
        Read(job, "rule=best-score", "completion=none").Error("not-for-rule");
    }

    [Theory]
    [InlineData("max-selected=2.5")]
    [InlineData("min-support=many")]
    [InlineData("rule=equal-share")]
    [InlineData("currency=a whole sentence")]
    public void A_setting_that_cannot_be_read_is_refused(string setting) => Read(Bare + Ballots, setting).Error("bad-setting");

    [Fact]
    public void A_coordinate_that_is_none_goes_unused() =>
        Assert.Null(Read("""{"norms":[{"id":"a","latitude":[1],"longitude":"here"},{"id":"b","latitude":91}]}""").Job().Norms.Max(norm => norm.Latitude ?? norm.Longitude));
}
