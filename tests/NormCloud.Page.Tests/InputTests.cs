namespace NormCloud.Page.Tests;

public sealed class InputTests(Site site)
{
    [Fact]
    public async Task Errors_are_listed_by_row_until_a_corrected_file_is_dropped_in()
    {
        await using var visit = await site.VisitAsync();
        await visit.UploadAsync("rows.csv", "id,title,cost\na,One,10\nb,Two,-5\na,Three,7\n");
        var errors = visit.Page.GetByRole(AriaRole.Alert).GetByRole(AriaRole.Rowheader);
        await Expect(errors).ToHaveCountAsync(2);
        Assert.Equal(["Row 3, cost", "Row 4, id"], (await errors.AllTextContentsAsync()).Order());

        var dropped = await visit.Page.EvaluateHandleAsync("""
            () => { const data = new DataTransfer(); data.items.add(new File(['id,cost\na,10\nb,5\n'], 'rows.csv')); return data; }
            """);
        await visit.Page.DispatchEventAsync("main", "drop", new { dataTransfer = dropped });
        await visit.ReadyAsync();
        await Expect(errors).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task An_ambiguous_column_opens_the_option_that_settles_it()
    {
        await using var visit = await site.VisitAsync();
        await visit.UploadAsync("costs.csv", "id;cost\na;1.200\nb;3.400\n");

        await visit.Page.GetByLabel("What 1.200 means").SelectOptionAsync("comma");
        await visit.Page.GetByLabel("Relations: from").SetInputFilesAsync(Visit.TextFile("links.csv", "from,relation,to\na,exclusive,b\n"));

        await Expect(visit.Card("What the file holds").Locator("dl")).ToContainTextAsync("Cost of all4,600Relations1");
    }

    [Fact]
    public async Task A_budget_that_could_be_misread_is_refused()
    {
        await using var visit = await site.VisitAsync();
        await visit.Button("city-budget.json").ClickAsync();
        await visit.ReadyAsync();
        var budget = visit.Field("Budget");

        foreach (var (text, valid) in new[] { ("1.200", false), ("1,200", false), ("12 00", false), ("1e3", false), ("-5", false), ("1 200.5", true), ("0", true) })
        {
            await budget.FillAsync(text);
            Assert.Equal((text, valid), (text, await budget.EvaluateAsync<bool>("input => input.form.checkValidity()")));
        }
    }
}
