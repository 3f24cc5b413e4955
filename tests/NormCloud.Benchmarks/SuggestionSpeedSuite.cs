using System.Globalization;
using CsvHelper;
using NormCloud.Core.Jobs;
using NormCloud.Core.Model;
using NormCloud.Core.Results;
using NormCloud.Suggestions;
using NormCloud.Suggestions.Proposals;
using NormCloud.Suggestions.Search;

namespace NormCloud.Benchmarks;

/// <summary>The time and memory of suggesting, and how much the bounded search misses of what comparing all pairs finds.</summary>
internal static class SuggestionSpeedSuite
{
    private const int Sampled = 300;
    private const double StrongScore = 0.3;

    public static void Generated()
    {
        Start();
        var text = new ProposalGenerator(seed: 1).Proposals(100).MaxBy(norm => norm.Description!.Length)!;
        Run("5,000", new ProposalGenerator(seed: 1).Proposals(5_000));
        Run("20,000", new ProposalGenerator(seed: 2).Proposals(20_000));
        Run("100,000", new ProposalGenerator(seed: 3).Proposals(100_000));
        var copies = Enumerable.Range(0, 5_000).Select(id => text with { Id = $"{id}" }).ToList();
        Run("5,000 copies of one text", copies, withRecall: false);
        Run("5,000 near-copies of one text", copies.Select(copy => copy with { Description = $"{copy.Description} {copy.Id}" }), withRecall: false);
    }

    public static void OfFile(string file)
    {
        Start();
        Measure(Path.GetFileName(file), file, withRecall: true);
    }

    private static void Start() => Table.Start(
        "Suggestions: a new process reads the file and writes JSON",
        "proposals", "input MB", "seconds", "peak MB", "pairs", "output MB",
        "best partner found", "best five found", $"of those scoring {StrongScore} or more");

    private static void Run(string name, IEnumerable<Norm> norms, bool withRecall = true)
    {
        var file = Path.GetTempFileName();
        try
        {
            using (var csv = new CsvWriter(new StreamWriter(file), CultureInfo.InvariantCulture))
            {
                csv.WriteRecords(norms.Select(norm => new { norm.Id, norm.Title, norm.Description, Group = norm.Groups[0] }));
            }

            Measure(name, file, withRecall);
        }
        finally
        {
            File.Delete(file);
        }
    }

    private static void Measure(string name, string file, bool withRecall)
    {
        var trial = SuggestionTrial.Run(file);
        Table.Row(
        [
            name,
            $"{new FileInfo(file).Length / 1e6:0.0}",
            Table.Seconds(trial.Seconds),
            $"{trial.PeakBytes / 1e6:N0}",
            $"{trial.List.Suggestions.Count:N0}",
            $"{trial.OutputBytes / 1e6:0.0}",
            .. withRecall ? Recall(SuggestionTrial.Read(file), trial.List) : ["–", "–", "–"],
        ]);
    }

    /// <summary>Scores a sample of the proposals against every other, and counts how many of their best partners are in the list.</summary>
    private static string[] Recall(Problem problem, SuggestionList list)
    {
        var corpus = new Corpus(problem.Job.Norms, new Relatives(problem.Net), CancellationToken.None);
        var vectors = TfIdf.Vectors(corpus, CancellationToken.None);
        var scoring = new Scoring(corpus, new SiteGrid(corpus), CancellationToken.None);
        var proposalOf = problem.Job.Norms.Index().ToDictionary(norm => norm.Item.Id, norm => corpus.ProposalOf(norm.Index));
        var listed = list.Suggestions.Select(suggestion => (proposalOf[suggestion.Norms[0]], proposalOf[suggestion.Norms[1]])).ToHashSet();
        var sample = Enumerable.Range(0, corpus.Count).Where(proposal => corpus[proposal].Norms.Count == 1).ToArray();
        new Random(1).Shuffle(sample);
        var best = sample.Take(Sampled).AsParallel().SelectMany(BestPartners).ToList();
        return [Share(best.Where(partner => partner.Rank == 0)), Share(best), Share(best.Where(partner => partner.Score >= StrongScore))];

        IEnumerable<TruePartner> BestPartners(int one)
        {
            var dense = new float[corpus.Vocabulary.GramCount];
            vectors[one].Scatter(dense);
            return Enumerable.Range(0, corpus.Count)
                .Where(other => other != one)
                .Select(other => new Partner(other, scoring.Score(one, other, vectors[other].Cosine(dense))))
                .Order()
                .Take(Suggester.DefaultPerNorm)
                .Select((partner, rank) => new TruePartner(rank, partner.Score, IsListed(one, partner.Proposal)));
        }

        bool IsListed(int one, int other) => listed.Contains((one, other)) || listed.Contains((other, one));
    }

    private static string Share(IEnumerable<TruePartner> partners) => $"{partners.Average(partner => partner.IsListed ? 1.0 : (double?)0):0.0%}";

    private sealed record TruePartner(int Rank, float Score, bool IsListed);
}
