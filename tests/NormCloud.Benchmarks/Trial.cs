using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using NormCloud.Core.Checking;
using NormCloud.Core.Model;
using NormCloud.Core.Results;
using NormCloud.Core.Validation;
using NormCloud.Formats;
using NormCloud.Solver;

namespace NormCloud.Benchmarks;

/// <summary>What one solver made of one job. Score and representation are null without a sound selection.</summary>
/// <param name="Seconds">From the validated job to the answer: model building and solving, and for NormCloud the whole result.</param>
/// <param name="Bound">NormCloud's, as a score.</param>
internal sealed record Measurement(
    Contender Contender, double Seconds, bool IsProved, double? Score, decimal? Representation, double? Bound, double ReadSeconds, double PeakMegabytes);

/// <summary>Runs one solver on one job in a process of its own, so that no trial warms or burdens another.</summary>
internal static class Trial
{
    public const string Command = "trial";

    private const string Marker = "measured ";
    private const int Repeats = 3;

    /// <param name="warmUpFile">A job to solve first, so that the code is compiled and loaded; null for a cold process.</param>
    public static Measurement Run(Contender contender, string file, double limit, string? warmUpFile = null)
    {
        var start = new ProcessStartInfo(Environment.ProcessPath!, [Command, $"{contender}", file, limit.ToString(CultureInfo.InvariantCulture), warmUpFile ?? ""])
        {
            RedirectStandardOutput = true,
        };
        using var process = Process.Start(start)!;
        var output = process.StandardOutput.ReadToEndAsync();
        if (!process.WaitForExit(TimeSpan.FromSeconds((2 * limit) + 30)))
        {
            process.Kill();
            return new Measurement(contender, limit, false, null, null, null, 0, 0);
        }

        // HiGHS writes lines of its own.
        var line = output.Result.Split('\n').SingleOrDefault(line => line.StartsWith(Marker, StringComparison.Ordinal))
            ?? throw new InvalidOperationException($"{contender} ended with code {process.ExitCode} on {file}.");
        return JsonSerializer.Deserialize<Measurement>(line[Marker.Length..])!;
    }

    /// <summary>The child's side of <see cref="Run"/>.</summary>
    public static void Serve(Contender contender, string file, string limit, string warmUpFile)
    {
        var isWarm = warmUpFile.Length > 0;
        var warming = Stopwatch.StartNew();
        while (isWarm && warming.Elapsed.TotalSeconds < 1.5)
        {
            Solve(contender, Read(warmUpFile, "1"));
        }

        var (problem, readSeconds) = Time(() => Read(file, limit), isWarm);
        var ((answer, result), seconds) = Time(() => Solve(contender, problem), isWarm);
        if (result is not null)
        {
            JsonSerializer.Serialize(Stream.Null, result, Documents.Json);
        }

        var selected = answer.Selected ?? (result is null ? null : [.. result.Decisions.Select(decision => decision.Outcome == Outcome.Selected)]);
        var appraisal = selected is null || Rules.BrokenBy(problem, selected).Any() ? null : Appraisal.Of(problem, selected);
        var measurement = new Measurement(
            contender, seconds, answer.IsProved, appraisal?.Score.ToDouble(), appraisal?.Totals.Representation, result?.Bound, readSeconds, Process.GetCurrentProcess().PeakWorkingSet64 / 1e6);
        Console.WriteLine($"\n{Marker}{JsonSerializer.Serialize(measurement)}");
    }

    private static Problem Read(string file, string limit)
    {
        var intake = Intake.Read(new InputFile(file, File.ReadAllBytes(file)), null, [KeyValuePair.Create("time-limit", limit)], JobLimits.Default);
        return intake.Problem ?? throw new InvalidDataException(intake.Errors[0].Message);
    }

    private static (Answer Answer, Result? Result) Solve(Contender contender, Problem problem)
    {
        var result = contender == Contender.NormCloud ? Engine.Solve(problem) : null;
        return (result is null ? Peers.Solve(contender, problem, (double)problem.Job.Options.TimeLimitSeconds) : new Answer(null, result.Status == SolveStatus.Optimal), result);
    }

    /// <summary>Work that is repeated takes the median, unless it is slow enough for one run to do.</summary>
    private static (T Value, double Seconds) Time<T>(Func<T> work, bool repeat)
    {
        for (var times = new List<double>(); ;)
        {
            var clock = Stopwatch.StartNew();
            var value = work();
            times.Add(clock.Elapsed.TotalSeconds);
            if (!repeat || times.Count == Repeats || times[0] > 3)
            {
                return (value, times.Order().ElementAt(times.Count / 2));
            }
        }
    }
}
