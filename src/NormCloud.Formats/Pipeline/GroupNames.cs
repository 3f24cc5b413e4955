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
                context.Warn("similar-groups", Place.At("/groupBudgets"), $"The group {Prose.Quote(group)} has no budget, but {Prose.Quote(similar)} has. If they are one, spell them alike.");
            }
        }
    }
}
