using NormCloud.Core.Jobs;

namespace NormCloud.Benchmarks;

/// <summary>How NormCloud's own time varies with the size of a net, the density of its relations and the time limit.</summary>
internal static class ScaleSuites
{
    public static void Growth(Nets nets)
    {
        Table.Start(
            "From 10,000 to 100,000 norms", "net", "solve 10,000", "solve 100,000", "ratio", "read 10,000", "read 100,000", "ratio", "peak memory");
        foreach (var family in Enum.GetValues<Family>())
        {
            foreach (var seed in Enumerable.Range(1, 3))
            {
                var (small, large) = (Warm(nets, family, nets.FileOf(family, 10_000, seed), 30), Warm(nets, family, nets.FileOf(family, 100_000, seed), 30));
                Table.Row(
                    $"{Table.Name(family)} {seed}",
                    Table.Outcome(small),
                    Table.Outcome(large),
                    large.IsProved ? Table.Ratio(large.Seconds / small.Seconds) : "–",
                    Table.Seconds(small.ReadSeconds),
                    Table.Seconds(large.ReadSeconds),
                    Table.Ratio(large.ReadSeconds / small.ReadSeconds),
                    $"{large.PeakMegabytes:N0} MB");
            }
        }
    }

    public static void Density(Nets nets)
    {
        (int Size, Representation Power)[] columns =
            [(200, Representation.Support), (2_000, Representation.Support), (10_000, Representation.Support), (2_000, Representation.Unit)];
        Table.Start("Density, with a limit of 10 seconds", ["exclusive pairs across topics, per norm", .. columns.Select(column => $"{column.Size:N0} norms, {column.Power}")]);
        foreach (var crossPairs in (double[])[0, 1, 2, 3, 4, 6, 10, 20])
        {
            var files = columns.Select(column => nets.FileOf(Family.Portal, column.Size, 1, crossPairs, column.Power));
            Table.Row([$"{crossPairs}", .. files.Select(file => Table.Outcome(Warm(nets, Family.Tangled, file, 10)))]);
        }
    }

    public static void TimeLimit(Nets nets)
    {
        double[] limits = [1, 3, 10];
        Table.Start("Seconds taken on nets that are too hard to prove, first solve of a new process", ["net", .. limits.Select(limit => $"limit {limit}")]);
        foreach (var (family, size, crossPairs) in (ReadOnlySpan<(Family, int, int)>)[(Family.Portal, 2_000, 20), (Family.Portal, 10_000, 90), (Family.Districts, 100_000, 8), (Family.Civic, 200_000, 4)])
        {
            var file = nets.FileOf(family, size, 1, crossPairs);
            Table.Row([$"{Table.Name(family)}, {size:N0} norms, {crossPairs} pairs each", .. limits.Select(limit => Table.Seconds(Trial.Run(Contender.NormCloud, file, limit).Seconds))]);
        }
    }

    private static Measurement Warm(Nets nets, Family family, string file, double limit) =>
        Trial.Run(Contender.NormCloud, file, limit, nets.WarmUp(Contender.NormCloud, family));
}
