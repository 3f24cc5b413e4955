using NormCloud.Formats.Basics;
using NormCloud.Formats.Reading;
using NormCloud.Formats.Text;

namespace NormCloud.Formats.Pipeline;

/// <summary>A norm in "Chamberi" does not count against the budget of "Chamberí", which its author would want to know.</summary>
internal static class GroupNames
{
    public static void WarnOfNearMisses(Job job, ReadContext context)
    {
        if (job.GroupBudgets.Count == 0)
        {
            return;
        }

        var budgeted = job.GroupBudgets.Keys.ToLookup(Names.Fold);
        foreach (var group in job.Norms.SelectMany(norm => norm.Groups).Except(job.GroupBudgets.Keys))
        {
            if (budgeted[Names.Fold(group)].FirstOrDefault() is { } similar)
            {
                context.Warn(
                    "similar-groups",
                    Place.At("/groupBudgets"),
                    $"The group {Prose.Quote(group)} has no budget, but {Prose.Quote(similar)} has. If they are one, spell them alike.");
            }
        }
    }

    /// <summary>Merged cells that were saved as CSV name each district in its first row only, and the other rows escape its budget.</summary>
    public static void WarnOfGaps(Draft draft, ReadContext context)
    {
        var job = draft.Job;
        if (draft.PlaceOfNorm is null || job.GroupBudgets.Count == 0 || job.Norms is not [{ Groups.Count: > 0 }, ..])
        {
            return;
        }

        var without = job.Norms.Index().Where(norm => norm.Item.Groups.Count == 0).ToList();
        if (without.Count > 0 && job.Norms.SelectMany(norm => norm.Groups).CountBy(group => group).All(group => group.Value == 1))
        {
            context.Warn(
                "groups-blank",
                draft.PlaceOfNorm(without[0].Index, "groups"),
                $"Each group is named once, and {Prose.Amount(without.Count)} of the rows have none, so no group's budget limits them. "
                + "If they belong to the group above, fill it in.");
        }
    }
}
