namespace NormCloud.Suggestions.Tests.Search;

public class PlaceTests
{
    private static readonly Norm[] Unlike = Titled("Orchard", "Skate ramp", "Night bus", "Choir", "Wifi", "Dog pound");

    [Fact]
    public void The_same_text_for_another_district_is_another_proposal()
    {
        var suggestions = Suggest([Proposal("a", "More benches", null, "North"), Proposal("b", "More benches", null, "South")]);

        var pair = Assert.Single(suggestions);
        Assert.Equal("They are the same, word for word. They are in different groups: North and South.", pair.Because);
        Assert.True(pair is { Score: 0.4, Relation: null, Cluster: null });
    }

    [Theory]
    [InlineData]
    [InlineData("South", "North")]
    public void No_group_or_one_in_common_is_no_other_district(params string[] groups) =>
        Assert.Equal(1, Assert.Single(Suggest([Proposal("a", "More benches", null, "North"), Proposal("b", "More benches", null, groups)])).Score);

    [Fact]
    public void The_same_text_far_away_gets_no_guess()
    {
        var pair = Assert.Single(Suggest([Proposal("a", "More benches").At(0), Proposal("b", "More benches").At(2_500)]));

        Assert.EndsWith("They are 2.5 km apart.", pair.Because, StringComparison.Ordinal);
        Assert.True(pair is { Score: 0.7, Relation: null, Cluster: null });
    }

    [Fact]
    public void Two_projects_on_one_site_are_listed_without_a_word_in_common()
    {
        var pair = Assert.Single(Suggest([Unlike[0].At(0), Unlike[1].At(10), Unlike[2].At(500)]));

        Assert.Equal("1 2", pair.Ids());
        Assert.Equal("They are 10 m apart.", pair.Because);
        Assert.Null(pair.Relation);
    }

    [Fact]
    public void A_site_reaches_across_the_date_line() => Assert.Equal(
        "They are 22 m apart.",
        Assert.Single(Suggest([Unlike[0] with { Latitude = 0, Longitude = 179.9999 }, Unlike[1] with { Latitude = 0, Longitude = -179.9999 }])).Because);

    [Fact]
    public void A_point_that_many_share_is_a_placeholder() => Assert.Empty(Suggest(Unlike.Select(norm => norm.At(0))));

    [Fact]
    public void So_is_zero_zero() => Assert.Empty(Suggest(Unlike[..2].Select(norm => norm with { Latitude = 0, Longitude = 0 })));

    [Fact]
    public void A_crowded_site_says_less_than_a_lone_one()
    {
        var suggestions = Suggest(Unlike.Select((norm, at) => norm.At(at < 4 ? at : 5_000 + (10 * at))));

        Assert.Equal("5 6", suggestions[0].Ids());
        Assert.Equal(7, suggestions.Count);
    }
}
