using System.Globalization;

namespace NormCloud.Benchmarks;

/// <summary>Published instances against their published values, each in a new process.</summary>
internal static class PublishedSuite
{
    private const double Limit = 10;

    public static bool Fits(string folder) => File.Exists(Path.Combine(folder, "expected.csv"));

    /// <param name="folder">Holds the jobs, and expected.csv with each one's file name and best representation.</param>
    /// <returns>False if a claim of NormCloud's contradicts a published value.</returns>
    public static bool Run(string folder)
    {
        Table.Start($"Published instances, {Limit} seconds each", "instance", "published", "NormCloud", "proof");
        var isSound = true;
        foreach (var fields in File.ReadLines(Path.Combine(folder, "expected.csv")).Skip(1).Select(line => line.Split(',')))
        {
            var published = decimal.Parse(fields[1], CultureInfo.InvariantCulture);
            var own = Trial.Run(Contender.NormCloud, Path.Combine(folder, fields[0]), Limit);

            // The score is the representation over a constant, so the bound scales the same way.
            var isTrue = own.Bound / own.Score * (double?)own.Representation >= (double)published - 1e-6;
            isSound &= isTrue;
            Table.Row(Path.GetFileNameWithoutExtension(fields[0]), $"{published:N0}", $"{own.Representation:N0}", isTrue ? Table.Outcome(own) : "FAULT");
        }

        return isSound;
    }
}
