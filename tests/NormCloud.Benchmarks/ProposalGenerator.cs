using NormCloud.Core.Jobs;

namespace NormCloud.Benchmarks;

/// <summary>
/// Proposals in an invented language, of about 600 characters as real ones are. Word frequencies follow Zipf's law and words take
/// endings. Each proposal has a topic, a place and a few words of its own, and one in ten retells an earlier one in other words.
/// </summary>
internal sealed class ProposalGenerator
{
    private const int Words = 60_000;
    private const int FunctionWords = 60;
    private const int Districts = 12;

    private static readonly string[] Onsets = ["t", "s", "r", "n", "l", "c", "d", "m", "p", "", "b", "v", "g", "f", "tr", "pr", "h", "qu", "z", "j"];
    private static readonly string[] Vowels = ["a", "e", "o", "i", "u", "ia", "ue", "ó", "ei", "á"];
    private static readonly string[] Codas = ["", "", "n", "r", "s", "l", "m", "c"];
    private static readonly string[] Endings = ["", "", "s", "es", "ado", "cion", "mente"];

    private readonly Random random;
    private readonly string[] words;
    private readonly List<Idea> ideas = [];

    public ProposalGenerator(int seed)
    {
        random = new Random(seed);
        words = [.. Enumerable.Range(0, Words).Select(rank => Word(rank < FunctionWords ? 1 : random.Next(2, 5)))];
    }

    public List<Norm> Proposals(int count)
    {
        var topics = Enumerable.Range(0, 20 + (count / 100)).Select(_ => ContentWords(30)).ToArray();
        var places = Enumerable.Range(0, 20 + (count / 10)).Select(_ => $"{Word(2)} {Word(3)}").ToArray();
        var norms = new List<Norm>();
        while (norms.Count < count)
        {
            var place = random.Next(places.Length);
            var isRetold = ideas.Count > 0 && random.Next(10) == 0;
            var idea = isRetold ? ideas[random.Next(ideas.Count)] : new Idea(Skewed(topics), ContentWords(6), places[place], place % Districts);
            ideas.Add(idea);
            norms.Add(new Norm
            {
                Id = $"{norms.Count + 1}",
                Title = $"{Sentence(idea, 5, onTopic: 0.6)} {idea.Place}",
                Description = string.Join(". ", Enumerable.Range(0, random.Next(1, 14)).Select(_ => Sentence(idea, random.Next(6, 18), onTopic: 0.15))),
                Groups = [$"district {idea.District}"],
            });
        }

        return norms;
    }

    private string Sentence(Idea idea, int length, double onTopic) => string.Join(' ', Enumerable.Range(0, length).Select(_ =>
    {
        if (random.NextDouble() < onTopic)
        {
            return Skewed(random.Next(3) == 0 ? idea.OwnWords : idea.Topic) + Skewed(Endings);
        }

        var rank = Zipf(1);
        return rank < FunctionWords ? words[rank] : words[rank] + Skewed(Endings);
    }));

    private string[] ContentWords(int count) => [.. Enumerable.Range(0, count).Select(_ => words[Zipf(FunctionWords)])];

    private string Word(int syllables) => string.Concat(Enumerable.Range(0, syllables).Select(_ => Skewed(Onsets) + Skewed(Vowels) + Skewed(Codas)));

    private int Zipf(int leastRank) => (int)(leastRank * Math.Pow((double)Words / leastRank, random.NextDouble())) - 1;

    private T Skewed<T>(T[] choices) => choices[(int)(choices.Length * Math.Pow(random.NextDouble(), 2))];

    private sealed record Idea(string[] Topic, string[] OwnWords, string Place, int District);
}
