using System.Text;

namespace NormCloud.Formats.Tests.Json;

public class JobReaderTests
{
    private const string Whole = """
        {"name":"All","norms":[{"id":"a","title":"Ça","description":"d","url":"u","operator":"prohibition","addressee":"x","action":"y","cost":120000.5,"support":3,"power":2,"promotes":["v"],"demotes":["w"],"groups":["g"],"inForce":true,"officialWinner":true},{"id":"b","cost":0,"power":1},{"id":"c","cost":1,"power":1},{"id":"d","cost":1,"power":1}],"relations":{"generalises":[["a","b"]],"exclusive":[["a","c"]],"substitutable":[["b","c","d"]]},"representation":"custom","budget":150000,"groupBudgets":{"g":125000},"values":["v",["w","z"]],"weights":{"representation":0.6,"cost":0.1,"values":0.3},"options":{"timeLimitSeconds":1.125,"siblingRule":false,"inForce":"replaceable","require":["a"],"forbid":["d"],"alternatives":3,"breakTies":true,"sweep":[1,2.5]}}
        """;

    [Fact]
    public void Reads_every_field() => Assert.Equal(Whole, Read(Whole).Job().Json());

    [Fact]
    public void Reports_errors_of_type_and_of_meaning_together_and_each_once()
    {
        var intake = Read("""
            {"norms": [{"id": "a", "cost": [1]}, {"id": "a", "cost": -1}, 7, {"title": "t"}, {"id": {}}],
             "relations": {"exclusive": [["a", "zz"], "a", ["a", true]]}, "budgt": 1, "weights": {"cost": "much"}, "representation": "suport"}
            """);

        Assert.Equal(
            [
                "wrong-type /norms/0/cost", "wrong-type /norms/2", "missing-id /norms/3/id", "wrong-type /norms/4/id", "wrong-type /relations/exclusive/1",
                "wrong-type /relations/exclusive/2/1", "unknown-field /budgt", "not-a-number /weights/cost", "unknown-choice /representation",
                "duplicate-id /norms/1/id", "negative-amount /norms/1/cost", "unknown-id /relations/exclusive/0/1",
            ],
            intake.Errors.Select(error => $"{error.Code} {error.Path}"));
        Assert.Equal("[1]", intake.Errors[0].Value);
        Assert.Equal(Refusal.Invalid, intake.Refusal);
    }

