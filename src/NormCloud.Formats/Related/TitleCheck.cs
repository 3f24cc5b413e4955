using NormCloud.Formats.Basics;
using NormCloud.Formats.Reading;
using NormCloud.Formats.Text;

namespace NormCloud.Formats.Related;

/// <summary>
/// Carries a table that has titles beside its ids over to a newer export. An unknown id with a title is no typing error but a
/// proposal that has gone, and titles that differ show that the ids have come to mean other proposals.
/// </summary>
internal static class TitleCheck
{
    // Among fewer proposals than this, that most have changed can be chance.
    private const int LeastToJudge = 3;

    /// <summary>The ids of the proposals that are no longer in the file.</summary>
    public static HashSet<string> Gone(Draft draft, KnownIds ids, ReadContext context)
    {
        var named = draft.StatedRelations.SelectMany(stated => Mentions(stated, ids)).DistinctBy(mention => mention.Id).ToList();
        var gone = named.FindAll(mention => !ids.IsKnown(mention.Id));
        var retitled = named.FindAll(mention => ids.NormOf(mention.Id) is { } norm && Names.Fold(norm.Label()) != Names.Fold(mention.Title));
        if (named.Count >= LeastToJudge && 2 * (gone.Count + retitled.Count) > named.Count)
        {
            var example = retitled.Concat(gone).First();
            throw RefusedException.Invalid(
                "relations-of-other-vote",
                example.Place,
                $"Of the {Prose.Amount(named.Count)} proposals that the relations name, {Prose.Amount(gone.Count + retitled.Count)} are not in the file "
                + $"under that id and title, such as {Spelled(example)}. Give the relations of this vote, or remove their title columns if the ids are right.",
                example.Id);
        }

        if (gone.Count > 0)
        {
            context.Warn("related-proposal-gone", gone[0].Place, $"Dropped the relations of what is no longer in the file: {List(gone)}.");
        }

        if (retitled.Count > 0)
        {
            context.Warn("related-title-changed", retitled[0].Place, $"The file has another title for {List(retitled)}. The relations were kept: check that they still hold.");
        }

        return [.. gone.Select(mention => mention.Id)];
    }

    private static IEnumerable<Mention> Mentions(StatedRelation stated, KnownIds ids)
    {
        if (stated.FromTitle != "" && ids.In(stated.From) is [var from])
        {
            yield return new Mention(from, stated.FromTitle, stated.Place);
        }

        if (stated.ToTitle != "" && ids.In(stated.To) is [var to])
        {
            yield return new Mention(to, stated.ToTitle, stated.Place);
        }
    }

    private static string List(List<Mention> mentions) => Prose.List(mentions.Take(5).Select(Spelled), mentions.Count);

    private static string Spelled(Mention mention) => $"{Prose.Shorten(mention.Id)} ({Prose.Quote(mention.Title)})";

    private sealed record Mention(string Id, string Title, Place Place);
}
