using System.Diagnostics;
using System.Text.RegularExpressions;
using NormCloud.Service.Portals;

namespace NormCloud.Service.Tests.Hosting;

/// <summary>Runs the shell functions of docs/integrating.md as they stand there.</summary>
public sealed class DocumentationTests(AzuriteFixture azurite) : ServiceTest(azurite)
{
    [Fact]
    public async Task The_polling_example_ends_with_its_job_and_fails_on_a_404()
    {
        string[] needed = ["bash", "curl", "jq"];
        var folders = Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator);
        Assert.SkipUnless(needed.All(name => folders.Any(folder => File.Exists(Path.Combine(folder, name)))), "It needs bash, curl and jq.");
        var service = await StartAsync(runsJobs: true);
        var key = (await service.Get<PortalKeys>().CreateAsync("city")).Key;
        using var portal = new PortalClient(service.Url, key);
        var id = await portal.SubmitAsync(TestService.Small);

        Assert.Equal(0, await WaitAsDocumentedAsync(service.Url, key, id));
        Assert.NotNull((await portal.StatusAsync(id)).FinishedAt);
        await portal.DeleteAsync(id);
        Assert.Equal(1, await WaitAsDocumentedAsync(service.Url, key, id));
    }

    private static async Task<int> WaitAsDocumentedAsync(Uri service, string key, string id)
    {
        var page = await File.ReadAllTextAsync(Checkout.PathOf("docs/integrating.md"));
        var functions = Regex.Matches(page, @"^\w+\(\) \{(?:[^\n]*|\n.*?\n)\}$", RegexOptions.Multiline | RegexOptions.Singleline);
        var start = new ProcessStartInfo("bash", ["-c", $"{string.Join('\n', functions)}\nfinished {id} >/dev/null 2>&1"])
        {
            Environment = { ["API"] = $"{service}api/v1", ["NORMCLOUD_KEY"] = key, ["no_proxy"] = "*" },
        };
        using var shell = Process.Start(start)!;
        try
        {
            await shell.WaitForExitAsync().WaitAsync(Wait.Limit);
            return shell.ExitCode;
        }
        finally
        {
            shell.Kill(entireProcessTree: true);
        }
    }
}
