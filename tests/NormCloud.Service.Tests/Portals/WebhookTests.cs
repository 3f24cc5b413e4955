using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using NormCloud.Service.Portals;
using StandardWebhooks;

namespace NormCloud.Service.Tests.Portals;

public sealed class WebhookTests(AzuriteFixture azurite) : ServiceTest(azurite)
{
    private readonly ConcurrentQueue<(string Path, HeaderDictionary Headers, string Body)> received = new();

    [Fact]
    public async Task A_finished_job_is_announced_until_the_portal_answers_and_another_library_verifies_it()
    {
        await using var portal = await ListenAsync(() => received.Count < 3 ? 500 : 204);
        var (service, webhook) = await StartWithWebhookAsync(portal);
        var id = await service.SolvedAsync();
        await NoticesClearedAsync(service);

        Assert.Equal(3, received.Count);
        Assert.Single(received.Select(post => post.Headers["webhook-id"]).Distinct());
        var (_, headers, body) = received.Last();
        var verifier = new StandardWebhook(webhook.Secret, WebhookConfigurationOptions.StandardWebhooks);
        verifier.Verify(body, headers);
        Assert.ThrowsAny<Exception>(() => verifier.Verify(body + " ", headers));
        OpenApi.CheckSchema("JobEvent", body);
        Assert.Equal(("job.succeeded", id), ((string?)JsonNode.Parse(body)!["type"], (string?)JsonNode.Parse(body)!["data"]!["id"]));
    }

    [Fact]
    public async Task A_redirect_is_not_followed_and_giving_up_leaves_the_job_alone()
    {
        await using var portal = await ListenAsync(() => 307);
        var (service, _) = await StartWithWebhookAsync(portal);
        var id = await service.SolvedAsync();
        await NoticesClearedAsync(service);

        Assert.Equal(Enumerable.Repeat("/hook", Notifier.Tries), received.Select(post => post.Path));
        Assert.Contains(service.Log, entry => entry.Event == "WebhookAbandoned" && entry.JobId == id);
        Assert.Equal(JobState.Succeeded, (await service.Client.StatusAsync(id)).State);
    }

    [Fact]
    public async Task The_sweep_sends_a_webhook_that_a_dead_process_owed()
    {
        await using var portal = await ListenAsync(() => 200);
        var (service, _) = await StartWithWebhookAsync(portal);
        var id = await service.Client.SubmitAsync(TestService.Small);

        // A cancel is a read and a commit; the third call is the notifier's first.
        service.Tap.FailAt(2, StorageFault.Dead);
        await service.Client.PostAsync($"jobs/{id}/cancel");
        await Wait.UntilAsync(() => Task.FromResult(service.Log), log => log.Any(entry => entry.Event == "StepDeferred"));
        service.Tap.Heal();
        await service.SweepLaterAsync();
        await NoticesClearedAsync(service);

        Assert.Contains("job.canceled", Assert.Single(received).Body, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("http://portal.example/hook")]
    [InlineData("ftp://portal.example")]
    [InlineData("/hook")]
    public async Task A_webhook_needs_https_except_on_loopback(string url)
    {
        var service = await StartAsync();
        await Assert.ThrowsAsync<SettingsException>(() => service.Get<PortalWebhooks>().SetAsync("city", url));
    }

    private static Task<List<string>> NoticesClearedAsync(TestService service) =>
        Wait.UntilAsync(service.Stored.NamesAsync, names => !names.Exists(name => name.Contains("notice-", StringComparison.Ordinal)));

    private async Task<(TestService Service, Webhook Webhook)> StartWithWebhookAsync(WebApplication portal)
    {
        var service = await StartAsync();
        var webhook = await service.Get<PortalWebhooks>().SetAsync(PortalName.Local, $"{portal.Urls.Single()}/hook");

        // The pauses between tries are hurried, but not the solve's own deadline.
        var solve = service.Solver;
        service.Solver = (problem, progress, cancellation) =>
        {
            service.Tap.Before = _ => Task.FromResult(service.Clock.Haste = 1_000);
            return solve(problem, progress, cancellation);
        };
        return (service, webhook);
    }

    private async Task<WebApplication> ListenAsync(Func<int> status)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        var portal = builder.Build();
        portal.Run(async context =>
        {
            using var body = new StreamReader(context.Request.Body);
            received.Enqueue((context.Request.Path, new(context.Request.Headers.ToDictionary(StringComparer.OrdinalIgnoreCase)), await body.ReadToEndAsync()));
            context.Response.StatusCode = status();
            context.Response.Headers.Location = "/elsewhere";
        });
        await portal.StartAsync();
        return portal;
    }
}
