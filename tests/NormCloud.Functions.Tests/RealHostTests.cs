using System.Net;
using NormCloud.Functions.Tests.Hosting;
using NormCloud.Service.Http;
using NormCloud.Service.Jobs;
using NormCloud.Service.Portals;
using NormCloud.Testing;

namespace NormCloud.Functions.Tests;

/// <summary>The ways in which the real Functions host differs from the local one.</summary>
public sealed class RealHostTests(AzuriteFixture azurite)
{
    [Fact]
    public async Task Restarts_hand_the_running_job_back_and_cost_it_no_attempt()
    {
        await using var running = await RunningApp.StartAsync(azurite, ("NormCloud__QuickSeconds", "0.05"));
        var id = await running.Portal.SubmitAsync(Nets.Hard(timeLimitSeconds: 600));
        for (var restart = 0; restart < 2; restart++)
        {
            var solving = running.DeliverAllAsync();
            await Wait.UntilAsync(() => running.Portal.ReadAsync<JobStatus>($"/jobs/{id}"), status => status.Progress is not null);
            await running.App.TerminateAsync();
            await Task.WhenAny(solving);
            await running.RestartAsync();

            var status = await running.Portal.ReadAsync<JobStatus>($"/jobs/{id}");
            Assert.Equal((JobState.Queued, 0), (status.State, status.Attempts));
        }
    }

    [Fact]
    public async Task A_webhook_that_is_owed_outlives_an_instance_that_was_drained()
    {
        await using var running = await RunningApp.StartAsync(azurite);
        await using var portal = await WebhookReceiver.StartAsync();
        await new PortalWebhooks(running.Account).SetAsync(RunningApp.PortalName, portal.Url);
        portal.Answer = () => Task.FromResult(503);
        await running.Portal.SubmitAsync(Nets.Pairs(1, seed: 1).Json);
        await running.DeliverAllAsync();
        await Wait.UntilAsync(() => Task.FromResult(portal.Posts), posts => !posts.IsEmpty);

        // No invocation is open, so the host takes the instance to be idle and may remove it.
        await running.RestartAsync();
        portal.Posts.Clear();
        portal.Answer = () => Task.FromResult(204);
        await Wait.UntilAsync(DeliverAsync, count => count > 0);

        async Task<int> DeliverAsync()
        {
            await running.DeliverAllAsync();
            return portal.Posts.Count;
        }
    }

    [Fact]
    public async Task Twelve_large_posts_without_a_key_leave_the_host_half_of_an_instance()
    {
        await using var running = await RunningApp.StartAsync(azurite);
        using var client = running.App.Client();
        var body = new byte[40_000_000];
        await Task.WhenAll(Enumerable.Range(0, 12).Select(_ =>
            client.CallAsync<ProblemDocument>(HttpMethod.Post, "/jobs", new ByteArrayContent(body), HttpStatusCode.Unauthorized)));

        Assert.InRange(running.App.FrontEnd.PeakBytes, body.Length, Deployment.InstanceBytes / 2);
    }
}
