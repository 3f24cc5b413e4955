using System.Collections.Concurrent;
using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using NormCloud.Functions.Tests.Hosting;
using NormCloud.Testing;

namespace NormCloud.Functions.Tests;

public sealed class TelemetryTests(AzuriteFixture azurite)
{
    [Theory]
    [InlineData(null)]
    [InlineData(" ")]
    public void Without_a_destination_nothing_is_set_up(string? blank)
    {
        var settings = new ConfigurationManager { [Telemetry.InsightsConnection] = blank, [Telemetry.OtlpEndpoint] = blank };
        var services = new ServiceCollection();

        services.AddTelemetry(settings);

        Assert.Empty(services);
    }

    [Fact]
    public async Task A_collector_gets_traces_and_logs_with_the_job_id_but_no_proposal_text_or_key()
    {
        var received = new ConcurrentQueue<(string Path, string Body)>();
        await using var collector = await StartCollectorAsync(received);
        await using var running = new RunningApp(azurite)
        {
            Settings =
            [
                (Telemetry.OtlpEndpoint, collector.Urls.Single()),
                ("OTEL_EXPORTER_OTLP_PROTOCOL", "http/protobuf"),
                ("OTEL_BLRP_SCHEDULE_DELAY", "100"),
                ("OTEL_BSP_SCHEDULE_DELAY", "100"),
            ],
        };
        await running.InitializeAsync();

        var id = await running.Portal.SubmitAsync("""{"name":"Confidential","norms":[{"id":"a","title":"Confidential"}]}""");
        await running.Portal.ReadAsync<object>($"/jobs/{id}?text=Confidential");
        await running.DeliverAllAsync();

        await Wait.UntilAsync(() => Task.FromResult(Sent("/v1/logs")), logs => logs.Contains("finished as", StringComparison.Ordinal));
        await Wait.UntilAsync(() => Task.FromResult(Sent("/v1/traces")), traces => traces.Contains("Solve", StringComparison.Ordinal));
        Assert.Contains(id, Sent("/v1/logs"), StringComparison.Ordinal);
        Assert.All(
            ["Confidential", running.Portal.DefaultRequestHeaders.Authorization!.Parameter!],
            secret => Assert.DoesNotContain(secret, Sent("/v1/logs") + Sent("/v1/traces"), StringComparison.Ordinal));

        string Sent(string path) => string.Concat(received.Where(export => export.Path == path).Select(export => export.Body));
    }

    /// <summary>Protocol buffers hold text as plain UTF-8, so an export can be searched without being parsed.</summary>
    private static async Task<WebApplication> StartCollectorAsync(ConcurrentQueue<(string, string)> received)
    {
        var builder = WebApplication.CreateSlimBuilder();
        builder.Logging.ClearProviders();
        builder.WebHost.ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        var collector = builder.Build();
        collector.MapPost("/v1/{signal}", async (HttpRequest request) =>
        {
            using var body = new StreamReader(request.Body);
            received.Enqueue((request.Path, await body.ReadToEndAsync()));
        });
        await collector.StartAsync();
        return collector;
    }
}
