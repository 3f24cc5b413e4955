using System.Globalization;
using System.Runtime.InteropServices;
using NormCloud.Benchmarks;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
if (args is [Trial.Command, var contender, var file, var limit, var warmUp])
{
    Trial.Serve(Enum.Parse<Contender>(contender), file, limit, warmUp);
    return 0;
}

string[] generated = ["speed", "cold", "growth", "density", "limit"];
var suites = args.Length > 0 ? args : generated;
if (suites.FirstOrDefault(suite => !generated.Contains(suite) && !File.Exists(Path.Combine(suite, "expected.csv"))) is { } unknown)
{
    Console.Error.WriteLine($"\"{unknown}\" is neither a suite ({string.Join(", ", generated)}) nor a folder of jobs with an expected.csv.");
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
        default:
            isSound &= PublishedSuite.Run(suite);
            break;
    }
}

return isSound ? 0 : 1;
