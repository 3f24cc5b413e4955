using NormCloud.Core.Jobs;

namespace NormCloud.Core.Model;

/// <summary>The votes of each norm, before any are passed up to broader ones.</summary>
public sealed class Supports
{
    internal Supports(Job job, NormNet net, Electorate? electorate)
    {
        var own = new decimal?[net.Count];
        var pooled = new decimal[net.Count];
        Dictionary<string, long>? approvals = null;
        for (var norm = 0; norm < own.Length; norm++)
        {
            own[norm] = job.Norms[norm].Support ?? (approvals ??= job.Ballots?.CountApprovals())?.GetValueOrDefault(job.Norms[norm].Id);
            pooled[norm] = own[norm] ?? 0;
            AreKnown |= own[norm] is not null;
        }

        if (job.Options.PoolSupport)
        {
            Pool(net, electorate, pooled);
        }

        Own = own;
        Pooled = pooled;
    }

    /// <summary>What the norm states, else the number of ballots that name it; null where there is neither.</summary>
    public IReadOnlyList<decimal?> Own { get; }

    /// <summary>What the minimum and the counts by votes go by: its class's support where that is pooled, else its own.</summary>
    public IReadOnlyList<decimal> Pooled { get; }

    /// <summary>Whether any norm has a support of its own, be it 0.</summary>
    public bool AreKnown { get; }

    private static void Pool(NormNet net, Electorate? electorate, decimal[] supports)
    {
        var voters = electorate?.CountClassApprovals();
        for (var pool = 0; pool < net.Classes.Count; pool++)
        {
            var members = net.Classes[pool].ToArray();
            var support = voters?[pool] ?? members.Sum(member => supports[member]);
            Array.ForEach(members, member => supports[member] = support);
        }
    }
}
