using NormCloud.Core.Graphs;
using NormCloud.Suggestions.Proposals;
using NormCloud.Suggestions.Text;

namespace NormCloud.Suggestions.Search;

/// <summary>
/// Gathers the proposals that are one text with small changes, for one place (single linkage). Nearest neighbours would not do: among
/// thousands of near-copies they form islands.
/// </summary>
internal static class NearCopies
{
    private const float LeastOverlap = 0.8f;

    // In a text that is shorter than this, one other word in the title is the point: "end the ban", "keep the ban".
    private const int LeastDescriptionWords = 20;

    /// <summary>For each pair, the number of the cluster that both are in, counted from 1 in the order of the pairs.</summary>
    public static int?[] Clusters(Corpus corpus, TextVector[] vectors, Pair[] pairs, CancellationToken cancellation)
    {
        var clusters = Gather(corpus, vectors, cancellation);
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

    /// <summary>Compares each proposal with the first and the latest that share a key with it, so the work is linear.</summary>
    private static DisjointSets Gather(Corpus corpus, TextVector[] vectors, CancellationToken cancellation)
    {
        var clusters = new DisjointSets(corpus.Count);
        var hashes = new MinHash[corpus.Count];
        Workers.ForEach(corpus.Count, () => proposal => hashes[proposal] = new MinHash(vectors[proposal].Grams), cancellation);
        var scratch = new float[corpus.Vocabulary.GramCount];
        var buckets = new Dictionary<(uint Key, int GroupSet), (int First, int Latest)>();
        for (var band = 0; band < MinHash.Bands; band++)
        {
            buckets.Clear();
            for (var proposal = 0; proposal < corpus.Count; proposal++)
            {
                cancellation.ThrowIfCancellationRequested();
                var key = (hashes[proposal][band], corpus.Places.GroupSetOf(proposal));
                var (first, latest) = buckets.GetValueOrDefault(key, (proposal, proposal));
                Link(proposal, first);
                Link(proposal, latest);
                buckets[key] = (first, proposal);
            }
        }

        return clusters;

        void Link(int one, int other)
        {
            if (clusters.Find(one) != clusters.Find(other)
                && vectors[one].Overlap(vectors[other], scratch) >= LeastOverlap
                && MayBeOneIdea(corpus, one, other))
            {
                clusters.Join(one, other);
            }
        }
    }

    private static bool MayBeOneIdea(Corpus corpus, int one, int other)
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
