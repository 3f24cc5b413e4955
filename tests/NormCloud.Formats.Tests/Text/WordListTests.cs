using NormCloud.Formats.Columns;
using NormCloud.Formats.Text;

namespace NormCloud.Formats.Tests.Text;

/// <summary>What a language that is added must not break.</summary>
public class WordListTests
{
    [Fact]
    public void Every_line_names_a_language_and_every_word_has_a_letter_or_a_digit() => Assert.All(WordFiles.Read(), entry =>
    {
        Assert.Matches("^([a-z]{2}|any)$", entry.Language);
        Assert.Matches(@"^[^()|]*[\p{L}0-9][^()|]*$", entry.Word);
    });

    [Fact]
    public void No_header_names_two_fields()
    {
        foreach (var field in Enum.GetValues<Field>())
        {
            var words = WordFiles.Read().Where(entry => entry.Meaning.Split('.')[0] == HeaderNames.Of(field));
            Assert.All(words, entry => Assert.Equal(field, HeaderNames.Find(entry.Word)?.Field));
        }
    }

    [Theory]
    [InlineData("is-eligible")]
    [InlineData("is-accepted")]
    [InlineData("is-feasible")]
    [InlineData("is-open")]
    [InlineData("is-winner")]
    public void No_state_both_keeps_a_row_and_leaves_it_out(string meaning) => Assert.All(WordList.Of(meaning).Spelled, state => Assert.Null(States.ReasonFor(state)));
}
