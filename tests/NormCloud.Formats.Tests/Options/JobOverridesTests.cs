namespace NormCloud.Formats.Tests.Options;

public class JobOverridesTests
{
    private const string Stated = """
        {"norms":[{"id":"a","groups":["g","h=1"]},{"id":"b"},{"id":"c,d"}],"budget":5,"groupBudgets":{"g":1},"options":{"require":["a"],"forbid":["b"]}}
        """;

    [Theory]
    [InlineData("budget=1.234,50 €", "\"budget\":1234.5")]
    [InlineData("budget=none", "{},\"groupBudgets\"")]
    [InlineData("budget= ", "\"budget\":5")]
    [InlineData("group-budget=h=1=2", "{\"g\":1,\"h=1\":2}")]
    [InlineData("groupBudgets={\"g\": 3}", "{\"g\":3}")]
    [InlineData("group-budget=none", "\"budget\":5,\"options\"")]
    [InlineData("values=x, y = z", "[\"x\",[\"y\",\"z\"]]")]
    [InlineData("values=[\"x,y\"]", "\"values\":[\"x,y\"]")]
    [InlineData("weights=0.875,0.125,0", "{\"representation\":0.875,\"cost\":0.125,\"values\":0}")]
    [InlineData("weights=cost=1", "{\"representation\":0,\"cost\":1,\"values\":0}")]
    [InlineData("weights={\"cost\": 1}", "{\"representation\":0,\"cost\":1,\"values\":0}")]
    [InlineData("representation=Generalization", "\"generalisation\"")]
    [InlineData("timeLimitSeconds=1.125", "\"timeLimitSeconds\":1.125")]
    [InlineData("sibling-rule=no", "\"siblingRule\":false")]
    [InlineData("in-force=replaceable", "\"inForce\":\"replaceable\"")]
    [InlineData("require=b", "{\"require\":[\"a\",\"b\"]}")]
    [InlineData("require=c,d", "[\"a\",\"c,d\"]")]
    [InlineData("forbid=a, b", "{\"forbid\":[\"b\",\"a\"]}")]
    [InlineData("breakTies=true", "\"breakTies\":true")]
    [InlineData("alternatives=4", "\"alternatives\":4")]
    [InlineData("sweep=1000,2000", "[1000,2000]")]
    [InlineData("sweep=100;200", "[100,200]")]
    [InlineData("sweep=10..35:10", "[10,20,30]")]
    public void A_setting_overrides_the_file(string setting, string expected) => Assert.Contains(expected, Read(Stated, setting).Job().Json(), StringComparison.Ordinal);

    [Theory]
    [InlineData("budget=150.000", "ambiguous-number")]
    [InlineData("budget=lots", "bad-setting")]
    [InlineData("budget=1e400", "bad-setting")]
    [InlineData("bugdet=1", "unknown-setting")]
    [InlineData("group-budget=5", "bad-setting")]
    [InlineData("group-budget=g=5,h=6", "bad-setting")]
    [InlineData("weights=0,5", "bad-setting")]
    [InlineData("weights=cost=1,cost=2", "bad-setting")]
    [InlineData("weights=price=1", "bad-setting")]
    [InlineData("values=[", "bad-setting")]
    [InlineData("representation=votes", "bad-setting")]
    [InlineData("alternatives=1.5", "bad-setting")]
    [InlineData("sibling-rule=perhaps", "bad-setting")]
    [InlineData("sweep=100,000", "bad-setting")]
    [InlineData("sweep=100,000,2500", "bad-setting")]
    [InlineData("sweep=0..50:1", "bad-setting")]
    [InlineData("sweep=1..5:0", "bad-setting")]
    [InlineData("sweep=1..5", "bad-setting")]
    [InlineData("decimal-mark=dot", "bad-setting")]
    public void A_bad_setting_is_named(string setting, string code) => Assert.Equal($"--{setting.Split('=')[0]}", Read(Stated, setting).Error(code).Path);

    [Fact]
    public void Two_budgets_are_refused() => Read(Stated, "budget=1", "budget=2").Error("bad-setting");

    [Fact]
    public void A_setting_for_tables_is_not_silently_ignored_by_JSON() => Assert.Equal("--column", Read(Stated, "column=cost=x").Warning("setting-unused").Path);

    [Fact]
    public void A_bad_setting_is_reported_once_for_a_table() => Read("id,cost\na,1", "budget=lots").Error("bad-setting");
}
