namespace NormCloud.Benchmarks;

/// <summary>Time to a proved optimum, side by side with the peers.</summary>
internal static class SpeedSuite
{
    private const double Limit = 60;
    private const int Seeds = 3;

    private static readonly Contender[] PeersInOrder = [Contender.HiGHS, Contender.Scip, Contender.CpSat8, Contender.CpSat2];

    /// <summary>False if NormCloud failed to prove a net or a peer found a better selection.</summary>
    public static bool Run(Nets nets, int size, bool cold)
    {
        Table.Start(
            $"{size:N0} norms, {(cold ? "first solve of a new process" : "warm process")}: seconds to a proved optimum",
            "net", "HiGHS", "SCIP", "CP-SAT 8", "CP-SAT 2", "NormCloud", "best peer ÷ NormCloud", "scores");
        var (ratios, isSound) = (new List<(Family Family, double Ratio)>(), true);
        foreach (var (family, seed) in Enum.GetValues<Family>().SelectMany(family => Enumerable.Range(1, Seeds), (family, seed) => (family, seed)))
        {
            var file = nets.FileOf(family, size, seed);
            var own = Trial.Run(Contender.NormCloud, file, Limit, cold ? null : nets.WarmUp(Contender.NormCloud, family));

            // Only the best peer counts, so each is stopped once it can no longer be that.
            var (peers, best) = (new List<Measurement>(), Limit);
            foreach (var peer in PeersInOrder)
            {
                peers.Add(Trial.Run(peer, file, best, cold ? null : nets.WarmUp(peer, family)));
                best = peers[^1].IsProved ? Math.Min(best, peers[^1].Seconds) : best;
            }

            var verdict = !own.IsProved || peers.Exists(peer => peer.Score > own.Score + 1e-9) ? "FAULT"
                : peers.Exists(peer => peer.IsProved && peer.Score >= own.Score - 1e-9) ? "equal" : "no peer reached it with a proof";
            isSound &= verdict != "FAULT";
            ratios.Add((family, best / own.Seconds));
            Table.Row([$"{Table.Name(family)} {seed}", .. peers.Select(peer => peer.IsProved ? Table.Seconds(peer.Seconds) : "–"), Table.Outcome(own), Table.Ratio(best / own.Seconds), verdict]);
        }

        var byFamily = ratios.GroupBy(net => net.Family, net => net.Ratio).Select(family => $"{Table.Name(family.Key)} {Table.Ratio(GeometricMean(family))}");
        Console.WriteLine($"\nGeometric mean {Table.Ratio(GeometricMean(ratios.Select(net => net.Ratio)))}: {string.Join(", ", byFamily)}.");
        return isSound;
    }

    private static double GeometricMean(IEnumerable<double> values) => Math.Exp(values.Average(Math.Log));
}
