using System.Globalization;
using NormCloud.Formats.Json;
using NormCloud.Formats.Numbers;
using NormCloud.Formats.Reading;
using NormCloud.Formats.Settings;
using NormCloud.Formats.Text;

namespace NormCloud.Formats.Overrides;

/// <summary>Lays the given settings over those of the file. A list or a map may be spelled in short, or as in a JSON job.</summary>
internal sealed class JobOverrides(Job job, ReadContext context)
{
    private const int LongestCurrency = 8;
    private const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;

    private static readonly string[] WeightNames = ["representation", "cost", "values"];

    private readonly GivenSettings settings = context.Settings;
    private readonly Lazy<HashSet<string>> ids = new(() => [.. job.Norms.Select(norm => norm.Id)]);

    public static Job Apply(Job job, ReadContext context) => new JobOverrides(job, context).Apply();

    private static bool IsNone(string text) => text.Equals("none", StringComparison.OrdinalIgnoreCase);

    private Job Apply() => WithRanking(job) with
    {
        Name = settings.One(Setting.JobName) ?? job.Name,
        Budget = Clearable(Setting.Budget, job.Budget, settings.Amount),
        GroupBudgets = GroupBudgets(),
        Representation = settings.Member<Representation>(Setting.Representation) ?? job.Representation,
        Weights = settings.One(Setting.Weights) is { } weights ? Weights(weights) ?? job.Weights : job.Weights,
        Options = WithRule(WithLocalRules(Options(job.Options))),
        Source = Source(),
    };

    /// <summary>A number that "none" takes away.</summary>
    private T? Clearable<T>(Setting setting, T? stated, Func<Setting, string, T?> read)
        where T : struct =>
        settings.One(setting) is not { } text ? stated : IsNone(text) ? null : read(setting, text) ?? stated;

    private JobSource? Source()
    {
        if (settings.One(Setting.Currency) is not { } currency)
        {
            return job.Source;
        }

        if (currency.Length > LongestCurrency)
        {
            settings.Malformed(Setting.Currency, currency);
        }

        return (job.Source ?? new JobSource { Format = "json" }) with { Currency = IsNone(currency) ? null : currency };
    }

    /// <summary>A ranking that is given replaces the file's, whichever of the two forms each has.</summary>
    private Job WithRanking(Job stated)
    {
        var ranks = settings.One(Setting.Values) is { } values ? Values(values) : null;
        var chains = settings.One(Setting.ValueOrder) is { } order ? ValueOrder(order) : null;
        return ranks is null && chains is null ? stated : stated with { Values = ranks ?? [], ValueOrder = chains ?? [] };
    }

    private JobOptions WithLocalRules(JobOptions stated) => stated with
    {
        MinSupport = Clearable(Setting.MinSupport, stated.MinSupport, settings.Amount),
        MaxSelected = Clearable(Setting.MaxSelected, stated.MaxSelected, Count),
        InheritConflicts = settings.Flag(Setting.InheritConflicts) ?? stated.InheritConflicts,
        PoolSupport = settings.Flag(Setting.PoolSupport) ?? stated.PoolSupport,
    };

    private JobOptions WithRule(JobOptions stated)
    {
        var rule = settings.Member<SelectionRule>(Setting.Rule);

        // The file's completion goes with the file's rule.
        var kept = rule?.UsesEqualShares() == false ? null : stated.Completion;
        return stated with
        {
            Rule = rule ?? stated.Rule,
            Completion = settings.Member<Completion>(Setting.Completion) ?? kept,
            Compare = settings.Flag(Setting.Compare) ?? stated.Compare,
            Engine = settings.Member<SearchEngine>(Setting.Engine) ?? stated.Engine,
        };
    }

    private JobOptions Options(JobOptions stated)
    {
        var require = Ids(Setting.Require);
        var forbid = Ids(Setting.Forbid);
        return stated with
        {
            TimeLimitSeconds = (settings.One(Setting.TimeLimit) is { } limit ? settings.Number(Setting.TimeLimit, limit) : null) ?? stated.TimeLimitSeconds,
            SiblingRule = settings.Flag(Setting.SiblingRule) ?? stated.SiblingRule,
            InForce = settings.Member<InForcePolicy>(Setting.InForce) ?? stated.InForce,
            Require = require.Count + forbid.Count == 0 ? stated.Require : [.. stated.Require.Except(forbid).Union(require)],
            Forbid = require.Count + forbid.Count == 0 ? stated.Forbid : [.. stated.Forbid.Except(require).Union(forbid)],
            Alternatives = (settings.One(Setting.Alternatives) is { } count ? Count(Setting.Alternatives, count) : null) ?? stated.Alternatives,
            BreakTies = settings.Flag(Setting.BreakTies) ?? stated.BreakTies,
            Sweep = settings.All(Setting.Sweep) is [_, ..] sweep ? [.. sweep.Where(text => !IsNone(text)).SelectMany(Sweep)] : stated.Sweep,
        };
    }

    private string[][] Values(string text) => text switch
    {
        ['[', ..] => JobReader.Field(Setting.Values, text, JobReader.ReadRanks, context),
        _ => IsNone(text) ? [] : [.. text.Split([',', '>'], Tidy).Select(rank => rank.Split('=', Tidy))],
    };

