using System.Diagnostics;
using System.Globalization;
using System.Reflection;
using System.Text;

namespace NormCloud.Testing;

public sealed record CliOutcome(int ExitCode, string Output, string Errors);

/// <summary>The built command line, as a real process. Disposing kills it if it still runs.</summary>
public sealed class CliProcess : IDisposable
{
    private static readonly string Program =
        typeof(CliProcess).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(entry => entry.Key == "Program").Value!;

    private readonly Process process;
    private readonly Task<string> errors;

    public CliProcess(IEnumerable<string> arguments, params (string Name, string Value)[] environment)
    {
        var start = new ProcessStartInfo(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", [Program, .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // A developer's own storage and key must never reach a test.
        start.Environment.Remove("NORMCLOUD_STORAGE");
        start.Environment.Remove("NORMCLOUD_KEY");
        Array.ForEach(environment, variable => start.Environment[variable.Name] = variable.Value);
        process = Process.Start(start)!;
        errors = ReadErrorsAsync();
    }

    /// <summary>Hears each line of standard error as it is written.</summary>
    public event Action<string>? Logged;

    /// <summary>The largest that its resident set has been so far.</summary>
    public long PeakMemoryBytes
    {
        get
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
    }

    public static async Task<CliOutcome> RunAsync(IEnumerable<string> arguments, params (string Name, string Value)[] environment)
    {
        using var process = new CliProcess(arguments, environment);
        return await process.EndAsync();
    }

    public Task<string?> ReadLineAsync() => process.StandardOutput.ReadLineAsync().WaitAsync(Wait.Limit);

    public async Task<CliOutcome> EndAsync()
    {
        var output = await process.StandardOutput.ReadToEndAsync().WaitAsync(Wait.Limit);
        await process.WaitForExitAsync().WaitAsync(Wait.Limit);
        return new(process.ExitCode, output, await errors.WaitAsync(Wait.Limit));
    }

    /// <summary>SIGTERM, as a service manager sends it. Not on Windows.</summary>
    public async Task<CliOutcome> TerminateAsync()
    {
        using var kill = Process.Start("sh", ["-c", string.Create(CultureInfo.InvariantCulture, $"kill -TERM {process.Id}")]);
        return await EndAsync();
    }

    /// <summary>kill -9, of this process and not of its children.</summary>
    public void Kill()
    {
        process.Kill();
        process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        process.Dispose();
    }

    private async Task<string> ReadErrorsAsync()
    {
        var (reader, all) = (process.StandardError, new StringBuilder());
        while (await reader.ReadLineAsync() is { } line)
        {
            all.Append(line).Append('\n');
            Logged?.Invoke(line);
        }

        return all.ToString();
    }
}
