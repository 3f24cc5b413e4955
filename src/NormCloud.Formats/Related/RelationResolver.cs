using NormCloud.Formats.Basics;
using NormCloud.Formats.Reading;
using NormCloud.Formats.Tables;

namespace NormCloud.Formats.Related;

/// <summary>
/// Adds the relations that tables state to the job, as pairs. A pair with a row that was left out is dropped, but what
/// follows through that row is kept: its parents still generalise its children, and its substitutes stay one class.
/// </summary>
internal sealed class RelationResolver(Draft draft, ReadContext context)
{
    private readonly HashSet<string> kept = [.. draft.Job.Norms.Select(norm => norm.Id)];
    private long steps;

    public static void Resolve(Draft draft, ReadContext context)
    {
        if (draft.StatedRelations.Count > 0)
        {
            new RelationResolver(draft, context).Resolve();
        }
    }

    private void Resolve()
    {
        var pairs = draft.StatedRelations.SelectMany(Pairs).ToLookup(pair => pair.Kind);
        var (generalises, exclusive, substitutable) = (pairs[StatedKind.Generalises], pairs[StatedKind.Exclusive], pairs[StatedKind.Substitutable]);
        var stated = draft.Job.Relations;
        draft.Job = draft.Job with
        {
            Relations = new Relations
            {
                Generalises = [.. stated.Generalises, .. Whole(generalises), .. AcrossGaps(generalises)],
                Exclusive = [.. stated.Exclusive, .. Whole(exclusive)],
                Substitutable = [.. stated.Substitutable, .. Whole(substitutable), .. AroundGaps(substitutable)],
            },
        };
        if (pairs.SelectMany(kind => kind).Where(IsBroken).ToList() is [var first, ..] dropped)
        {
            context.Warn("relations-left-out", first.Place, $"Dropped the relations with rows that were left out, {Prose.Amount(dropped.Count)} in all, starting here.");
        }
    }

    private IEnumerable<Pair> Pairs(StatedRelation stated)
    {
        var others = Ids(stated.To);
        foreach (var one in Ids(stated.From))
        {
            foreach (var other in others)
            {
                Step(stated.Place, 2);
                yield return stated.Kind == StatedKind.GeneralisedBy ? new Pair(other, StatedKind.Generalises, one, stated.Place) : new Pair(one, stated.Kind, other, stated.Place);
            }
        }
    }

    // Data tools write a column of numbers with gaps as fractions, so that the id 12 comes out as 12.0.
    private string[] Ids(string text) => Array.ConvertAll(ListCell.Split(text, IsKnown), id => id is [.. var whole, '.', '0'] && !IsKnown(id) && IsKnown(whole) ? whole : id);

    private bool IsKnown(string id) => kept.Contains(id) || draft.LeftOutIds.Contains(id);

    private bool IsGap(string id) => draft.LeftOutIds.Contains(id) && !kept.Contains(id);

    private bool IsBroken(Pair pair) => IsGap(pair.From) || IsGap(pair.To);

    private IEnumerable<string[]> Whole(IEnumerable<Pair> pairs) => pairs.Where(pair => !IsBroken(pair)).Select(pair => Entry([pair.From, pair.To], pair.Place));

    private IEnumerable<string[]> AcrossGaps(IEnumerable<Pair> pairs)
    {
        var children = pairs.Where(pair => IsGap(pair.From)).ToLookup(pair => pair.From, pair => pair.To);
        return pairs.Where(pair => !IsGap(pair.From) && IsGap(pair.To))
            .SelectMany(pair => Beyond(pair.To, children, [], pair.Place).Select(child => Entry([pair.From, child], pair.Place)));
    }

    private IEnumerable<string[]> AroundGaps(IEnumerable<Pair> pairs)
    {
        var outward = pairs.Where(IsBroken).SelectMany(pair => new[] { pair, pair with { From = pair.To, To = pair.From } }).Where(pair => IsGap(pair.From)).ToList();
        var (neighbours, visited) = (outward.ToLookup(pair => pair.From, pair => pair.To), new HashSet<string>());
        return from pair in outward
               let members = Beyond(pair.From, neighbours, visited, pair.Place)
               where members.Length > 1
               select Entry(members, pair.Place);
    }

    /// <summary>The norms that are reached from a left-out row through left-out rows only.</summary>
    private string[] Beyond(string gap, ILookup<string, string> next, HashSet<string> visited, Place place)
    {
        var (reached, pending) = (new List<string>(), new Stack<string>([gap]));
        while (pending.TryPop(out var id))
        {
            if (!IsGap(id))
            {
                reached.Add(id);
            }
            else if (visited.Add(id))
            {
                foreach (var other in next[id])
                {
                    Step(place, 1);
                    pending.Push(other);
                }
            }
        }

        return [.. reached.Distinct()];
    }

    private string[] Entry(string[] ids, Place place)
    {
        draft.PlaceOfEntry[ids] = place;
        return ids;
    }

    private void Step(Place place, int ids)
    {
        if ((steps += ids) > context.Limits.MaxRelatedIds)
        {
            throw RefusedException.TooLarge(place, context.Limits.MaxRelatedIds, "related ids");
        }
    }

    private readonly record struct Pair(string From, StatedKind Kind, string To, Place Place);
}
