using System.Diagnostics;
using System.Text;
using System.Text.Json.Nodes;

namespace NormCloud.Cli.Tests;

/// <summary>Runs the built command as a real process, in a folder of its own.</summary>
public abstract class CommandTest : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("normcloud-cli-");

    protected static string Airport { get; } = Checkout.PathOf("samples/airport.json");

    protected static string City { get; } = Checkout.PathOf("samples/city-budget.json");

    protected static string Tool { get; } = Path.Combine(AppContext.BaseDirectory, "normcloud.dll");

    protected static string Dotnet { get; } = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";

    protected Dictionary<string, string> Variables { get; } = [];

    public void Dispose()
    {
        folder.Delete(recursive: true);
        GC.SuppressFinalize(this);
    }

    protected string PathOf(string name) => Path.Combine(folder.FullName, name);

    protected string Write(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return name;
    }

    protected Task<Ended> Run(params string[] arguments) => Pipe("", arguments);

    protected async Task<Ended> Pipe(string input, params string[] arguments)
    {
        using var process = Start(Dotnet, [Tool, .. arguments]);
        await process.StandardInput.WriteAsync(input);
        process.StandardInput.Close();
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync(TestContext.Current.CancellationToken);
        var ended = new Ended(process.ExitCode, await output, await error);
        Assert.DoesNotContain("Exception", ended.Error, StringComparison.Ordinal);
        return ended;
    }

    protected Process Start(string program, IEnumerable<string> arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder.FullName,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };
        foreach (var (name, value) in Variables)
        {
            start.Environment[name] = value;
        }

        return Process.Start(start)!;
    }

    protected sealed record Ended(int Code, string Output, string Error)
    {
        /// <summary>Standard output, which must be one JSON document, after the given exit code.</summary>
        public JsonNode Json(int code = 0) => JsonNode.Parse(Text(code))!;

        public string Text(int code = 0)
        {
            Assert.True(Code == code, $"Exit {Code}: {Error}");
            return Output;
        }
    }
}
