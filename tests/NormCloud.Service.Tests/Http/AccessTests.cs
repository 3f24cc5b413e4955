using NormCloud.Cli.Hosting.Local;
using NormCloud.Service.Portals;

namespace NormCloud.Service.Tests.Http;

public sealed class AccessTests(AzuriteFixture azurite) : ServiceTest(azurite)
{
    [Fact]
    public async Task Every_route_answers_each_kind_of_key_as_the_table_says()
    {
        var service = await StartAsync(requireKeys: true, runsJobs: true);
        await KeyTable.CheckAsync(service.Client.Http.SendAsync, service.Stored.ConnectionString);
    }

    [Fact]
    public async Task Without_keys_a_foreign_Host_or_Origin_is_refused()
    {
        var service = await StartAsync();
        var port = service.Url.Port;
        (string, string)[] foreign =
        [
            ("Host", $"portal.example:{port}"), ("Host", "localhost.example"), ("Host", "127.0.0.1.example"),
            ("Origin", "https://portal.example"), ("Origin", "null"), ("Origin", "http://127.0.0.1:1"),
        ];
        foreach (var header in foreign)
        {
            await AssertProblemAsync(403, "foreign-origin", service.Client.PostAsync("jobs", TestService.Small, header));
            await AssertProblemAsync(403, "foreign-origin", service.Client.GetAsync("jobs", header));
        }

        await service.Stored.AssertEmptyAsync();
        foreach (var host in new[] { $"localhost:{port}", $"127.0.0.1:{port}", $"[::1]:{port}" })
        {
            Assert.Equal(HttpStatusCode.OK, (await service.Client.GetAsync("jobs", ("Host", host), ("Origin", $"http://{host}"))).StatusCode);
        }
    }

    [Fact]
    public async Task A_key_is_checked_and_keeps_its_jobs_apart_even_where_none_is_needed()
    {
        var service = await StartAsync();
        using var portal = new PortalClient(service.Url, (await service.Get<PortalKeys>().CreateAsync("city")).Key);
        var id = await portal.SubmitAsync(TestService.Small);

        await AssertProblemAsync(404, "no-job", service.Client.GetAsync($"jobs/{id}"));
        await AssertProblemAsync(401, "no-valid-key", service.Client.GetAsync("jobs", ("Authorization", "Bearer nc_wrong")));
    }

    [Theory]
    [InlineData("127.0.0.1", false)]
    [InlineData("::1", false)]
    [InlineData("0.0.0.0", true)]
    [InlineData("192.0.2.1", true)]
    public void Listening_beyond_loopback_turns_keys_on(string address, bool keys) =>
        Assert.Equal(keys, new LocalHostSettings("", new(IPAddress.Parse(address), 0)).KeysRequired);
}
