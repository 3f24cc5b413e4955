using NormCloud.Formats.Basics;
using NormCloud.Formats.Numbers;
using NormCloud.Formats.Reading;
using NormCloud.Formats.Tables;
using NormCloud.Formats.Text;

namespace NormCloud.Formats.Columns;

/// <summary>
/// Chooses the column of votes: final ballots before votes, votes before supports, supports before a score, and a
/// total before its parts. Where headers leave a doubt the figures decide, and where they do not nothing is guessed.
/// </summary>
/// <param name="rows">Those below the header.</param>
/// <param name="place">The header's.</param>
/// <param name="context">Takes the errors and warnings.</param>
internal sealed class VoteColumns(IEnumerable<Row> rows, Place place, ReadContext context)
{
    // Each may cost a pass over the rows.
    private const int MostCompared = 12;

    private static readonly WordList BallotPlace = WordList.Of("ballot-place");

    /// <summary>The column, if one is a safe choice.</summary>
    /// <param name="free">The columns that hold no other field.</param>
    public Column? Choose(List<Column> free)
    {
        var all = free.SelectMany(Candidate.Of).Take(MostCompared).ToList();
        var alike = Unread([.. free.Except(all.Select(candidate => candidate.Column))]).ConvertAll(Candidate.Unknown);
        if (alike.Count == 0 && all is [{ Header: { Words: 1, Kind: < VoteKind.Score } } only])
        {
            return only.Column;
        }

        // A vote that has not been held leaves its column empty, and a "Total votes" may be the turnout, the same in every row.
        var counted = all.IntersectBy(WithCounts(all.ConvertAll(candidate => candidate.Column)), candidate => candidate.Column).ToList();
        var named = counted.FindAll(candidate => candidate.IsNamed);
        if (named.Count > 1 && named.Exists(candidate => Varies(candidate.Column)))
        {
            var parts = Parts(named);
            named.RemoveAll(candidate => candidate.Header.Share == VoteShare.Total && !Varies(candidate.Column) && !IsSum(candidate, parts));
        }

        var best = SumOfParts(counted, alike) ?? named.OrderBy(candidate => candidate.Preference).FirstOrDefault();
        if (best is null)
        {
            return Unread(free).Count > 0
                ? null
                : all.Find(candidate => candidate.Header.Kind < VoteKind.Score && !HasText(candidate.Column))?.Column;
        }

        // "No votes" is their number, unless there are "Yes votes" too.
        if (best.Header is { Share: VoteShare.Unstated, Words: > 1 } && alike.Count > 0)
        {
            return null;
        }

        Report(best, best.Header.Share == VoteShare.Total ? named : [.. named, .. alike], counted);
        return best.Column;
    }

    /// <summary>The columns that look like votes, by their headers and their figures.</summary>
    public List<Column> Unread(List<Column> free)
    {
        var parts = free.Where(column => VoteHeader.Of(column.Name) is { IsChannel: true } || BallotPlace.IsIn(column.Name)).ToHashSet();
        var hinted = free.Where(column => VoteHeader.IsHintedIn(column.Name) || (parts.Count > 1 && parts.Contains(column)));
        return WithCounts([.. hinted.Take(MostCompared)]);
    }

    private static decimal? CountIn(Column column, Row row) => column.In(row) is { Kind: CellKind.Number } cell
        ? SpelledNumber.Plain(cell.Text)
        : VoteHeader.Parse(column.In(row).Text).Grouped;

    /// <summary>The channels, and a plain "Votes" where it can only be the rest.</summary>
    private static List<Candidate> Parts(List<Candidate> candidates) => candidates.Exists(candidate => candidate.Header.Share == VoteShare.Online)
        ? candidates.FindAll(candidate => candidate.Header.IsChannel)
        : candidates.FindAll(candidate => candidate.Header.Share != VoteShare.Total);

    /// <summary>Those of the columns that have a positive number in some row.</summary>
    private List<Column> WithCounts(List<Column> columns)
    {
        var without = columns.ToList();
        foreach (var row in rows.TakeWhile(_ => without.Count > 0))
        {
            without.RemoveAll(column => CountIn(column, row) > 0);
        }

        return [.. columns.Except(without)];
    }

