using System.Text.Json;

namespace NormCloud.Page.Tests;

public sealed class SavedReviewTests(Site site)
{
    [Fact]
    public async Task Hundreds_of_decisions_survive_a_reload_and_can_still_be_undone()
    {
        var random = new Random(1);
        var rows = Enumerable.Range(0, 300).Select(_ => random.GetString("abcdefghijklmnopqrstuvwxyz", 20))
            .SelectMany((word, at) => new[] { $"{at}a,{word},1\n", $"{at}b,{word},2\n" });
        await using var visit = await site.VisitAsync();
        var review = await Reviewer.StartAsync(visit, "Twins.csv", "id,title,votes\n" + string.Concat(rows));

        await visit.Page.Keyboard.TypeAsync(string.Concat(Enumerable.Repeat("12345", 60)));
        await visit.Page.ReloadAsync();

        await Expect(review.Tally).ToHaveTextAsync("300 pairs decided, 240 relations in all.");
        var words = (await review.DownloadAsync()).TrimEnd().Split("\r\n").Skip(1).CountBy(line => line.Split(',')[2]);
        Assert.Equal(new Dictionary<string, int> { ["the same"] = 60, ["includes"] = 120, ["cannot both be done"] = 60, ["unrelated"] = 60 }, words.ToDictionary());
        await visit.Page.Keyboard.TypeAsync("uu");
        await Expect(review.Tally).ToHaveTextAsync("298 pairs decided, 239 relations in all.");
    }

    [Fact]
    public async Task Decisions_carry_over_to_a_newer_export_and_not_to_another_vote_with_the_same_ids()
    {
        await using var visit = await site.VisitAsync();
        var review = await Reviewer.StartAsync(visit, "May.csv", Reviewer.Ideas);
        await review.RelateAsync("lane1", "lane2", "1");
        await review.RelateAsync("lane1", "lane3", "1");
        await review.RelateAsync("close", "open", "4");
        await review.RelateAsync("parks", "mill", "2");

        var ids = Reviewer.Ideas.Split('\n').Skip(1).Select(row => row.Split(',')[0]);
        await Reviewer.StartAsync(visit, "May.csv", "id,title,votes\n" + string.Concat(ids.Select((id, at) => $"{id},Something else {at},1\n")));
        await Expect(review.Tally).ToHaveTextAsync("0 pairs decided, 0 relations in all.");
        await Expect(visit.Page.GetByText("Carried over")).ToHaveCountAsync(0);

        // The copy that joined the other two is withdrawn, one proposal is retitled, one is new, and votes have changed.
        var newer = string.Join('\n', Reviewer.Ideas.Split('\n').Where(row => !row.StartsWith("lane1", StringComparison.Ordinal)))
            .Replace("Lamps for Heron Park", "No lamps in Heron Park", StringComparison.Ordinal)
            .Replace(",70", ",170", StringComparison.Ordinal) + "\nnew,A skate ramp,Under the flyover.,3";
        await Reviewer.StartAsync(visit, "June.csv", newer);
        await Expect(visit.Page.GetByText("Carried over 2 answers from “May”")).ToBeVisibleAsync();
        await Expect(review.Relations).ToContainTextAsync(["No. lane2the sameA cycle lane on Mill Road! No. lane3", "cannot both be done"]);
        await Expect(review.Desk).ToContainTextAsync("You had answered “includes”, which is not applied until you confirm it.");

        await visit.Link("New decision").ClickAsync();
        await visit.UploadAsync("July.csv", newer);
        await visit.SolveAsync();
        await Expect(visit.TitlesWith("Selected")).ToHaveCountAsync(9);
        await visit.Button("Solve with your review").ClickAsync();
        await Expect(visit.Card("What changed")).ToContainTextAsync("Close Market Street to cars ×Incompatible");
        await Expect(visit.TitlesWith("Selected")).ToHaveCountAsync(7);

        await Reviewer.StartAsync(visit, "Lookalike.csv", newer);
        await visit.Button("This is another vote: start afresh").ClickAsync();
        await visit.Page.ReloadAsync();
        await Expect(review.Tally).ToHaveTextAsync("0 pairs decided, 0 relations in all.");
        await Reviewer.StartAsync(visit, "May again.csv", Reviewer.Ideas);
        await Expect(review.Tally).ToHaveTextAsync("4 pairs decided, 4 relations in all.");
    }

    [Fact]
    public async Task The_downloaded_file_gives_the_same_relations_in_another_browser_and_holds_no_formula()
    {
        string[] ids = ["=1+1", "a;b", " padded", "\"quoted\"", "x, y", "__proto__"];
        var job = JsonSerializer.Serialize(new { norms = ids.Select((id, at) => new { id, title = $"-Idea{at};=4+4, \"too\"", support = 1 }) });
        await using var visit = await site.VisitAsync();
        var review = await Reviewer.StartAsync(visit, "Odd.json", job);
        await review.RelateAsync("Idea0", "Idea1", "1");
        await review.RelateAsync("Idea2", "Idea3", "3");
        await review.RelateAsync("Idea4", "Idea5", "4");
        await review.RelateAsync("Idea0", "Idea5", "5");
        var file = await review.DownloadAsync();
        Assert.DoesNotMatch("(?m)(^|[,;])\"*[=+@-]", file);

        await using var elsewhere = await site.VisitAsync();
        await elsewhere.UploadAsync("Odd.json", job);
        await elsewhere.Field("File of relations").SetInputFilesAsync(Visit.TextFile("relations.csv", file));
        await Expect(elsewhere.Card("What the file holds").Locator("dl")).ToContainTextAsync("Relations3");
        await Expect(elsewhere.Page.GetByText("can change who wins")).ToHaveCountAsync(0);
        await elsewhere.SolveAsync();

        var relations = (await elsewhere.InputAsync()).GetProperty("relations").Deserialize<Dictionary<string, string[][]>>()!;
        Assert.Equal([[ids[0], ids[1]]], relations["substitutable"]);
        Assert.Equal([[ids[3], ids[2]]], relations["generalises"]);
        Assert.Equal([[ids[4], ids[5]]], relations["exclusive"]);
    }

    [Fact]
    public async Task Two_tabs_keep_each_other_s_decisions()
    {
        await using var visit = await site.VisitAsync();
        var review = await Reviewer.StartAsync(visit, "Ideas.csv", Reviewer.Ideas);
        var tab = await visit.Page.Context.NewPageAsync();
        await tab.GotoAsync(visit.Page.Url);
        await tab.GetByRole(AriaRole.Button, new() { Name = "All the ticked ones are the same" }).ClickAsync();

        await Expect(review.Tally).ToContainTextAsync("2 pairs decided");
        await review.RelateAsync("close", "open", "4");

        await Expect(tab.GetByText("3 pairs decided")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task A_browser_whose_storage_is_full_says_so_and_still_solves_with_the_decisions()
    {
        await using var visit = await site.VisitAsync();
        await visit.Page.EvaluateAsync("""
            () => {
              for (let size = 1 << 23, key = 0; size >= 1;) {
                try { localStorage.setItem(key++, 'x'.repeat(size)); } catch { size >>= 1; }
              }
            }
            """);
        var review = await Reviewer.StartAsync(visit, "Ideas.csv", Reviewer.Ideas);
        await review.RelateAsync("close", "open", "4");
        await Expect(visit.Alert).ToContainTextAsync("a reload would lose them");

        await review.SolveForAsync(9);

        await Expect(visit.TitlesWith("Incompatible")).ToHaveTextAsync(["Keep Market Street open to cars"]);
    }
}