    [Theory]
    [InlineData("""  "budjet": 1""", "/budjet", "budget")]
    [InlineData("""  "group_budgets": {}""", "/group_budgets", "groupBudgets")]
    [InlineData("""  "options": {"timeLimit": 1}""", "/options/timeLimit", "timeLimitSeconds")]
    [InlineData("""  "relations": {"exclusiv/e": []}""", "/relations/exclusiv~1e", "exclusive")]
    [InlineData("""  "weights": {"representation": 1, "cots": 1}""", "/weights/cots", "cost")]
    public void Suggests_the_nearest_name(string field, string path, string nearest)
    {
        var error = Read($$"""{"norms": [{"id": "a"}], {{field}} }""").Error("unknown-field");

        Assert.Equal(path, error.Path);
        Assert.EndsWith($"Did you mean \"{nearest}\"?", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Warns_once_of_each_unknown_field_of_a_norm_and_keeps_the_warnings_through_storage()
    {
        var first = Read("""{"norms": [{"id": "a", "author": {"x": [1]}, "Cost": 1}, {"id": "b", "author": 2}], "values": ["v"]}""");
        var second = Read(first.Job().Json(withSource: true));

        Assert.Equal(["/norms/0/author", "/norms/0/Cost", "/values"], first.Warnings.Select(warning => warning.Path));
        Assert.Equal(first.Warnings, second.Warnings);
        Assert.Equal(first.Job().Json(withSource: true), second.Job().Json(withSource: true));
    }

    [Fact]
    public void Reads_numbers_as_ids_nulls_as_absent_and_American_spellings()
    {
        var job = Read("""
            {"norms": [{"id": 12345678901234567890123456789012, "cost": null}, {"id": "\u0037"}], "budget": null, "options": null,
             "relations": {"generalizes": [["12345678901234567890123456789012", 7]]}, "representation": "generalization"}
            """).Job();

        Assert.Equal("12345678901234567890123456789012 7", job.Relations.Generalises.Spelled());
        Assert.Equal((Representation.Generalisation, null), (job.Representation, job.Norms[0].Cost));
    }

    [Fact]
    public void Settles_quoted_numbers_from_all_of_their_field()
    {
        var intake = Read("""{"norms": [{"id": "a", "cost": "1.200"}, {"id": "b", "cost": "3,50 €"}], "budget": "1500.25", "options": {"alternatives": "2", "breakTies": "true"}}""");

        Assert.Equal([1200m, 3.5m], intake.Costs());
        Assert.Equal((1500.25m, 2, true), (intake.Job().Budget, intake.Job().Options.Alternatives, intake.Job().Options.BreakTies));
    }

    [Theory]
    [InlineData("""{"norms": [{"id": "a", "cost": 1e400}]}""", "not-a-number", "/norms/0/cost")]
    [InlineData("""{"norms": [{"id": "a", "cost": 1e-400}]}""", "not-a-number", "/norms/0/cost")]
    [InlineData("""{"norms": [{"id": "a", "cost": "NaN"}]}""", "not-a-number", "/norms/0/cost")]
    [InlineData("""{"norms": [{"id": "a", "cost": "1.200"}]}""", "ambiguous-number", "/norms/0/cost")]
    [InlineData("""{"norms": [{"id": "a"}], "budget": "150,000"}""", "ambiguous-number", "/budget")]
    [InlineData("""{"norms": [{"id": "a", "cost": 1, "cost": 2}]}""", "duplicate-field", "/norms/0/cost")]
    [InlineData("""{"norms": [{"id": "a"}], "groupBudgets": {"g": 1, "g": 2}}""", "duplicate-field", "/groupBudgets/g")]
    [InlineData("""{"norms": [{"id": "a"}], "groupBudgets": {"g": null}}""", "wrong-type", "/groupBudgets/g")]
    [InlineData("""{"norms": [{"id": "a"}], "options": {"alternatives": 1.5}}""", "wrong-type", "/options/alternatives")]
    [InlineData("""{"norms": [{"id": "a"}], "options": {"alternatives": 1e20}}""", "wrong-type", "/options/alternatives")]
    [InlineData("""{"norms": [{"id": "a", "inForce": "maybe"}]}""", "wrong-type", "/norms/0/inForce")]
    [InlineData("""{"norms": {"id": "a"}}""", "wrong-type", "/norms")]
    [InlineData("""[{"id": "a"}]""", "wrong-type", "")]
    [InlineData("{}", "no-norms", "/norms")]
    public void Refuses_what_is_readable_but_invalid(string json, string code, string path) => Assert.Equal(path, Read(json).Error(code).Path);

    [Theory]
    [InlineData("", "empty-input")]
    [InlineData("\ufeff \r\n", "empty-input")]
    [InlineData("{\"norms\": [", "invalid-json")]
    [InlineData("{\"norms\": [{\"id\": \"a\"}]} x", "invalid-json")]
    [InlineData("{\"norms\": [{\"id\": \"a\"},]}", "invalid-json")]
    [InlineData("{\"norms\": [{\"id\": \"\\ud800\"}]}", "bad-encoding")]
    [InlineData("// A comment\n{\"norms\": []}", "invalid-json")]
    [InlineData("```json\n{\"norms\": []}\n```", "invalid-json")]
    [InlineData("not json at all", "unknown-format")]
    [InlineData("null", "unknown-format")]
    public void Refuses_what_is_unreadable(string text, string code) => Read(text).Error(code, Refusal.Unreadable);

    [Fact]
    public void Says_on_which_line_the_JSON_breaks() => Assert.Equal(3, Read("{\n\"norms\": [\n{\"id\" \"a\"}]}").Error("invalid-json", Refusal.Unreadable).Row);

    [Fact]
    public void Refuses_deep_nesting_without_recursing() =>
        Read("""{"norms": [{"id": "a", "extra": """ + new string('[', 200_000)).Error("invalid-json", Refusal.Unreadable);

    [Fact]
    public void Keeps_the_first_hundred_errors() =>
        Assert.Equal(100, Read($$"""{"norms": [{{string.Join(',', Enumerable.Repeat("1", 500))}}]}""").Errors.Count);

    [Fact]
    public void Stops_at_a_limit_before_reading_the_rest()
    {
        var limits = new JobLimits { MaxNorms = 2, MaxRelatedIds = 3 };

        Read(Utf8("""{"norms": [{"id": 1}, {"id": 2}, {"id": 3}, broken"""), limits).Error("limit-exceeded", Refusal.TooLarge);
        Read(Utf8("""{"relations": {"exclusive": [[1, 2], [1, 2], broken"""), limits).Error("limit-exceeded", Refusal.TooLarge);
    }

    [Fact]
    public void Allocates_in_proportion_to_the_input()
    {
        var (small, large) = (Allocated(10_000), Allocated(100_000));

        Assert.InRange(large / small, 5, 14);

        static double Allocated(int count)
        {
            var norms = string.Join(',', Enumerable.Range(0, count).Select(at => $$"""{"id":"n{{at}}","cost":"{{at}}.5","groups":["g"]}"""));
            var chain = string.Join(',', Enumerable.Range(1, count - 1).Select(at => $"[\"n{at - 1}\",\"n{at}\"]"));
            var json = Encoding.UTF8.GetBytes($$$"""{"norms":[{{{norms}}}],"relations":{"generalises":[{{{chain}}}]}}""");
            var before = GC.GetAllocatedBytesForCurrentThread();
            Assert.Equal(count, Read(json).Job().Norms.Count);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }
}
