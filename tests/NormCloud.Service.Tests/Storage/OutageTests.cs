using System.Net.Sockets;
using System.Text.RegularExpressions;

namespace NormCloud.Service.Tests.Storage;

public sealed class OutageTests(AzuriteFixture azurite) : ServiceTest(azurite)
{
    [Fact]
    public async Task Storage_that_is_down_gives_503_with_Retry_After()
    {
        // Bound but not listening, so connections are refused and no other test can take the port.
        using var closed = new Socket(SocketType.Stream, ProtocolType.Tcp);
        closed.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        var account = Regex.Replace(Azurite.NewAccount(), "http://[^/]+", $"http://127.0.0.1:{((IPEndPoint)closed.LocalEndPoint!).Port}");
        var service = await StartAsync(account: account, runsJobs: true);

        await Task.WhenAll(
            AssertProblemAsync(503, "storage-unavailable", service.Client.PostAsync("jobs", TestService.Small)),
            AssertProblemAsync(503, "storage-unavailable", service.Client.GetAsync("jobs")),
            AssertProblemAsync(503, "storage-unavailable", service.Client.GetAsync("health")));
        Assert.Equal(HttpStatusCode.OK, (await service.Client.PostAsync("validate", TestService.Small)).StatusCode);
    }

    [Fact]
    public async Task The_queue_listener_outlasts_an_outage_that_would_exhaust_the_SDKs_retries()
    {
        // Five listeners with the SDK's six tries each would be dead after thirty.
        const int Outage = 40;
        var front = await StartAsync();
        var queue = new Uri(Regex.Match(front.Stored.ConnectionString, "QueueEndpoint=(http://[^/]+)").Groups[1].Value);
        using var relay = new TcpListener(IPAddress.Loopback, 0);
        relay.Start();
        _ = RelayAsync(relay, queue, dropFirst: Outage);
        await StartAsync(runsJobs: true, account: front.Stored.ConnectionString.Replace($"{queue.Authority}/", $"{relay.LocalEndpoint}/", StringComparison.Ordinal));

        Assert.Equal(["b", "c"], (await front.Client.ResultAsync(await front.Client.SubmitAsync(TestService.Small))).Selected);
    }

    [Fact]
    public async Task A_service_that_started_while_storage_was_down_works_once_it_is_back()
    {
        var service = await StartAsync();
        service.Tap.FailAt(0, StorageFault.Dead);
        await AssertProblemAsync(503, "storage-unavailable", service.Client.PostAsync("jobs", TestService.Small));
        await service.SweepLaterAsync();
        service.Tap.Heal();
        Assert.Equal(JobState.Succeeded, (await service.Client.StatusAsync(await service.SolvedAsync())).State);
    }

    private static async Task RelayAsync(TcpListener relay, Uri target, int dropFirst)
    {
        for (var connection = 0; ; connection++)
        {
            _ = ForwardAsync(await relay.AcceptTcpClientAsync(), drop: connection < dropFirst);
        }

        async Task ForwardAsync(TcpClient caller, bool drop)
        {
            using TcpClient incoming = caller, outgoing = new();
            if (drop)
            {
                // Not HTTP, so that HttpClient does not try again by itself.
                await incoming.GetStream().ReadExactlyAsync(new byte[1]);
                await incoming.GetStream().WriteAsync("down\r\n\r\n"u8.ToArray());
                return;
            }

            await outgoing.ConnectAsync(target.Host, target.Port);
            await Task.WhenAny(incoming.GetStream().CopyToAsync(outgoing.GetStream()), outgoing.GetStream().CopyToAsync(incoming.GetStream()));
        }
    }
}
