using System.ComponentModel;
using System.Diagnostics;
using System.Security.Cryptography;
using NormCloud.Cli.Shell;

namespace NormCloud.Cli.Hosting.Emulator;

/// <summary>Installs the embedded pin into the user's cache, once for each pin.</summary>
internal static class AzuriteInstall
{
    private const string ResourceFolder = "azurite/";
    private const string CacheVariable = "NORMCLOUD_CACHE";
    private const int OldestNode = 20;

    /// <returns>The path of the script that runs Azurite.</returns>
    public static async Task<string> EnsureAsync(CancellationToken interrupt)
    {
        await CheckNodeAsync(interrupt);
        var files = EmbeddedFiles();
        var pin = Convert.ToHexStringLower(SHA256.HashData([.. files.SelectMany(file => file.Content)]), 0, 8);
        var folder = Path.Combine(CacheFolder(), $"azurite-{pin}");
        if (!Directory.Exists(folder))
        {
            Directory.CreateDirectory(CacheFolder());
            using var turn = await FileLock.WaitAsync(Path.Combine(CacheFolder(), "install.lock"), interrupt);
            if (!Directory.Exists(folder))
            {
                await InstallAsync(files, folder, interrupt);
            }
        }

        return Path.Combine(folder, "launch.js");
    }

    private static string CacheFolder() => Environment.GetEnvironmentVariable(CacheVariable) is { Length: > 0 } stated
        ? Path.GetFullPath(stated)
        : Path.GetFullPath(Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify), "normcloud"));

    private static List<(string Name, byte[] Content)> EmbeddedFiles()
    {
        var assembly = typeof(AzuriteInstall).Assembly;
        return
        [
            .. assembly.GetManifestResourceNames()
                .Where(name => name.StartsWith(ResourceFolder, StringComparison.Ordinal))
                .Order(StringComparer.Ordinal)
                .Select(name => (name[ResourceFolder.Length..], BinaryData.FromStream(assembly.GetManifestResourceStream(name)!).ToArray())),
        ];
    }

    private static async Task CheckNodeAsync(CancellationToken interrupt)
    {
        var answer = await RunAsync(new("node", ["--version"]), interrupt);
        if (!Version.TryParse(answer?.Output.Trim().TrimStart('v').Split('-')[0], out var version) || version.Major < OldestNode)
        {
            throw new CommandFailedException(
                ExitCode.Failure,
                $"The storage emulator needs Node.js {OldestNode} or later, and {(version is null ? "none is on the PATH" : $"this is {version}")}. "
                + "Install it from nodejs.org, or use \"normcloud solve\", which needs none.");
        }
    }

    /// <summary>The folder gets its name last, so an install that was cut short is never taken for a whole one.</summary>
    private static async Task InstallAsync(List<(string Name, byte[] Content)> files, string folder, CancellationToken interrupt)
    {
        Console.Error.WriteLine($"Installing the storage emulator Azurite in {folder}. This happens once and takes about a minute.");
        var staging = Directory.CreateDirectory($"{folder}.partial").FullName;
        files.ForEach(file => File.WriteAllBytes(Path.Combine(staging, file.Name), file.Content));

        // On Windows npm is a batch file, which only the command interpreter finds.
        string[] npm = ["ci", "--omit=dev", "--ignore-scripts", "--prefer-offline", "--no-audit", "--no-fund", "--no-update-notifier", "--loglevel=error"];
        ProcessStartInfo start = OperatingSystem.IsWindows() ? new("cmd.exe", ["/d", "/c", "npm", .. npm]) : new("npm", npm);
        start.WorkingDirectory = staging;
        if (await RunAsync(start, interrupt) is not { ExitCode: 0 } and var answer)
        {
            var cause = answer is null ? "npm is not on the PATH." : string.Join(' ', answer.Errors.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries).Take(3));
            throw new CommandFailedException(ExitCode.Failure, $"Azurite could not be installed with npm: {cause}");
        }

        Directory.Move(staging, folder);
    }

    /// <returns>Null if there is no such program.</returns>
    private static async Task<Answer?> RunAsync(ProcessStartInfo start, CancellationToken interrupt)
    {
        (start.RedirectStandardOutput, start.RedirectStandardError) = (true, true);
        try
        {
            using var process = Process.Start(start)!;
            await using var kill = interrupt.Register(() => process.Kill(entireProcessTree: true));
            var texts = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(interrupt), process.StandardError.ReadToEndAsync(interrupt));
            await process.WaitForExitAsync(interrupt);
            return new(process.ExitCode, texts[0], texts[1]);
        }
        catch (Win32Exception)
        {
            return null;
        }
    }

    private sealed record Answer(int ExitCode, string Output, string Errors);
}