    private bool HasText(Column column) => rows
        .Where(row => CountIn(column, row) is null)
        .Select(row => column.In(row).Text)
        .Count(text => !Words.IsBlank(text) && !Cell.IsErrorText(text)) > 1;

    private bool Varies(Column column) => rows.Select(row => CountIn(column, row)).Where(count => count is not null).Distinct().Skip(1).Any();

    /// <summary>A bare "Total" that is the sum of the votes beside it.</summary>
    private Candidate? SumOfParts(List<Candidate> counted, List<Candidate> alike)
    {
        var parts = Parts(counted);
        return counted.Exists(candidate => candidate.Header.Kind == VoteKind.Final) ? null : counted.Find(candidate =>
            candidate.Header is { Kind: VoteKind.Unnamed, Share: VoteShare.Total }
                && (IsSum(candidate, parts) || IsSum(candidate, [.. parts, .. alike])));
    }

    // Within 1, since a row of averages may be rounded.
    private bool IsSum(Candidate total, List<Candidate> parts) => parts.Count > 1 && rows.All(row =>
        CountIn(total.Column, row) is not { } stated
        || parts.TrueForAll(part => CountIn(part.Column, row) is null)
        || Math.Abs((double)stated - parts.Sum(part => (double)(CountIn(part.Column, row) ?? 0))) <= 1);

    private void Report(Candidate best, List<Candidate> named, List<Candidate> counted)
    {
        var rivals = named.Union([best]).ToList();
        var doubt = $"{Column.List(rivals.ConvertAll(rival => rival.Column))} could each hold the support";
        var remedy = $"{Setting.Column.Flag} support=HEADER";
        if (MissedParts(best, counted) is [_, _, ..] parts)
        {
            var sum = Prose.Quote($"support={string.Join('+', parts.Select(part => part.Column.Name))}");
            var advice = $"To add them up give {Setting.Column.Flag} {sum}, or name one with {remedy}.";
            context.Error(
                "ambiguous-column",
                place,
                $"{Column.List(parts.ConvertAll(part => part.Column))} may each be a part of the votes, and no column is their total. {advice}");
        }
        else if (named.Count(rival => rival.Preference == best.Preference) > 1)
        {
            context.Error(
                "ambiguous-column",
                place,
                $"{doubt}. Give them different headers and name one with {remedy}, or add them up with support=A+B.");
        }
        else if (rivals.Count > 1 && !IsSum(best, Parts(rivals.FindAll(rival => rival != best))))
        {
            context.Warn("column-chosen", place, $"{doubt}, and {Prose.Quote(best.Column.Header)} was read. For another give {remedy}.");
        }
        else if (best.Header.Kind == VoteKind.Score)
        {
            context.Warn(
                "column-chosen",
                place,
                $"{Prose.Quote(best.Column.Header)} was read as the support. If it is not, give {remedy}, or support= for none.");
        }
    }

    /// <summary>The columns to add up, if the best one may lack the votes of a channel.</summary>
    private List<Candidate> MissedParts(Candidate best, List<Candidate> counted)
    {
        if (best.Header.Kind == VoteKind.Final || best.Header.Share == VoteShare.Total)
        {
            return [];
        }

        // A bare "Paper" counts beside a column that is itself one channel.
        var channels = counted.Where(candidate => candidate.Header.IsChannel && (candidate.IsNamed || best.Header.IsChannel));
        var parts = Parts([.. counted.Intersect(channels.Append(best))]);
        return !best.Header.IsChannel && IsSum(best, parts.FindAll(part => part != best)) ? [] : parts;
    }

    private sealed record Candidate(Column Column, VoteHeader Header)
    {
        public bool IsNamed => Header.Kind != VoteKind.Unnamed;

        /// <summary>The least is the best.</summary>
        public (VoteKind, VoteShare, int) Preference => (Header.Kind, Header.Share, Header.Words);

        public static IEnumerable<Candidate> Of(Column column) => VoteHeader.Of(column.Name) is { } header ? [new Candidate(column, header)] : [];

        /// <summary>For a column that looks like votes, but whose header is not understood.</summary>
        public static Candidate Unknown(Column column) => new(column, new VoteHeader(VoteKind.Unnamed, VoteShare.Unstated, 0));
    }
}
