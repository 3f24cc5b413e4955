using NormCloud.Formats.Reading;

namespace NormCloud.Formats.Pipeline;

/// <summary>A table without votes is solved as if every proposal were equally wanted, which its user may not expect.</summary>
internal static class MissingVotes
{
    public static void Check(Draft draft, ReadContext context)
    {
        var job = draft.Job;
        if (draft.PlaceOfHeader is not { } header || job.Representation is not (null or Representation.Support) || HasVotes(job, context))
        {
            return;
        }

        if (draft.UnreadVotes is [var first, ..] headers)
        {
            var named = Prose.List(headers.Select(Prose.Quote), headers.Count);
            var sum = headers.Count > 1 ? ", or add several up with support=A+B" : "";
            context.Error(
                "votes-unread",
                header with { Column = first },
                $"No votes were read, but {named} may hold them. Name the column with {Setting.Column.Flag} support=HEADER{sum}. "
                + $"If there are no votes, give {Setting.Column.Flag} support= with nothing after it.",
                first);
        }
        else if (job.Representation is null && !context.Diagnostics.HasErrors)
        {
            draft.Caution = header.Report(
                "no-votes",
                "No votes were read, so the result takes no account of how many people want each proposal. "
                + $"If a column holds them, name it with {Setting.Column.Flag} support=HEADER.");
        }
    }

    private static bool HasVotes(Job job, ReadContext context) => context.HasBallotsFile || job.Norms.Any(norm => norm.Support is not null);
}
