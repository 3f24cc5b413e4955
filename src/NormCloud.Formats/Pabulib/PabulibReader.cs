using System.Globalization;
using NormCloud.Formats.Basics;
using NormCloud.Formats.Columns;
using NormCloud.Formats.Proposals;
using NormCloud.Formats.Reading;
using NormCloud.Formats.Tables;
using NormCloud.Formats.Text;

namespace NormCloud.Formats.Pabulib;

/// <summary>Reads an election in Pabulib's format: the sections META, PROJECTS and VOTES.</summary>
internal sealed class PabulibReader(Table table, ReadContext context)
{
    private readonly Dictionary<string, (string Text, Place Place)> meta = [];

    public static bool Is(Table table) => table.Rows.Take(5).Any(row => Starts("META", row));

    public static Draft Read(Table table, ReadContext context) => new PabulibReader(table, context).Read();

    private static bool Starts(string section, Row row) => row.Filled is [{ Column: 0 } only] && only.Text.Equals(section, StringComparison.OrdinalIgnoreCase);

    private Table Section(string name) => table with
    {
        Rows = table.Rows.SkipWhile(row => !Starts(name, row)).Skip(1).TakeWhile(row => !Starts("META", row) && !Starts("PROJECTS", row) && !Starts("VOTES", row)),
    };

    private Draft Read()
    {
        foreach (var row in Section("META").Rows)
        {
            var (key, text) = (row[0].Text.ToLowerInvariant(), string.Join(table.Separator, row.Filled.Skip(1).Select(cell => cell.Text)));
            var place = Place.In(table.Name, row.Number);
            if (text != "" && !meta.TryAdd(key, (text, place)) && key.StartsWith("budget", StringComparison.Ordinal))
            {
                context.Error("duplicate-field", place, $"{Prose.Quote(key)} is given twice. Keep one.", key);
            }
        }

        var projects = Section("PROJECTS");
        var header = projects.Rows.FirstOrDefault()
            ?? throw RefusedException.Unreadable("damaged-file", Place.In(table.Name), "The Pabulib file has no PROJECTS section. Download it again.");
        var groupBudgets = GroupBudgets("categories", "budget_per_category").Concat(GroupBudgets("neighborhoods", "budget_per_neighborhood")).ToList();
        var voteType = Names.Fold(Meta("vote_type") ?? "approval");
        if (voteType is not ("approval" or "choose1" or "ordinal" or "cumulative" or "scoring"))
        {
            var (text, place) = meta["vote_type"];
            context.Error("unknown-choice", place, $"{Prose.Quote(text)} is not a vote type. Choose from approval, choose-1, ordinal, cumulative and scoring.", text);
        }

        var dialect = new Dialect(Portal.Pabulib)
        {
            Groups = [.. groupBudgets.Select(group => group.Name)],
            SupportHeader = voteType is "ordinal" or "cumulative" or "scoring" ? "score" : "votes",
        };
        var draft = ProposalReader.Read(projects, header, dialect, context);
        CheckCount("num_projects", draft.Job.Source!.Rows!.Value);
        if (!draft.Job.Source.Columns!.ContainsKey("support"))
        {
            CountBallots(draft, voteType);
        }

        if (Meta("rule") is "greedy-exclusive" && !context.HasRelationsFile)
        {
            context.Warn("relations-unstated", meta["rule"].Place, "The election had projects that exclude each other, which the format cannot state. See the file's comment, and give them with --relations.");
        }

        draft.Job = draft.Job with
        {
            Name = Meta("description"),
            Budget = meta.TryGetValue("budget", out var budget) ? Amounts([budget.Text], budget.Place)[0] : null,
            GroupBudgets = groupBudgets.GroupBy(group => group.Name).ToDictionary(same => same.Key, same => same.Min(group => group.Budget)),
        };
        if (!meta.ContainsKey("budget") && context.Settings.One(Setting.Budget) is null)
        {
            context.Error("missing-budget", Place.In(table.Name), $"META states no budget. Give one with {Setting.Budget.Flag}.");
        }

        return draft;
    }

    private string? Meta(string key) => meta.GetValueOrDefault(key).Text;

    private int? Count(string key) => int.TryParse(Meta(key), CultureInfo.InvariantCulture, out var count) ? count : null;

    private void CountBallots(Draft draft, string voteType)
    {
        var job = draft.Job;
        var ballots = new Ballots(Section("VOTES"), voteType, Count("max_length") ?? job.Source!.Rows!.Value, context);
        var supports = ballots.Tally([.. job.Norms.Select(norm => norm.Id)], draft.LeftOutIds);
        CheckCount("num_votes", ballots.Count);
        draft.Job = job with
        {
            Norms = [.. job.Norms.Select(norm => norm with { Support = supports[norm.Id] })],
            Source = job.Source! with { Columns = new Dictionary<string, string>(job.Source.Columns!) { ["support"] = "VOTES" } },
        };
    }

    private void CheckCount(string key, int found)
    {
        if (Count(key) is { } stated && stated != found)
        {
            context.Warn("count-mismatch", meta[key].Place, $"{key} is {Prose.Amount(stated)}, but the file has {Prose.Amount(found)}. Check that nothing was cut off.");
        }
    }

    private IEnumerable<(string Name, decimal Budget)> GroupBudgets(string namesKey, string budgetsKey)
    {
        if (!meta.TryGetValue(budgetsKey, out var stated))
        {
            return [];
        }

        var names = Meta(namesKey)?.Split(',', StringSplitOptions.TrimEntries) ?? [];
        var budgets = stated.Text.Split(',', StringSplitOptions.TrimEntries);
        if (names.Length != budgets.Length)
        {
            context.Error("unpaired-list", stated.Place, $"{budgetsKey} lists {budgets.Length} and {namesKey} lists {names.Length}. Give one budget for each.", stated.Text);
            return [];
        }

        return names.Zip(Amounts(budgets, stated.Place));
    }

    private decimal[] Amounts(string[] texts, Place place)
    {
        var (column, amounts) = (context.Numbers(_ => place), new decimal[texts.Length]);
        foreach (var (at, text) in texts.Index())
        {
            column.Add(at, text);
        }

        foreach (var (at, amount) in column.Resolve())
        {
            amounts[at] = amount;
        }

        return amounts;
    }
}
