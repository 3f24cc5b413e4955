using NormCloud.Benchmarks;
using NormCloud.Suggestions.Search;

namespace NormCloud.Suggestions.Tests.Search;

public class CopiesTests
{
    private const int Many = 3_000;

    [Theory]
    [InlineData(false, 1)]
    [InlineData(false, 5)]
    [InlineData(true, 5)]
    public void Thousands_of_copies_are_one_cluster_with_a_few_pairs_each(bool numbered, int perNorm)
    {
        var copies = Enumerable.Range(0, Many).Select(id => Proposal($"{id}", "Open the beach", numbered ? $"{LongText} {id}" : LongText));

        var suggestions = Suggest([.. copies, Proposal("a", "A night bus"), Proposal("b", "Night buses")], perNorm: perNorm);

        var cluster = Assert.Single(suggestions.Where(pair => pair.Cluster is not null).GroupBy(pair => pair.Cluster));
        Assert.Equal(Many, cluster.SelectMany(pair => pair.Norms).Distinct().Count());
        Assert.InRange(cluster.Count(), Many - 1, Many * perNorm);
        Assert.Null(suggestions.Pair("a b").Cluster);
    }

    [Fact]
    public void A_new_copy_is_found_among_thousands_that_are_confirmed()
    {
        var copies = Enumerable.Range(0, Many).Select(id => Proposal($"{id}", "Open the beach", LongText)).ToList();

        var suggestions = Suggest(copies, new Relations { Substitutable = [[.. copies.Skip(1).Select(norm => norm.Id)]] });

        Assert.NotEmpty(suggestions);
        Assert.All(suggestions, pair => Assert.Equal("0", pair.Norms[0]));
    }

    [Fact]
    public void A_form_that_everyone_fills_in_makes_no_cluster()
    {
        var suggestions = Suggest(Titled("Orchard", "Skate ramp", "Night bus", "Night buses").Select(norm => norm with { Description = LongText }));

        Assert.Equal("3 4", suggestions[0].Ids());
        Assert.All(suggestions, pair => Assert.True(pair is { Cluster: null, Relation: null }));
    }

    [Fact]
    public void A_search_that_reads_little_of_the_index_finds_nearly_all_of_the_best_pairs()
    {
        var problem = Validated(new ProposalGenerator(seed: 2).Proposals(600));
        var exact = BestPairs(new Effort(int.MaxValue, int.MaxValue));

        var found = BestPairs(new Effort(Postings: 1_000, Candidates: 20)).Intersect(exact).Count();

        Assert.InRange(found, 0.97 * exact.Count, exact.Count);

        List<string> BestPairs(Effort effort) =>
            [.. Suggester.Suggest(problem, 1, effort, TestContext.Current.CancellationToken).Suggestions.Select(pair => pair.Ids())];
    }
}
