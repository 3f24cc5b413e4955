using System.Text;
using System.Text.Json;
using NormCloud.Core.Wording;
using NormCloud.Testing;
using UglyToad.PdfPig;

namespace NormCloud.Page.Tests;

public sealed class PublishingTests(Site site)
{
    private const string Language = "Language of the report and the files";

    [Fact]
    public Task The_sample_election_goes_from_its_file_to_the_public_and_is_withdrawn() => JourneyAsync(Checkout.PathOf("samples/election.pb"), "sample", 9);

    [Fact]
    public Task So_does_a_real_election() => JourneyAsync(Checkout.Case("files/Poland_Warszawa_2020_Wawer.pb"), "real", 137);

    [Fact]
    public async Task A_citizen_finds_and_links_to_one_of_10000_proposals_and_no_text_becomes_markup()
    {
        const string Hostile = "</h4><img src=x onerror=alert(1)> \"Plaça\" & co";
        var norms = Enumerable.Range(1, 9_999)
            .Select(at => new { id = $"{at}", title = $"Scheme {at}", url = $"https://portal.example/{at}", cost = 100 + at, support = 1 + (at % 97) })
            .Append(new { id = "a \"b\"#%20", title = Hostile, url = "javascript:alert(1)", cost = 50_000, support = 0 });
        await using var visit = await site.VisitAsync(width: 360, height: 740);
        using var portal = new PortalClient(new Uri(visit.Page.Url));
        var id = await portal.SubmitAsync(JsonSerializer.Serialize(new { norms, budget = 20_000, options = new { rule = "most-votes-first" } }));
        await portal.FinalStatusAsync(id);
        var publication = await PortalClient.ReadAsync<JsonElement>(await portal.PostAsync($"jobs/{id}/publish"));
        await visit.Page.GotoAsync(new Uri(portal.Http.BaseAddress!, publication.GetProperty("url").GetString()).AbsoluteUri);

        var shown = visit.Page.Locator("article:not([hidden])");
        await visit.Page.Locator("input").FillAsync("7777");
        await Expect(shown.Locator("h4 a")).ToHaveAttributeAsync("href", "https://portal.example/7777");
        await visit.Page.Locator("input").FillAsync("placa");
        await Expect(shown.Locator("h4")).ToHaveTextAsync(Hostile);
        await Expect(visit.Page.Locator("img, a[href^=javascript]")).ToHaveCountAsync(0);
        await shown.Locator("a").ClickAsync();

        await using var scriptless = await visit.Page.Context.Browser!.NewContextAsync(new() { JavaScriptEnabled = false });
        var linked = await scriptless.NewPageAsync();
        await linked.GotoAsync(visit.Page.Url);
        Assert.Equal(Hostile, await linked.Locator(":target h4").TextContentAsync());
        Assert.InRange((await linked.Locator(":target").BoundingBoxAsync())!.Y, 0, linked.ViewportSize!.Height);
    }

    private async Task JourneyAsync(string file, string name, int proposals)
    {
        await using var official = await site.VisitAsync(width: 1100);
        await official.UploadAsync(file);
        await official.ReadyAsync();
        await official.Field("Compare all the rules").CheckAsync();
        await official.SolveAsync();
        await Expect(official.Field(Language).Locator("option")).ToHaveCountAsync(Locale.Codes.Count);
        await official.Field(Language).SelectOptionAsync("ca");
        Assert.Contains("Com comprovar", Encoding.UTF8.GetString((await official.DownloadAsync("Download the report")).Content), StringComparison.Ordinal);
        await official.Button("Publish").ClickAsync();
        var url = new Uri((await official.Card("Share this result").GetByRole(AriaRole.Link).GetAttributeAsync("href"))!);
        await official.Page.Context.GrantPermissionsAsync(["clipboard-read", "clipboard-write"]);
        await official.Button("Copy the link").ClickAsync();
        await Expect(official.Page.GetByText("Copied.")).ToBeVisibleAsync();
        Assert.Equal(url.AbsoluteUri, await official.Page.EvaluateAsync<string>("() => navigator.clipboard.readText()"));
        await LayoutTests.CheckAsync(official, $"published-{name}");
        if (LayoutTests.Pictures is { } folder)
        {
            await official.Card("Share this result").ScreenshotAsync(new() { Path = $"{folder}/share-{name}.png" });
        }

        await using var citizen = await site.VisitAsync(url, width: 360, height: 740);
        await Expect(citizen.Page.Locator("article")).ToHaveCountAsync(proposals);
        await LayoutTests.CheckAsync(citizen, $"report-{name}");
        await citizen.Page.SetViewportSizeAsync(900, 1100);
        await LayoutTests.CheckAsync(citizen, $"report-{name}");
        await CheckPrintAsync(citizen.Page, name, proposals);
        Assert.Equal("job.json", (await citizen.Page.RunAndWaitForDownloadAsync(() => citizen.Link("job.json").ClickAsync())).SuggestedFilename);

        official.Page.Dialog += (_, confirmation) => confirmation.AcceptAsync();
        await official.Button("Withdraw").ClickAsync();
        await Expect(official.Card("Share this result")).ToContainTextAsync("erases this decision on");
        Assert.Equal(404, (await citizen.Page.ReloadAsync())!.Status);
    }

    private static async Task CheckPrintAsync(IPage page, string name, int proposals)
    {
        var path = LayoutTests.Pictures is { } folder ? $"{folder}/report-{name}.pdf" : null;
        using var pdf = PdfDocument.Open(await page.PdfAsync(new() { PreferCSSPageSize = true, Path = path }));
        var words = pdf.GetPages().SelectMany(sheet => sheet.GetWords()).ToList();
        Assert.All(pdf.GetPages(), sheet => Assert.Equal((595, 842), ((int)Math.Round(sheet.Width), (int)Math.Round(sheet.Height))));
        Assert.Equal(proposals, words.Count(word => word.Text == "Núm."));
        Assert.Contains(words, word => word.Text == "Empremta");
        Assert.InRange(words.Max(word => word.BoundingBox.Right), 500, 555);
    }
}
