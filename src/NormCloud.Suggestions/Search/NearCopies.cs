using NormCloud.Core.Graphs;
using NormCloud.Suggestions.Proposals;
using NormCloud.Suggestions.Text;

namespace NormCloud.Suggestions.Search;

/// <summary>Gathers the proposals that are one text with small changes, for one place (single linkage).</summary>
internal static class NearCopies
{
    private const float LeastOverlap = 0.8f;

    // In a text that is shorter than this, one other word in the title is the point: "end the ban", "keep the ban".
    private const int LeastDescriptionWords = 20;

    /// <summary>For each pair, the number of the cluster that both are in, counted from 1 in the order of the pairs.</summary>
    public static int?[] Clusters(Corpus corpus, Partner[][] partners, Pair[] pairs)
    {
        var clusters = new DisjointSets(corpus.Count);
        for (var proposal = 0; proposal < corpus.Count; proposal++)
        {
            foreach (var partner in partners[proposal])
            {
                if (partner.Overlap >= LeastOverlap && AreNearCopies(corpus, proposal, partner.Proposal))
                {
                    clusters.Join(proposal, partner.Proposal);
                }
            }
        }

        var numbers = new Dictionary<int, int>();
        return Array.ConvertAll(pairs, NumberOf);

        int? NumberOf(Pair pair)
        {
            var cluster = clusters.Find(corpus.ProposalOf(pair.First));
            if (cluster != clusters.Find(corpus.ProposalOf(pair.Second)))
            {
                return null;
            }

            numbers.TryAdd(cluster, numbers.Count + 1);
            return numbers[cluster];
        }
    }

    private static bool AreNearCopies(Corpus corpus, int one, int other)
    {
        var first = corpus[one].Passage;
        var second = corpus[other].Passage;
        return !corpus.Places.Differ(one, other) && (first.HasSameTitle(second) || AreLongWithLikeTitles(first, second));
    }

    // A form that everyone fills in makes descriptions overlap too, so the titles must share half their words.
    private static bool AreLongWithLikeTitles(Passage one, Passage other)
    {
        if (Math.Min(one.Description.Length, other.Description.Length) < LeastDescriptionWords)
        {
            return false;
        }

        var ones = TitleWords(one);
        var others = TitleWords(other);
        var shared = ones.Count(others.Contains);
        return 2 * shared >= ones.Count + others.Count - shared;
    }

    private static HashSet<int> TitleWords(Passage passage) => [.. passage.Title.ToArray().Select(token => token.Word)];
}
