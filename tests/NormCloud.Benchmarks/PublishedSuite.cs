using System.Globalization;

namespace NormCloud.Benchmarks;

/// <summary>Published instances against their published values and the peers, each solver in a new process.</summary>
internal static class PublishedSuite
{
    private const double Limit = 10;

    /// <param name="folder">Holds the jobs, and expected.csv with each one's file name and best representation.</param>
    /// <returns>False if a claim of NormCloud's contradicts a published value.</returns>
    public static bool Run(string folder)
    {
        Table.Start($"Published instances, {Limit} seconds each (* proved)", "instance", "published", "HiGHS", "SCIP", "CP-SAT 8", "CP-SAT 2", "NormCloud", "seconds");
        var (count, equal, behind, isSound) = (0, 0, 0, true);
        foreach (var fields in File.ReadLines(Path.Combine(folder, "expected.csv")).Skip(1).Select(line => line.Split(',')))
        {
            var (file, published) = (Path.Combine(folder, fields[0]), decimal.Parse(fields[1], CultureInfo.InvariantCulture));
            var own = Trial.Run(Contender.NormCloud, file, Limit);
            var peers = Enum.GetValues<Contender>().Skip(1).Select(peer => Trial.Run(peer, file, Limit)).ToList();

            // The score is the representation over a constant, so the bound scales the same way.
            var bound = own.Bound / own.Score * (double?)own.Representation;
            isSound &= bound >= (double)published - 1e-6 && !(own.IsProved && own.Representation < published);
            count++;
            equal += own.Representation >= published ? 1 : 0;
            behind += peers.Exists(peer => peer.Representation > own.Representation) ? 1 : 0;
            Table.Row([Path.GetFileNameWithoutExtension(file), $"{published:N0}", .. peers.Append(own).Select(Cell), Table.Seconds(own.Seconds)]);
        }

        Console.WriteLine($"\nAt the published value on {equal} of {count}; behind a peer on {behind}; {(isSound ? "no" : "FAULT: a")} bound below a published value.");
        return isSound;
    }

    private static string Cell(Measurement measurement) => measurement.Representation is { } value ? $"{value:N0}{(measurement.IsProved ? "*" : "")}" : "–";
}
