using NormCloud.Core.Jobs;
using NormCloud.Core.Results;
using NormCloud.Solver.Modelling;
using NormCloud.Solver.Packings;
using NormCloud.Solver.Tests.Oracle;

namespace NormCloud.Solver.Tests.Modelling;

public sealed class InheritanceTests
{
    private const int Depth = 4_000;

    [Fact]
    public void Every_encoding_admits_exactly_the_sound_selections()
    {
        Solving.ForSeeds(400, seed =>
        {
            var job = RandomJob.Make(seed, 4 + (seed % 6)) with { Options = new JobOptions { InheritConflicts = true, InForce = InForcePolicy.Replaceable } };
            var oracle = new Exhaustive(job);
            var problem = job.Validated();
            var encoding = new NetEncoding(problem, Solving.Tunings[seed % Solving.Tunings.Count]);
            var packing = new Packing(new long[job.Norms.Count], encoding.Conflicts, encoding.BudgetsOf(problem));
            for (var set = 0; set < 1 << job.Norms.Count; set++)
            {
                var chosen = Array.ConvertAll(encoding.NormOf, norm => Exhaustive.Has(set, norm));
                Assert.Equal(oracle.Scores.ContainsKey(set), packing.Restrict(chosen, _ => false) is not null);
            }
        });
    }

    [Theory]
    [InlineData(false, 5)]
    [InlineData(true, 80)]
    public void A_long_chain_with_a_conflict_at_every_link_takes_near_linear_room(bool underOneRoot, int mostPerNorm)
    {
        var job = Comb(underOneRoot);
        var conflicts = new NetEncoding(job.Validated(), Tuning.Default).Conflicts;

        // As pairs it would take 4,000 entries for each norm.
        Assert.InRange(conflicts.Cliques.TotalItems + conflicts.Ancestry.Parents.TotalItems, 1, mostPerNorm * job.Norms.Count);
    }

    [Fact]
    public void Such_a_chain_is_solved_and_explained()
    {
        var result = Comb(underOneRoot: false).Solved();
        var top = result.Decisions[0];

        Assert.Equal((SolveStatus.Optimal, Depth), (result.Status, result.Selected.Count));
        Assert.Equal((Outcome.Conflict, "c0"), (top.Outcome, top.Id));
    }

    /// <summary>A chain of generalisations, each link of which is exclusive with a norm of its own.</summary>
    private static Job Comb(bool underOneRoot)
    {
        var links = Enumerable.Range(0, Depth).ToList();
        string[][] rooted = underOneRoot ? [["root", "c0"], .. links.Select(link => new[] { "root", $"t{link}" })] : [];
        return new Job
        {
            Norms = [.. links.Select(link => $"c{link}").Concat(links.Select(link => $"t{link}")).Concat(underOneRoot ? ["root"] : []).Select(id => new Norm { Id = id })],
            Relations = new Relations
            {
                Generalises = [.. links.Skip(1).Select(link => new[] { $"c{link - 1}", $"c{link}" }), .. rooted],
                Exclusive = [.. links.Select(link => new[] { $"c{link}", $"t{link}" })],
            },
            Representation = Representation.Unit,
            Options = new JobOptions { InheritConflicts = true },
        };
    }
}
