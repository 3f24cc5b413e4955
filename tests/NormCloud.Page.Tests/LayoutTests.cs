namespace NormCloud.Page.Tests;

public sealed class LayoutTests(Site site)
{
    [Theory]
    [InlineData(1440, 1124)]
    [InlineData(360, 740)]
    public async Task No_view_of_the_sample_is_wider_than_the_screen(int width, int height)
    {
        await using var visit = await site.VisitAsync(width: width, height: height);
        await visit.Button("city-budget.json").ClickAsync();
        await visit.ReadyAsync();
        await CheckAsync("settings");

        await visit.SolveAsync();
        await Expect(visit.Page.Locator("canvas[width]")).ToBeVisibleAsync();
        await Expect(visit.Card("Spending per group")).ToContainTextAsync("The bars compare the groups with each other, not with their budgets.");
        await CheckAsync("result");

        await visit.Button("Light the paths in Mill Park").ClickAsync();
        await Expect(visit.Dialog.GetByRole(AriaRole.Button, new() { Name = "Keep Mill Park dark for bats" })).ToBeInViewportAsync(new() { Ratio = 1 });
        await CheckAsync("proposal");

        await visit.Button("Close").ClickAsync();
        await visit.Link("Earlier decisions").ClickAsync();
        await Expect(visit.Link("City budget").First).ToBeVisibleAsync();
        await CheckAsync("list");

        async Task CheckAsync(string view)
        {
            if (Environment.GetEnvironmentVariable("NORMCLOUD_SCREENSHOTS") is { Length: > 0 } folder)
            {
                await visit.Page.ScreenshotAsync(new() { Path = Path.Combine(Checkout.PathOf(folder), $"{view}-{width}.png") });
            }

            var overflow = await visit.Page.EvaluateAsync<int>(
                "() => Math.max(...[...document.querySelectorAll('html, dialog, .table, .drawing')].map((box) => box.scrollWidth - box.clientWidth))");
            Assert.Equal((view, 0), (view, overflow));
        }
    }

    [Fact]
    public async Task The_policy_stops_markup_from_being_parsed()
    {
        await using var visit = await site.VisitAsync();
        await using var tab = await visit.Page.Context.Browser!.NewContextAsync();
        var page = await tab.NewPageAsync();
        await page.GotoAsync(visit.Page.Url);

        var error = await Assert.ThrowsAsync<PlaywrightException>(() => page.EvaluateAsync("() => { document.body.innerHTML = '<b>text</b>'; }"));

        Assert.Contains("TrustedHTML", error.Message, StringComparison.Ordinal);
    }
}
