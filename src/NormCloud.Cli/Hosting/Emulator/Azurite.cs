using System.Diagnostics;
using System.Text.RegularExpressions;
using NormCloud.Cli.Shell;

namespace NormCloud.Cli.Hosting.Emulator;

/// <summary>An Azurite on free loopback ports, which lives no longer than this process.</summary>
internal sealed partial class Azurite : IAsyncDisposable
{
    /// <summary>A little more than launch.js gives it to save.</summary>
    public static TimeSpan StopLimit { get; } = TimeSpan.FromSeconds(25);

    private static readonly TimeSpan StartLimit = TimeSpan.FromMinutes(2);
    private static readonly string[] Services = ["blob", "queue", "table"];

    private readonly AzuriteAccounts accounts;
    private readonly Dictionary<string, string> endpoints = new(StringComparer.OrdinalIgnoreCase);
    private string? firstComplaint;

    private Azurite(Process process, AzuriteAccounts accounts) => (Process, this.accounts) = (process, accounts);

    public Process Process { get; }

    /// <param name="folder">Where it keeps its data; null keeps it in memory.</param>
    /// <param name="accounts">How many empty accounts it offers.</param>
    public static async Task<Azurite> StartAsync(string? folder, int accounts, CancellationToken interrupt)
    {
        string[] arguments =
        [
            await AzuriteInstall.EnsureAsync(interrupt),
            .. Services.SelectMany(service => new[] { $"--{service}Host", "127.0.0.1", $"--{service}Port", "0" }),
            .. folder is null ? ["--inMemoryPersistence"] : new[] { "--location", folder },
            "--silent",
            "--skipApiVersionCheck",
            "--disableTelemetry",
        ];
        var keys = new AzuriteAccounts(accounts);
        var start = new ProcessStartInfo("node", arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { [AzuriteAccounts.Variable] = keys.Setting },
        };
        var azurite = new Azurite(Process.Start(start)!, keys);
        try
        {
            await azurite.ListenAsync().WaitAsync(StartLimit, interrupt);
            return azurite;
        }
        catch (Exception error)
        {
            await azurite.DisposeAsync();
            interrupt.ThrowIfCancellationRequested();
            throw new CommandFailedException(ExitCode.Failure, $"The storage emulator did not start{(folder is null ? "" : $" on {folder}")}: {azurite.firstComplaint ?? error.Message}");
        }
    }

    public string ConnectionString(int account) => accounts.ConnectionString(account, endpoints["blob"], endpoints["queue"], endpoints["table"]);

    /// <summary>Closing its standard input is what tells it to save and stop.</summary>
    public async ValueTask DisposeAsync()
    {
        Process.StandardInput.Close();
        try
        {
            await Process.WaitForExitAsync().WaitAsync(StopLimit);
        }
        catch (TimeoutException)
        {
            Process.Kill();
        }

        Process.Dispose();
    }

    /// <summary>Both pipes are drained for good, since a full one would stall Azurite.</summary>
    private Task ListenAsync()
    {
        var listening = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        Process.ErrorDataReceived += (_, line) => firstComplaint ??= line.Data?.Contains("error", StringComparison.OrdinalIgnoreCase) == true ? line.Data : null;
        Process.OutputDataReceived += (_, line) =>
        {
            if (line.Data is null)
            {
                listening.TrySetException(new IOException("It exited."));
            }
            else if (ListeningLine().Match(line.Data) is { Success: true } match && endpoints.TryAdd(match.Groups[1].Value, match.Groups[2].Value) && endpoints.Count == Services.Length)
            {
                listening.SetResult();
            }
        };
        Process.BeginErrorReadLine();
        Process.BeginOutputReadLine();
        return listening.Task;
    }

    [GeneratedRegex(@"^Azurite (\w+) service is successfully listening at (\S+)")]
    private static partial Regex ListeningLine();
}
