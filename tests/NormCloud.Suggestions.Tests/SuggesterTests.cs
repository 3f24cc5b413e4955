using System.Text.Json;
using NormCloud.Benchmarks;
using NormCloud.Formats;

namespace NormCloud.Suggestions.Tests;

public class SuggesterTests
{
    private static readonly List<Norm> Generated = new ProposalGenerator(seed: 1).Proposals(400);

    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    [InlineData(15)]
    public void Each_norm_has_its_partners_and_each_pair_is_listed_once_best_first(int perNorm)
    {
        var suggestions = Suggest(Generated, perNorm: perNorm);
        var partners = suggestions.SelectMany(pair => pair.Norms).CountBy(id => id).Select(norm => norm.Value).Order().ToList();

        Assert.InRange(suggestions.Count, Generated.Count * perNorm / 3, Generated.Count * perNorm);
        Assert.InRange(partners[partners.Count / 2], perNorm, 2 * perNorm);
        Assert.Distinct(suggestions.Select(pair => string.Join(' ', pair.Norms.Order())));
        Assert.Equal(suggestions.Select(pair => pair.Score).OrderDescending(), suggestions.Select(pair => pair.Score));
        Assert.All(suggestions, pair => Assert.True(pair is { Score: > 0 and <= 1, Because.Length: > 0 and < 200 }, pair.Because));
    }

    [Fact]
    public void The_order_of_the_rows_changes_nothing()
    {
        Norm[] norms = [.. Generated.Select((norm, at) => norm.At(at * 30)), .. Generated.Take(30).Select(norm => norm with { Id = $"copy {norm.Id}" })];
        var before = JsonSerializer.Serialize(Suggest(norms));
        new Random(1).Shuffle(norms);

        Assert.Equal(before, JsonSerializer.Serialize(Suggest(norms)));
    }

    [Fact]
    public void Texts_without_words_are_like_nothing() =>
        Assert.Empty(Suggest([new Norm { Id = "item 1" }, new Norm { Id = "item 2" }, .. Titled("", " ", "?!", "?!", "\ud800", "\u0301")]));

    [Fact]
    public void Sharing_only_common_words_is_no_reason_to_review() => Assert.Empty(Suggest(Titled(
        "Repaint the old swimming baths", "Extend the night bus timetable", "Plant the canal orchard", "Reopen the youth theatre", "Mend the church clock")));

    [Fact]
    public void Rules_without_titles_are_compared_by_what_they_state()
    {
        var ban = new Norm { Id = "a", Operator = DeonticOperator.Prohibition, Action = "cross the border" };

        var pair = Assert.Single(Suggest([ban, ban with { Id = "b", Operator = DeonticOperator.Obligation }]));

        Assert.EndsWith("Only one says: not.", pair.Because, StringComparison.Ordinal);
        Assert.Null(pair.Relation);
    }

    [Fact]
    public void Very_long_texts_are_compared_by_their_beginnings_but_are_copies_only_in_full()
    {
        var text = string.Join(' ', Generated.Select(norm => norm.Description));

        var suggestions = Suggest([Proposal("a", "Plan", text + " yes"), Proposal("b", "Plan", text + " no"), Proposal("c", new string('x', 200_000))]);

        Assert.DoesNotContain("word for word", Assert.Single(suggestions).Because, StringComparison.Ordinal);
        Assert.Null(suggestions[0].Relation);
    }

    [Fact]
    public void A_cancel_ends_it() =>
        Assert.ThrowsAny<OperationCanceledException>(() => Suggester.Suggest(Validated(Generated), 5, new CancellationToken(canceled: true)));

    [Theory]
    [InlineData(0)]
    [InlineData(Suggester.MaxPerNorm + 1)]
    public void The_number_of_partners_has_bounds(int perNorm) => Assert.Throws<ArgumentOutOfRangeException>(() => Suggest(Generated, perNorm: perNorm));

    [Theory]
    [InlineData("helsinki", 0.84)]
    [InlineData("petitions", 0.90)]
    [InlineData("valladolid", 0.97)]
    public void Most_proposals_that_people_linked_have_such_a_partner_among_their_first_five(string set, double least)
    {
        var clusters = File.ReadLines(Checkout.Case($"texts/{set}.links.csv")).Skip(1).Select(line => line.Split(',')).ToLookup(row => row[0], row => row[1]);

        var hits = OfCase($"texts/{set}.csv")
            .SelectMany(pair => pair.Norms, (pair, id) => (Id: id, IsLinked: clusters[pair.Norms[0]].Intersect(clusters[pair.Norms[1]]).Any()))
            .GroupBy(named => named.Id)
            .Count(pairs => pairs.Take(5).Any(pair => pair.IsLinked));

        Assert.InRange((double)hits / clusters.Count, least, 1);
    }

    [Fact]
    public void The_two_projects_that_Bemowo_could_not_both_build_are_among_the_first()
    {
        var best = OfCase("files/Poland_Warszawa_2022_Bemowo.pb").Take(3).Pair("153 773");

        Assert.EndsWith("They are 10 m apart.", best.Because, StringComparison.Ordinal);
    }

    private static IReadOnlyList<Suggestion> OfCase(string path) =>
        Suggest(Intake.Read(new InputFile(path, File.ReadAllBytes(Checkout.Case(path))), Core.Validation.JobLimits.Default).Problem!.Job.Norms);
}
