namespace NormCloud.Formats.Tests.Json;

public class MergePatchTests
{
    private const string Stored = """{"norms":[{"id":"a","cost":1,"groups":["g","h"]},{"id":"b","cost":2}],"budget":5,"groupBudgets":{"g":1,"h":2},"options":{"require":["a"],"breakTies":true}}""";

    [Fact]
    public void Merges_objects_replaces_lists_and_removes_nulls()
    {
        var job = Patch(Stored, """{"budget": null, "groupBudgets": {"g": null, "h": 9.10}, "options": {"require": ["b"]}, "weights": {"representation": 2, "cost": null}}""").Job();

        Assert.EndsWith(
            """{},"groupBudgets":{"h":9.1},"weights":{"representation":2,"cost":0,"values":0},"options":{"require":["b"],"breakTies":true}}""", job.Json(), StringComparison.Ordinal);
        Assert.Equal(2, job.Norms.Count);
    }

    [Theory]
    [InlineData("", "empty-input", Refusal.Unreadable)]
    [InlineData("{", "invalid-json", Refusal.Unreadable)]
    [InlineData("""{"budget": 1, "budget": 2}""", "invalid-json", Refusal.Unreadable)]
    [InlineData("""{"\ud800": 1}""", "bad-encoding", Refusal.Unreadable)]
    [InlineData("[]", "wrong-type", Refusal.Invalid)]
    [InlineData("""{"budgte": 1}""", "unknown-field", Refusal.Invalid)]
    [InlineData("""{"budget": 1e400}""", "not-a-number", Refusal.Invalid)]
    [InlineData("""{"budget": 0.5}""", "required-breaks-rule", Refusal.Invalid)]
    public void Refuses_a_bad_patch(string patch, string code, Refusal refusal) => Patch(Stored, patch).Error(code, refusal);

    [Fact]
    public void A_budget_patched_onto_a_table_still_needs_every_cost()
    {
        var stored = Read("id,cost\na,5\nb,\n").Job().Json(withSource: true);

        Assert.Equal("/norms/1/cost", Patch(stored, """{"budget": 9}""").Error("missing-cost").Path);
    }

    private static IntakeResult Patch(string stored, string patch) => Intake.Patch(Utf8(stored), new InputFile("patch", Utf8(patch)), JobLimits.Default);
}
