using System.Diagnostics;
using System.Text.Json;
using NormCloud.Core.Model;
using NormCloud.Core.Results;
using NormCloud.Core.Validation;
using NormCloud.Formats;
using NormCloud.Suggestions;

namespace NormCloud.Benchmarks;

/// <summary>Does what "normcloud suggest --json" does, in a new process, and measures it from its start to its end.</summary>
internal sealed record SuggestionTrial(double Seconds, long PeakBytes, long OutputBytes, SuggestionList List)
{
    public const string Command = "suggestion-trial";

    private static readonly JsonSerializerOptions Indented = new(Documents.Json) { WriteIndented = true };

    public static SuggestionTrial Run(string file)
    {
        var output = Path.GetTempFileName();
        try
        {
            var clock = Stopwatch.StartNew();
            var peak = Programs.Run(Environment.ProcessPath!, [Command, file, output]);
            var seconds = clock.Elapsed.TotalSeconds;
            using var json = File.OpenRead(output);
            var list = JsonSerializer.Deserialize<SuggestionList>(json, Documents.Json)!;
            return new SuggestionTrial(seconds, JsonSerializer.Deserialize<long>(peak), json.Length, list);
        }
        finally
        {
            File.Delete(output);
        }
    }

    /// <summary>The new process's side. It prints the most memory that it held.</summary>
    public static void Serve(string file, string output)
    {
        var list = Suggester.Suggest(Read(file), Suggester.DefaultPerNorm, CancellationToken.None);
        using var json = File.Create(output);
        JsonSerializer.Serialize(json, list, Indented);
        Console.WriteLine(Process.GetCurrentProcess().PeakWorkingSet64);
    }

    public static Problem Read(string file)
    {
        var intake = Intake.Read(new InputFile(Path.GetFileName(file), File.ReadAllBytes(file)), JobLimits.None);
        return intake.Problem ?? throw new InvalidDataException(string.Join('\n', intake.Errors.Select(error => error.Message)));
    }
}
