using System.Text.Json.Nodes;

namespace NormCloud.Testing;

/// <summary>"normcloud serve" on a free port.</summary>
public sealed class ServeProcess(CliProcess process, Uri url) : IDisposable
{
    public CliProcess Process => process;

    public Uri Url => url;

    /// <param name="arguments">Such as --storage or --data, and --require-keys.</param>
    /// <param name="environment">Settings, such as NormCloud__LeaseSeconds.</param>
    public static async Task<ServeProcess> StartAsync(IEnumerable<string> arguments, params (string Name, string Value)[] environment)
    {
        // A loaded machine must not pass for storage that is down.
        var process = new CliProcess(["serve", "--json", "--port", "0", .. arguments], [("NormCloud__StorageTimeoutSeconds", "60"), .. environment]);
        try
        {
            var line = await process.ReadLineAsync() ?? throw new InvalidOperationException($"serve ended: {(await process.EndAsync()).Errors}");
            return new(process, new Uri((string)JsonNode.Parse(line)!["url"]!));
        }
        catch
        {
            process.Dispose();
            throw;
        }
    }

    public void Dispose() => process.Dispose();
}
