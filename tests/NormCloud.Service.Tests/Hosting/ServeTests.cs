using System.Diagnostics;
using System.Globalization;
using System.Net.Sockets;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using NormCloud.Cli.Hosting.Emulator;
using NormCloud.Service.Portals;
using NormCloud.Service.Storage;

namespace NormCloud.Service.Tests.Hosting;

public sealed class ServeTests(AzuriteFixture azurite) : ProcessTest(azurite)
{
    [Fact]
    public async Task After_kill_9_in_mid_solve_a_restart_on_the_same_data_finishes_the_job()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "It sends signals.");
        string[] arguments = ["--data", Folder];
        string finished, interrupted;
        using (var first = await ServeProcess.StartAsync(arguments))
        {
            using var client = new PortalClient(first.Url);
            await client.FinalStatusAsync(finished = await client.SubmitAsync(TestService.Small));
            interrupted = await client.SubmitAsync(Nets.Hard(timeLimitSeconds: 4));
            await client.StatusWhenAsync(interrupted, status => status.State != JobState.Queued);
            first.Process.Kill();
        }

        using var second = await ServeProcess.StartAsync(arguments, ("NormCloud__LeaseSeconds", "3"), ("NormCloud__MaxAttempts", "100"));
        using var again = new PortalClient(second.Url);
        var status = await again.FinalStatusAsync(interrupted);
        Assert.Equal((JobState.Succeeded, true), (status.State, status.Attempts > 1));
        Assert.NotEmpty((await again.ResultAsync(interrupted)).Selected);
        Assert.Equal(["b", "c"], (await again.ResultAsync(finished)).Selected);
        Assert.Equal(0, (await second.Process.TerminateAsync()).ExitCode);
    }

    [Fact]
    public async Task SIGTERM_hands_the_running_job_back_and_the_log_is_JSON_with_the_jobs_id()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "It sends signals.");
        var observer = await StartAsync(new() { QuickSeconds = 0 });
        using var serve = await ServeProcess.StartAsync(["--storage", observer.Stored.ConnectionString]);
        var id = await observer.Client.SubmitAsync(Nets.Hard(timeLimitSeconds: 1_000));
        await observer.Client.StatusWhenAsync(id, status => status.State == JobState.Running);
        var outcome = await serve.Process.TerminateAsync();

        var status = await observer.Client.StatusAsync(id);
        Assert.Equal((0, JobState.Queued, 0), (outcome.ExitCode, status.State, status.Attempts));
        var log = outcome.Errors.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonNode.Parse(line)!);
        Assert.Equal([2, 4], log.Where(entry => (string?)entry["State"]?["JobId"] == id).Select(entry => (int)entry["EventId"]!));
    }

    [Fact]
    public async Task When_its_emulator_dies_in_mid_solve_it_says_so_and_stops()
    {
        using var serve = await ServeProcess.StartAsync(["--data", Folder], ("NormCloud__QuickSeconds", "0"));
        await StartHardJobAsync(serve);
        KillEmulator();

        var outcome = await serve.Process.EndAsync();
        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains("error: Storage is gone", outcome.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public async Task SIGTERM_stops_it_although_the_storage_that_it_was_given_is_gone()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "It sends signals.");
        await using var storage = await DataFolder.OpenAsync(Folder, share: false, CancellationToken.None);
        using var serve = await ServeProcess.StartAsync(["--storage", storage.ConnectionString], ("NormCloud__QuickSeconds", "0"));
        await StartHardJobAsync(serve);
        KillEmulator();

        var outcome = await serve.Process.TerminateAsync();
        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains("error: Storage is gone", outcome.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Keys_are_managed_beside_a_running_service_and_a_second_service_is_kept_off_its_data()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "It sends signals.");
        using var serve = await ServeProcess.StartAsync(["--data", Folder, "--require-keys"]);
        var key = (await CliProcess.RunAsync(["keys", "create", "city", "--data", Folder])).Output.Trim();
        using var portal = new PortalClient(serve.Url, key);
        Assert.Equal(HttpStatusCode.OK, (await portal.GetAsync("jobs")).StatusCode);

        Assert.Equal(0, (await CliProcess.RunAsync(["keys", "revoke", key.Split('_')[1], "--data", Folder])).ExitCode);
        await AssertProblemAsync(401, "no-valid-key", portal.GetAsync("jobs"));
        AssertOneLine(1, "Another normcloud is using", await CliProcess.RunAsync(["serve", "--port", "0", "--data", Folder]));
        await serve.Process.TerminateAsync();

        var listed = JsonNode.Parse((await CliProcess.RunAsync(["keys", "list", "--json", "--data", Folder])).Output)!;
        Assert.NotNull(Assert.Single(listed.AsArray())!["revokedAt"]);
    }

    [Fact]
    public async Task A_webhook_is_set_listed_without_its_secret_and_removed()
    {
        var account = Azurite.NewAccount();
        var storage = ("NORMCLOUD_STORAGE", account);
        var secret = (await CliProcess.RunAsync(["webhook", "set", "city", "https://portal.example/hook"], storage)).Output.Trim();
        var webhooks = new PortalWebhooks(StorageAccount.FromConnectionString(account, new() { StorageTimeoutSeconds = 60 }));
        Assert.Equal(secret, Assert.Single(await webhooks.ListAsync()).Secret);

        var listed = (await CliProcess.RunAsync(["webhook", "list", "--json"], storage)).Output;
        Assert.True(JsonNode.DeepEquals(JsonNode.Parse("""[{"portal":"city","url":"https://portal.example/hook"}]"""), JsonNode.Parse(listed)));
        await CliProcess.RunAsync(["webhook", "remove", "city"], storage);
        Assert.Empty(await webhooks.ListAsync());
    }

    [Fact]
    public async Task Storage_that_refuses_its_key_ends_it_with_the_reason()
    {
        var wrong = Regex.Replace(Azurite.NewAccount(), "AccountKey=[^;]+", "AccountKey=AAAA");
        var outcome = await CliProcess.RunAsync(["serve", "--port", "0", "--storage", wrong]);
        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains("error: Storage cannot be used: storage answered 403", outcome.Errors, StringComparison.Ordinal);
        Assert.DoesNotContain("   at ", outcome.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public async Task What_keeps_it_from_starting_gets_one_clear_line()
    {
        using var busy = new TcpListener(IPAddress.Loopback, 0);
        busy.Start();
        var port = ((IPEndPoint)busy.LocalEndpoint).Port.ToString(CultureInfo.InvariantCulture);
        string[] serve = ["serve", "--storage", Azurite.NewAccount(), "--port", port];

        AssertOneLine(1, $"Port {port} is in use", await CliProcess.RunAsync(serve));
        AssertOneLine(2, "NormCloud__MaxAttempts", await CliProcess.RunAsync(serve, ("NormCloud__MaxAttempts", "0")));
        AssertOneLine(2, "connection string", await CliProcess.RunAsync(["serve", "--storage", "nonsense"]));
        AssertOneLine(1, "needs Node.js", await CliProcess.RunAsync(["serve", "--data", Folder], ("PATH", Folder)));
    }

    private static async Task StartHardJobAsync(ServeProcess serve)
    {
        using var client = new PortalClient(serve.Url);
        await client.StatusWhenAsync(await client.SubmitAsync(Nets.Hard(timeLimitSeconds: 1_000)), status => status.State == JobState.Running);
    }

    /// <summary>The one that was started on this test's folder.</summary>
    private void KillEmulator()
    {
        var note = JsonNode.Parse(File.ReadAllText(Path.Combine(Folder, "azurite.json")))!;
        using var emulator = Process.GetProcessById((int)note["processId"]!);
        emulator.Kill();
    }
}
