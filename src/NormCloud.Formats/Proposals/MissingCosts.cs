using NormCloud.Formats.Basics;
using NormCloud.Formats.Reading;

namespace NormCloud.Formats.Proposals;

internal enum MissingCost
{
    Zero,
    LeaveOut,
}

/// <summary>A blank cell is not a price of 0: under a budget, a table's norm without a cost would win for nothing.</summary>
internal static class MissingCosts
{
    public static void Refuse(Draft draft, ReadContext context)
    {
        var job = draft.Job;
        if (job.Source?.Rows is null)
        {
            return;
        }

        var everyCostCounts = job.Budget is not null || job.Options.Sweep.Count > 0;
        var hasColumn = job.Source.Columns?.Keys.Any(field => field is "cost" or "feasibility") ?? false;
        var again = draft.PlaceOfNorm is null ? "read the original file again with" : "give";
        foreach (var (at, norm) in job.Norms.Index())
        {
            if (norm.Cost is not null || draft.UnreadCosts.Contains(at) || !(everyCostCounts || norm.Groups.Any(job.GroupBudgets.ContainsKey)))
            {
                continue;
            }

            var place = draft.PlaceOfNorm?.Invoke(at, "cost") ?? Place.At($"/norms/{at}/cost");
            context.Error(
                "missing-cost",
                place,
                hasColumn
                    ? $"{Prose.Quote(norm.Id)} has no cost, and there is a budget. "
                        + $"Fill it in, or {again} {Setting.MissingCost.Flag} leave-out or {Setting.MissingCost.Flag} zero."
                    : $"There is a budget, but no column of costs was found. Drop the budget, or {again} {Setting.Column.Flag} cost=HEADER.",
                norm.Id);
            if (!hasColumn || context.Diagnostics.IsFull)
            {
                return;
            }
        }
    }
}
