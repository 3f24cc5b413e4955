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
    public async Task A_service_that_started_while_storage_was_down_works_once_it_is_back()
    {
        var service = await StartAsync();
        service.Tap.FailAt(0, StorageFault.Dead);
        await AssertProblemAsync(503, "storage-unavailable", service.Client.PostAsync("jobs", TestService.Small));
        await service.SweepLaterAsync();
        service.Tap.Heal();
        Assert.Equal(JobState.Succeeded, (await service.Client.StatusAsync(await service.SolvedAsync())).State);
    }
}
