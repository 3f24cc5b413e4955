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
    private const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;

    private static readonly string[] WeightNames = ["representation", "cost", "values"];

    private readonly GivenSettings settings = context.Settings;
    private readonly Lazy<HashSet<string>> ids = new(() => [.. job.Norms.Select(norm => norm.Id)]);

    public static Job Apply(Job job, ReadContext context) => new JobOverrides(job, context).Apply();

    private static bool IsNone(string text) => text.Equals("none", StringComparison.OrdinalIgnoreCase);

    private Job Apply() => job with
    {
        Name = settings.One(Setting.JobName) ?? job.Name,
        Budget = settings.One(Setting.Budget) is not { } budget ? job.Budget : IsNone(budget) ? null : settings.Amount(Setting.Budget, budget) ?? job.Budget,
        GroupBudgets = GroupBudgets(),
        Representation = settings.Member<Representation>(Setting.Representation) ?? job.Representation,
        Values = settings.One(Setting.Values) is { } values ? Values(values) : job.Values,
        Weights = settings.One(Setting.Weights) is { } weights ? Weights(weights) ?? job.Weights : job.Weights,
        Options = Options(job.Options),
    };

    private JobOptions Options(JobOptions stated)
    {
        var (require, forbid) = (Ids(Setting.Require), Ids(Setting.Forbid));
        return stated with
        {
            TimeLimitSeconds = (settings.One(Setting.TimeLimit) is { } limit ? settings.Number(Setting.TimeLimit, limit) : null) ?? stated.TimeLimitSeconds,
            SiblingRule = settings.Flag(Setting.SiblingRule) ?? stated.SiblingRule,
            InForce = settings.Member<InForcePolicy>(Setting.InForce) ?? stated.InForce,
            Require = require.Count + forbid.Count == 0 ? stated.Require : [.. stated.Require.Except(forbid).Union(require)],
            Forbid = require.Count + forbid.Count == 0 ? stated.Forbid : [.. stated.Forbid.Except(require).Union(forbid)],
            Alternatives = Alternatives() ?? stated.Alternatives,
            BreakTies = settings.Flag(Setting.BreakTies) ?? stated.BreakTies,
            Sweep = settings.All(Setting.Sweep) is [_, ..] sweep ? [.. sweep.Where(text => !IsNone(text)).SelectMany(Sweep)] : stated.Sweep,
        };
    }

    private string[][] Values(string text) => text switch
    {
        ['[', ..] => JobReader.Field(Setting.Values, text, static (ref json) => json.List(JobReader.ReadRank), context),
        _ => IsNone(text) ? [] : [.. text.Split([',', '>'], Tidy).Select(rank => rank.Split('=', Tidy))],
    };

    /// <summary>Commas separate ids, unless the whole text is one.</summary>
    private List<string> Ids(Setting setting) =>
    [
        .. settings.All(setting).SelectMany(text => ids.Value.Contains(text) ? [text]
            : text[0] == '[' ? JobReader.Field(setting, text, static (ref json) => json.NameList(), context)
            : text.Split(',', Tidy)),
    ];

    private int? Alternatives()
    {
        var text = settings.One(Setting.Alternatives);
        if (int.TryParse(text, CultureInfo.InvariantCulture, out var count))
        {
            return count;
        }

        if (text is not null)
        {
            settings.Malformed(Setting.Alternatives, text);
        }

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
                foreach (var (name, stated) in JobReader.Field(Setting.GroupBudget, text, static (ref json) => json.Map(JobReader.ReadBudget), context) ?? [])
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
            return JobReader.Field(Setting.Sweep, text, static (ref json) => json.List(JobReader.ReadBudget), context);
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
