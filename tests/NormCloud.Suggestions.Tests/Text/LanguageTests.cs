using NormCloud.Suggestions.Text;

namespace NormCloud.Suggestions.Tests.Text;

public class LanguageTests
{
    // The sentences are model-made. In each row the first and the last ask for the same thing.
    [Theory]
    [InlineData("Lisää penkkejä Kaivopuistoon", "Uusi uimahalli keskustaan", "Lisää busseja yöllä", "Kaivopuiston penkit kuntoon")]
    [InlineData("Велосипедная дорожка вдоль реки", "Новая библиотека в центре", "Ремонт школы у рынка", "Построить велосипедные дорожки у реки")]
    [InlineData("在中山公园增加儿童游乐设施", "延长图书馆的开放时间", "增加夜间公交车班次", "希望中山公园建一个儿童游乐场")]
    [InlineData("駅前に駐輪場を増やしてほしい", "図書館の開館時間を延ばしてほしい", "公園にベンチを置いてほしい", "駅前の駐輪場が足りません")]
    [InlineData("เพิ่มทางจักรยานริมแม่น้ำ", "ขยายเวลาเปิดห้องสมุด", "เพิ่มรถเมล์กลางคืน", "อยากให้สร้างทางจักรยานเลียบแม่น้ำ")]
    [InlineData("한강에 자전거도로를 만들어 주세요", "도서관 운영시간을 늘려 주세요", "심야버스를 늘려 주세요", "한강 자전거 도로 확충")]
    [InlineData("إنشاء حديقة للأطفال في الحي", "تمديد ساعات عمل المكتبة", "زيادة الحافلات في الليل", "نريد حَدِيقَة أطفال جديدة")]
    [InlineData("नदी के किनारे साइकिल मार्ग बनाएं", "पुस्तकालय का समय बढ़ाएं", "रात की बसें बढ़ाएं", "नदी किनारे साइकिलों के लिए मार्ग")]
    public void The_like_pair_comes_first_and_what_it_shares_is_quoted_as_it_stands(string first, string second, string third, string last)
    {
        var best = Suggest(Titled(first, second, third, last))[0];

        Assert.Equal("1 4", best.Ids());
        Assert.StartsWith("Both say: ", best.Because, StringComparison.Ordinal);
        Assert.Contains(best.Shared!, first.Contains);
        Assert.Contains(best.Shared!, last.Contains);
        Assert.All(best.Shared!, word => Assert.Contains(word, $"{first}\n{last}", StringComparison.Ordinal));
    }

    [Fact]
    public void In_a_script_without_spaces_whole_runs_are_quoted()
    {
        var pair = Assert.Single(Suggest(Titled("在中山公园增加儿童游乐设施", "希望中山公园建一个儿童游乐场")));

        Assert.Equal(["中山公园", "儿童游乐"], pair.Shared);
        Assert.Contains("中山公园", pair.Because, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("BAÑOS", "banos")]
    [InlineData("Cafe\u0301", "café")]
    [InlineData("Straße", "STRASSE")]
    [InlineData("Łódź", "lodz")]
    [InlineData("İSTANBUL", "ıstanbul")]
    [InlineData("ΟΔΟΣ", "οδός")]
    [InlineData("ＷｉＦｉ", "wifi")]
    [InlineData("ﾊﾞｽ", "バス")]
    public void Spellings_of_one_word_fold_alike(string one, string other) => Assert.Equal(Folding.Fold(one), Folding.Fold(other));

    [Theory]
    [InlineData("バス", "パス")]
    [InlineData("कल", "काल")]
    [InlineData("ป่า", "ปา")]
    public void Marks_that_make_another_word_stay(string one, string other) => Assert.NotEqual(Folding.Fold(one), Folding.Fold(other));

    [Fact]
    public void Any_characters_can_be_read()
    {
        var random = new Random(1);
        var pieces = Enumerable.Range(0, 4_000).Select(_ => $"{(char)random.Next(0x10000)}").Concat(["𠮷", "😀", "\ud800", "\u200d", "\u0301"]).ToArray();
        var norms = Titled([.. Enumerable.Range(0, 1_000).Select(_ => string.Join("", random.GetItems([.. random.GetItems(pieces, 8), " ", "park"], 30)))]);
        var titles = norms.ToDictionary(norm => norm.Id, norm => norm.Title!);

        var shared = Suggest(norms).SelectMany(pair => pair.Shared!, (pair, word) => (Word: word, Texts: titles[pair.Norms[0]] + titles[pair.Norms[1]])).ToList();

        Assert.NotEmpty(shared);
        Assert.All(shared, quote => Assert.Contains(quote.Word, quote.Texts, StringComparison.Ordinal));
    }
}
