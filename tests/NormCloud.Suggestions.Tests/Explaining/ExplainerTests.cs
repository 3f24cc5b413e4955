namespace NormCloud.Suggestions.Tests.Explaining;

public class ExplainerTests
{
    [Fact]
    public void The_reason_quotes_phrases_and_every_spelling_is_given_for_marking()
    {
        var pair = Assert.Single(Suggest(Titled("Build a protected cycle lane on Mill Road", "MILL ROAD needs its own Cycle lane soon")));

        Assert.Equal("Both say: cycle lane, Mill Road.", pair.Because);
        Assert.Equal(["cycle", "lane", "Mill", "Road", "MILL", "ROAD", "Cycle"], pair.Shared);
    }

    [Fact]
    public void Two_forms_of_a_word_are_both_quoted() =>
        Assert.Equal("Both say: playgrounds/playground.", Assert.Single(Suggest(Titled("More playgrounds", "One big playground"))).Because);

    [Theory]
    [InlineData("OPEN the beach!", LongText)]
    [InlineData("Open the beach", LongText + " Thank you.")]
    public void A_copy_is_guessed_to_be_the_same(string title, string description)
    {
        var pair = Assert.Single(Suggest([Proposal("a", "Open the beach", LongText), Proposal("b", title, description)]));

        Assert.Equal(RelationKind.Substitutable, pair.Relation);
        Assert.Equal(1, pair.Cluster);
    }

    [Theory]
    [InlineData("End the ban on dogs", "Keep the ban on dogs")]
    [InlineData("Close the beach", "Do not close the beach")]
    [InlineData("Replace cars by buses", "Replace buses by cars")]
    [InlineData("More buses on line 12", "More buses on line 14")]
    [InlineData("Make camping legal", "Make camping illegal")]
    public void Like_titles_that_may_be_opposites_get_no_guess(string one, string other)
    {
        var alone = Assert.Single(Suggest(Titled(one, other)));
        var described = Assert.Single(Suggest([Proposal("a", one, LongText), Proposal("b", other, LongText)]));

        Assert.Null(alone.Relation);
        Assert.Null(alone.Cluster);
        Assert.Null(described.Relation);
    }

    [Theory]
    [InlineData("Do not allow fires. " + LongText, "Only one says: Do not.")]
    [InlineData("Allow tents. " + LongText, "Only one says: fires, tents.")]
    public void A_word_changed_in_a_long_copy_is_named_and_stops_the_guess(string description, string difference)
    {
        var pair = Assert.Single(Suggest([Proposal("a", "The beach", "Allow fires. " + LongText), Proposal("b", "The beach", description)]));

        Assert.Equal($"They have nearly the same words. {difference}", pair.Because);
        Assert.Null(pair.Relation);
    }
}