    private string[][] ValueOrder(string text) => text switch
    {
        ['[', ..] => JobReader.Field(Setting.ValueOrder, text, JobReader.ReadChains, context),
        _ => IsNone(text) ? [] : [.. text.Split(';', Tidy).Select(chain => chain.Split([',', '>'], Tidy))],
    };

    /// <summary>Commas separate ids, unless the whole text is one.</summary>
    private List<string> Ids(Setting setting) =>
    [
        .. settings.All(setting).SelectMany(text => ids.Value.Contains(text) ? [text]
            : text[0] == '[' ? JobReader.Field(setting, text, JobReader.ReadIds, context)
            : text.Split(',', Tidy)),
    ];

    private int? Count(Setting setting, string text)
    {
        if (int.TryParse(text, CultureInfo.InvariantCulture, out var count))
        {
            return count;
        }

        settings.Malformed(setting, text);
        return null;
    }

    private Dictionary<string, decimal> GroupBudgets()
    {
        var given = settings.All(Setting.GroupBudget);
        var budgets = given.Any(IsNone) ? [] : job.GroupBudgets.ToDictionary();
        foreach (var text in given.Where(text => !IsNone(text)))
        {
            if (text is ['{', .., '}'])
            {
                foreach (var (name, stated) in JobReader.Field(Setting.GroupBudget, text, JobReader.ReadGroupBudgets, context))
                {
                    budgets[name] = stated;
                }

                continue;
            }

            // A group's name may hold an equals sign, but "A=1,B=2" is two budgets in one setting.
            var at = text.LastIndexOf('=');
            var (group, amount) = (text[..Math.Max(at, 0)].Trim(), text[(at + 1)..].Trim());
            if (group.Length == 0 || (group.Contains('=', StringComparison.Ordinal) && !job.Norms.Any(norm => norm.Groups.Contains(group))))
            {
                settings.Malformed(Setting.GroupBudget, text);
            }
            else if (IsNone(amount))
            {
                budgets.Remove(group);
            }
            else if (settings.Amount(Setting.GroupBudget, amount) is { } budget)
            {
                budgets[group] = budget;
            }
        }

        return budgets;
    }

    private Weights? Weights(string text)
    {
        if (text[0] == '{')
        {
            return JobReader.Field(Setting.Weights, text, JobReader.ReadWeights, context);
        }

        var weights = new decimal?[WeightNames.Length];
        var parts = text.Split([',', ';'], StringSplitOptions.TrimEntries);
        var named = text.Contains('=', StringComparison.Ordinal);
        foreach (var (at, part) in parts.Index())
        {
            var pair = part.Split('=', StringSplitOptions.TrimEntries);
            var slot = named ? Array.IndexOf(WeightNames, Names.Fold(pair[0])) : at;

            // All three are asked for, or "0,5" would be read as two weights.
            if ((named ? pair.Length != 2 || slot < 0 : parts.Length != weights.Length) || weights[slot] is not null)
            {
                settings.Malformed(Setting.Weights, text);
                return null;
            }

            if ((weights[slot] = settings.Number(Setting.Weights, pair[^1])) is null)
            {
                return null;
            }
        }

        return new Weights(weights[0] ?? 0, weights[1] ?? 0, weights[2] ?? 0);
    }

    private IEnumerable<decimal> Sweep(string text)
    {
        if (text[0] == '[')
        {
            return JobReader.Field(Setting.Sweep, text, JobReader.ReadSweep, context);
        }

        if (text.Contains("..", StringComparison.Ordinal))
        {
            return Range(text);
        }

        var separator = text.Contains(';', StringComparison.Ordinal) ? ';' : ',';
        var budgets = text.Split(separator, Tidy);
        if (separator == ',' && budgets.Length > 1 && (SpelledNumber.Parse(text).WithPoint is not null || budgets.Any(budget => budget is ['0', >= '0' and <= '9', ..])))
        {
            settings.Reject(Setting.Sweep, text, $"The commas in {Prose.Quote(text)} may separate budgets or digits. Write digits alone, and semicolons between budgets.");
            return [];
        }

        return [.. budgets.Select(budget => settings.Amount(Setting.Sweep, budget)).OfType<decimal>()];
    }

    private List<decimal> Range(string text)
    {
        if (text.Split(["..", ":"], StringSplitOptions.TrimEntries) is not { Length: 3 } parts)
        {
            settings.Malformed(Setting.Sweep, text);
        }
        else if (Array.ConvertAll(parts, part => settings.Amount(Setting.Sweep, part)) is [{ } from, { } to, { } step])
        {
            if (step > 0 && from >= 0 && to >= from && (to - from) / JobOptions.MaxSweepBudgets < step)
            {
                return [.. Enumerable.Range(0, (int)((to - from) / step) + 1).Select(steps => from + (steps * step))];
            }

            settings.Reject(Setting.Sweep, text, $"{Prose.Quote(text)} does not give 1 to {JobOptions.MaxSweepBudgets} budgets. Count upward from 0 or more, in larger steps.");
        }

        return [];
    }
}
