using System.Text;

namespace NormCloud.Formats.Tests.Text;

public class TextDecodingTests
{
    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("windows-1252", false)]
    public void The_samples_read_the_same_in(string name, bool marked)
    {
        var expected = Read(Sample("city-budget.json")).Job().Json();
        foreach (var sample in new[] { "city-budget.json", "city-budget.csv" })
        {
            byte[] content = [.. marked ? Page(name).GetPreamble() : [], .. Page(name).GetBytes(Encoding.UTF8.GetString(Sample(sample)))];

            Assert.Equal(expected, Read(content, CitySettings).Job().Json());
        }
    }

    [Theory]
    [InlineData("windows-1252", "Más árboles en la Cañada")]
    [InlineData("windows-1252", "Crèche à côté du marché")]
    [InlineData("windows-1252", "Iluminação da praça")]
    [InlineData("windows-1252", "Grüne Straße für £500")]
    [InlineData("windows-1250", "Ścieżka rowerowa w Łodzi")]
    [InlineData("windows-1250", "Mały plac")]
    [InlineData("windows-1250", "Dětské hřiště")]
    [InlineData("windows-1250", "Új fűtés az idősek klubjában")]
    [InlineData("windows-1251", "Новая детская площадка в парке")]
    public void Guesses_the_code_page_and_says_so(string name, string title)
    {
        var intake = Read(Page(name).GetBytes($"id;title;cost\r\na;{title};5 €\r\n"));

        Assert.Equal(title, intake.Job().Norms[0].Title);
        Assert.Contains("--encoding", intake.Warning("encoding-guessed").Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_named_encoding_settles_what_the_letters_cannot()
    {
        var intake = Read(Page("windows-1250").GetBytes("id,title,votes\na,Most čez reko,1"), "encoding=cp1250");

        Assert.Equal("Most čez reko", intake.Job().Norms[0].Title);
        Assert.Empty(intake.Warnings);
    }

    [Fact]
    public void One_stray_byte_does_not_garble_the_rest_of_a_UTF8_file()
    {
        var intake = Read([.. Utf8("id,title\na,Cañada Pérez\nb,Caf"), 0xe9]);

        Assert.Equal(["Cañada Pérez", "Café"], intake.Job().Norms.Select(norm => norm.Title));
        intake.Warning("encoding-guessed");
    }

    [Fact]
    public void Refuses_UTF16_that_is_cut_within_a_character() => Read([0xff, 0xfe, (byte)'i', 0, (byte)'d']).Error("bad-encoding", Refusal.Unreadable);

    [Theory]
    [InlineData("89504E470D0A1A0A0000000D49484452000000010102")]
    [InlineData("D0CF11E0A1B11AE100000000000000000000")]
    public void Refuses_what_is_not_text(string hex) => Read(Convert.FromHexString(hex)).Error("unknown-format", Refusal.Unreadable);

    private static Encoding Page(string name) => CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
}
