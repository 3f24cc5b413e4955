using System.Globalization;
using System.Runtime.InteropServices;
using NormCloud.Benchmarks;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
if (args is [Trial.Command, var contender, var file, var limit, var warmUp])
{
    Trial.Serve(Enum.Parse<Contender>(contender), file, limit, warmUp);
    return 0;
}

if (args is [SuggestionTrial.Command, var proposals, var output])
{
    SuggestionTrial.Serve(proposals, output);
    return 0;
}

string[] generated = ["speed", "cold", "growth", "density", "limit", "suggest"];
var suites = args.Length > 0 ? args : generated;
if (suites.FirstOrDefault(suite => !generated.Contains(suite) && !IsData(suite)) is { } unknown)
{
    Console.Error.WriteLine(
        $"\"{unknown}\" is not a suite ({string.Join(", ", generated)}), a folder of jobs with an expected.csv, "
        + "a folder of proposals with a NAME.links.csv, or a file of proposals.");
    return 2;
}

Console.WriteLine($"{Environment.ProcessorCount} cores, {RuntimeInformation.OSDescription}, {RuntimeInformation.FrameworkDescription}");
using var nets = new Nets();
var isSound = true;
foreach (var suite in suites)
{
    switch (suite)
    {
        case "speed":
            isSound &= SpeedSuite.Run(nets, 10_000, cold: false);
            break;
        case "cold":
            isSound &= SpeedSuite.Run(nets, 2_000, cold: true);
            break;
        case "growth":
            ScaleSuites.Growth(nets);
            break;
        case "density":
            ScaleSuites.Density(nets);
            break;
        case "limit":
            ScaleSuites.TimeLimit(nets);
            break;
        case "suggest":
            SuggestionSpeedSuite.Generated();
            break;
        case var path when File.Exists(path):
            SuggestionSpeedSuite.OfFile(path);
            break;
        case var folder when SuggestionQualitySuite.Fits(folder):
            SuggestionQualitySuite.Run(folder);
            break;
        default:
            isSound &= PublishedSuite.Run(suite);
            break;
    }
}

return isSound ? 0 : 1;

static bool IsData(string path) => File.Exists(path) || File.Exists(Path.Combine(path, "expected.csv")) || SuggestionQualitySuite.Fits(path);
