using NormCloud.Formats.Basics;
using NormCloud.Formats.Columns;
using NormCloud.Formats.Proposals;
using NormCloud.Formats.Reading;
using NormCloud.Formats.Tables;

namespace NormCloud.Formats.Pabulib;

/// <summary>Reads an election in Pabulib's format: the sections META, PROJECTS and VOTES.</summary>
internal sealed class PabulibReader(Table table, ReadContext context)
{
    private readonly Meta meta = new(table, context);
    private readonly Table votes = Sections.Of(table, "VOTES");

    public static bool Is(Table table) => table.Rows.Take(5).Any(row => Sections.Starts("META", row));

    public static Draft Read(Table table, ReadContext context) => new PabulibReader(table, context).Read();

    private Draft Read()
    {
        var projects = Sections.Of(table, "PROJECTS");
        var header = projects.Rows.FirstOrDefault()
            ?? throw RefusedException.Unreadable("damaged-file", Place.In(table.Name), "The Pabulib file has no PROJECTS section. Download it again.");
        var groupBudgets = GroupBudgets("categories", "budget_per_category").Concat(GroupBudgets("neighborhoods", "budget_per_neighborhood")).ToList();
        var hasPoints = meta.VoteType is "ordinal" or "cumulative" or "scoring";
        if (!hasPoints && !meta.HasApprovals)
        {
            var text = meta["vote_type"]!;
            context.Error("unknown-choice", meta.PlaceOf("vote_type"), $"{Prose.Quote(text)} is not a vote type. Choose from approval, choose-1, ordinal, cumulative and scoring.", text);
        }

        var dialect = new Dialect(Portal.Pabulib)
        {
            Groups = [.. groupBudgets.Select(group => group.Name)],
            SupportHeader = hasPoints ? "score" : "votes",
        };
        var draft = ProposalReader.Read(projects, header, dialect, context);
        meta.CheckCount("num_projects", draft.Job.Source!.Rows!.Value);
        var hasTotals = draft.Job.Source.Columns!.ContainsKey("support");
        if (!hasPoints)
        {
            ReadApprovals(draft, hasTotals);
        }
        else if (!hasTotals)
        {
            TallyPoints(draft);
        }

        draft.Job = new LocalRules(meta, context).Apply(draft.Job, wasTallied: !hasTotals);
        draft.Job = draft.Job with
        {
            Name = meta["description"],
            Budget = meta.Amount("budget"),
            GroupBudgets = groupBudgets.GroupBy(group => group.Name).ToDictionary(same => same.Key, same => same.Min(group => group.Budget)),
            Source = draft.Job.Source! with { Currency = meta["currency"], VoteType = hasPoints ? meta.VoteType : null },
        };
        if (meta["budget"] is null && context.Settings.One(Setting.Budget) is null)
        {
            context.Error("missing-budget", Place.In(table.Name), $"META states no budget. Give one with {Setting.Budget.Flag}.");
        }

        return draft;
    }

    private void ReadApprovals(Draft draft, bool hasTotals)
    {
        var options = context.Stated.Value.Options;
        var areNeeded = !hasTotals || options.Rule.UsesEqualShares() || options.PoolSupport || options.Compare;
        var ballots = areNeeded ? ApprovalVotes.Read(votes, draft, context.Limits, context.Diagnostics) : ReadUnlessFaulty(draft);
        draft.Job = draft.Job with { Ballots = ballots };
        if (ballots is not null)
        {
            meta.CheckCount("num_votes", ballots.Voters);
        }

        if (!hasTotals)
        {
            var approvals = ballots?.CountApprovals()
                ?? throw RefusedException.Invalid("missing-column", Place.In(table.Name), $"PROJECTS has no totals, and VOTES no ballots. Name a column with {Setting.Column.Flag} support=HEADER.");
            SetSupports(draft, id => approvals.GetValueOrDefault(id));
        }
    }

    /// <summary>Ballots that the job can do without must not stop it.</summary>
    private Ballots? ReadUnlessFaulty(Draft draft)
    {
        var faults = new DiagnosticList();
        try
        {
            if (ApprovalVotes.Read(votes, draft, context.Limits, faults) is var ballots && !faults.HasErrors)
            {
                return ballots;
            }
        }
        catch (RefusedException refused)
        {
            faults.Error(refused.Cause);
        }

        var fault = faults.Errors[0];
        context.Warn("ballots-unread", Place.In(table.Name, fault.Row), $"{fault.Message} Until then only the projects' totals are read, and no rule can use the ballots.");
        return null;
    }

    private void TallyPoints(Draft draft)
    {
        var tally = new PointsTally(votes, meta.VoteType, meta.Count("max_length") ?? draft.Job.Source!.Rows!.Value, context);
        var supports = tally.Tally([.. draft.Job.Norms.Select(norm => norm.Id)], draft.LeftOutIds);
        meta.CheckCount("num_votes", tally.Count);
        SetSupports(draft, id => supports[id]);
    }

    private static void SetSupports(Draft draft, Func<string, decimal> supportOf)
    {
        var job = draft.Job;
        draft.Job = job with
        {
            Norms = [.. job.Norms.Select(norm => norm with { Support = supportOf(norm.Id) })],
            Source = job.Source! with { Columns = new Dictionary<string, string>(job.Source.Columns!) { ["support"] = "VOTES" } },
        };
    }

    private IEnumerable<(string Name, decimal Budget)> GroupBudgets(string namesKey, string budgetsKey)
    {
        if (meta[budgetsKey] is not { } stated)
        {
            return [];
        }

        var names = meta[namesKey]?.Split(',', StringSplitOptions.TrimEntries) ?? [];
        var budgets = stated.Split(',', StringSplitOptions.TrimEntries);
        if (names.Length != budgets.Length)
        {
            context.Error("unpaired-list", meta.PlaceOf(budgetsKey), $"{budgetsKey} lists {budgets.Length} and {namesKey} lists {names.Length}. Give one budget for each.", stated);
            return [];
        }

        return names.Zip(meta.Amounts(budgetsKey, budgets));
    }
}
