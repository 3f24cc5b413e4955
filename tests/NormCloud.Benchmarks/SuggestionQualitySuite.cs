using System.Security.Cryptography;
using System.Text;
using NormCloud.Core.Jobs;
using NormCloud.Core.Results;
using NormCloud.Suggestions;

namespace NormCloud.Benchmarks;

/// <summary>How well suggestions find the links that people made, beside the trigrams that Decidim used.</summary>
internal static class SuggestionQualitySuite
{
    private const string LinksSuffix = ".links.csv";
    private const int Top = 5;

    /// <summary>Whether a folder has proposals in NAME.csv with rows of id and cluster in NAME.links.csv.</summary>
    public static bool Fits(string folder) => Directory.Exists(folder) && Directory.EnumerateFiles(folder, $"*{LinksSuffix}").Any();

    public static void Run(string folder)
    {
        using var trigrams = Trigrams.Start();
        if (trigrams is null)
        {
            Console.WriteLine("\npg_trgm is left out: install Debian's package postgresql to compare with it.");
        }

        Table.Start(
            "Suggestions against people's links",
            "set", "method", "pairs", "hit@5", "p@100", "p@500", "links found", "guesses linked", "near-copies linked");
        foreach (var linksFile in Directory.GetFiles(folder, $"*{LinksSuffix}").Order(StringComparer.Ordinal))
        {
            var name = Path.GetFileName(linksFile)[..^LinksSuffix.Length];
            var problem = SuggestionTrial.Read(Path.Combine(folder, $"{name}.csv"));
            var links = Links(linksFile);
            Report(name, "NormCloud", Suggester.Suggest(problem, Top, CancellationToken.None).Suggestions, links);
            if (trigrams?.AllPairs(problem.Job.Norms) is { } pairs)
            {
                Report(name, "pg_trgm, Decidim's threshold", pairs.FindAll(pair => pair.Score >= Trigrams.Threshold), links);
                Report(name, "pg_trgm, any score within groups", WithinGroups(pairs, problem.Job.Norms), links);
            }
        }
    }

    /// <summary>What a portal with one component for each district would have offered.</summary>
    private static List<Suggestion> WithinGroups(List<Suggestion> pairs, IReadOnlyList<Norm> norms)
    {
        var groups = norms.ToDictionary(norm => norm.Id, norm => norm.Groups);
        return pairs.FindAll(pair => groups[pair.Norms[0]].SequenceEqual(groups[pair.Norms[1]]));
    }

    private static HashSet<(string One, string Other)> Links(string file) =>
    [
        .. from line in File.ReadLines(file).Skip(1)
           let fields = line.Split(',')
           group fields[0] by fields[1] into cluster
           from one in cluster
           from other in cluster
           where one != other
           select (one, other),
    ];

    private static void Report(string set, string method, IReadOnlyList<Suggestion> pairs, HashSet<(string One, string Other)> links)
    {
        var ranked = pairs.OrderByDescending(pair => pair.Score).ThenBy(Hash, StringComparer.Ordinal).ToList();
        var hits = ranked.SelectMany(pair => pair.Norms, (pair, id) => (Id: id, Pair: pair))
            .GroupBy(named => named.Id, named => named.Pair)
            .Count(itsPairs => itsPairs.Take(Top).Any(IsLinked));
        Table.Row(
            set,
            method,
            $"{ranked.Count:N0}",
            $"{(double)hits / links.DistinctBy(link => link.One).Count():0.000}",
            $"{ranked.Take(100).Count(IsLinked) / 100.0:0.00}",
            $"{ranked.Take(500).Count(IsLinked) / 500.0:0.00}",
            $"{ranked.Count(IsLinked) / (links.Count / 2.0):0%}",
            Linked(ranked.FindAll(pair => pair.Relation is not null)),
            Linked(ranked.FindAll(pair => pair.Cluster is not null)));

        bool IsLinked(Suggestion pair) => links.Contains((pair.Norms[0], pair.Norms[1]));

        string Linked(List<Suggestion> some) => some.Count == 0 ? "–" : $"{some.Count(IsLinked)} of {some.Count}";
    }

    // Neighbouring ids are often linked, so the order of the file must not settle ties.
    private static string Hash(Suggestion pair) =>
        Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\0', pair.Norms.Order(StringComparer.Ordinal)))));
}
