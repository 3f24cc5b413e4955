using System.Text;
using System.Text.Json;
using NormCloud.Formats.Basics;
using NormCloud.Formats.Reading;

namespace NormCloud.Formats.Json;

/// <summary>Reads a job from JSON in one pass.</summary>
internal static class JobReader
{
    // Far more than validation allows, which words the error better.
    private const int MostSweepBudgets = 10_000;

    private static readonly string[] JobFields =
        ["name", "norms", "relations", "representation", "budget", "groupBudgets", "values", "valueOrder", "weights", "options", "ballots", "source"];

    private static readonly string[] RelationFields = ["generalises", "exclusive", "substitutable", "generalizes"];
    private static readonly string[] WeightFields = ["representation", "cost", "values"];

    private static readonly string[] OptionFields =
    [
        "timeLimitSeconds", "siblingRule", "inForce", "require", "forbid", "alternatives", "breakTies", "sweep",
        "minSupport", "maxSelected", "inheritConflicts", "poolSupport", "rule", "completion", "compare", "engine",
    ];

    public static Draft Read(ReadOnlyMemory<byte> utf8, string file, ReadContext context)
    {
        try
        {
            var json = new JsonCursor(utf8.Span, context);
            json.Advance();
            var job = ReadJob(ref json);
            json.Advance();
            return new Draft(job ?? throw RefusedException.Invalid("wrong-type", Place.At(""), "A job is an object with a list of norms. Start from {\"norms\": [{\"id\": \"a\"}]}."));
        }
        catch (JsonException broken)
        {
            throw Broken(broken, file);
        }
    }

    /// <summary>A setting's text as the JSON of one field of a job.</summary>
    public static T Field<T>(Setting setting, string text, JsonRead<T> read, ReadContext context)
    {
        try
        {
            var json = new JsonCursor(Encoding.UTF8.GetBytes(text), context, setting.Flag);
            json.Advance();
            var field = read(ref json);
            json.Advance();
            return field;
        }
        catch (JsonException broken)
        {
            throw RefusedException.Invalid("bad-setting", Place.At(setting.Flag), Broken(broken, setting.Flag).Message, text);
        }
    }

    public static RefusedException Broken(JsonException broken, string file)
    {
        // The runtime ends its message with a position counted from 0, and sometimes with advice for programmers.
        var cause = broken.Message.Split([" LineNumber:", " Change the reader options", " Expected the input to start", " Path:"], StringSplitOptions.None)[0];
        var (line, position) = ((int?)broken.LineNumber + 1, broken.BytePositionInLine + 1);
        var where = line is null ? "" : $" at line {line}, position {position}";
        return RefusedException.Unreadable("invalid-json", Place.In(file, line), $"The JSON is broken{where}: {(cause.Length > 200 ? Prose.Shorten(cause) : cause)} Correct it there.");
    }

    private static Job? ReadJob(ref JsonCursor json)
    {
        if (json.Token != JsonTokenType.StartObject)
        {
            json.Skip();
            return null;
        }

        var job = new Job { Norms = [] };
        var ballots = new BallotsReader(json.Context);
        var seen = 0;
        json.EnterObject();
        while (json.NextField(JobFields, ref seen) is { } field)
        {
            job = field switch
            {
                "name" => job with { Name = json.Text() },
                "norms" => job with { Norms = new NormsReader(json.Context).Read(ref json) },
                "relations" => job with { Relations = ReadRelations(ref json) },
                "representation" => job with { Representation = json.Member<Representation>() },
                "budget" => job with { Budget = json.Amount() },
                "groupBudgets" => job with { GroupBudgets = ReadGroupBudgets(ref json) },
                "values" => job with { Values = ReadRanks(ref json) },
                "valueOrder" => job with { ValueOrder = ReadChains(ref json) },
                "ballots" => job with { Ballots = ballots.Read(ref json) },
                "weights" => job with { Weights = ReadWeights(ref json) },
                "options" => job with { Options = ReadOptions(ref json) },
                _ => job with { Source = SourceReader.Read(ref json) },
            };
        }

        ballots.CheckIds(job.Norms);
        return job;
    }

    public static Dictionary<string, decimal> ReadGroupBudgets(ref JsonCursor json) =>
        json.Map(ReadBudget, new Quota(json.Context.Limits.MaxNorms, "group budgets")) ?? [];

    public static decimal[] ReadSweep(ref JsonCursor json) => json.List(ReadBudget, new Quota(MostSweepBudgets, "budgets in a list"));

    public static string[] ReadIds(ref JsonCursor json) => json.NameList(new Quota(json.Context.Limits.MaxRelatedIds, "ids in a list"));

    public static string[][] ReadRanks(ref JsonCursor json)
    {
        var most = json.Context.Limits.MaxValues;
        var tied = new Quota(most, "values");
        return json.List((ref json) => json.Token == JsonTokenType.StartArray ? json.NameList(tied) : [json.Name()], new Quota(most, "values"));
    }

    public static string[][] ReadChains(ref JsonCursor json)
    {
        var steps = new Quota(json.Context.Limits.MaxRelatedIds, "entries in the order of values");
        return json.List((ref json) => json.NameList(steps), steps);
    }

    private static decimal ReadBudget(ref JsonCursor json) =>
        json.Token == JsonTokenType.Null ? json.Expected<decimal>("a number", nullable: false) : json.Amount() ?? 0;

    private static Relations ReadRelations(ref JsonCursor json)
    {
        var relations = new Relations();
        var ids = new Quota(json.Context.Limits.MaxRelatedIds, "related ids");
        var lists = new Quota(json.Context.Limits.MaxRelatedIds, "related ids");
        var seen = 0;
        var entered = json.EnterObject();
        while (entered && json.NextField(RelationFields, ref seen) is { } field)
        {
            var entries = json.List((ref json) => json.IdList(ids), lists);
            relations = field switch
            {
                "exclusive" => relations with { Exclusive = entries },
                "substitutable" => relations with { Substitutable = entries },
                _ => relations with { Generalises = [.. relations.Generalises, .. entries] },
            };
        }

        return relations;
    }

    public static Weights? ReadWeights(ref JsonCursor json)
    {
        var (weights, seen) = (json.EnterObject() ? new Weights() : null, 0);
        while (weights is not null && json.NextField(WeightFields, ref seen) is { } field)
        {
            var weight = json.Number() ?? 0;
            weights = field switch
            {
                "representation" => weights with { Representation = weight },
                "cost" => weights with { Cost = weight },
                _ => weights with { Values = weight },
            };
        }

        return weights;
    }

    private static JobOptions ReadOptions(ref JsonCursor json)
    {
        var (options, seen) = (new JobOptions(), 0);
        var entered = json.EnterObject();
        while (entered && json.NextField(OptionFields, ref seen) is { } field)
        {
            options = field switch
            {
                "timeLimitSeconds" => options with { TimeLimitSeconds = json.Number() ?? options.TimeLimitSeconds },
                "siblingRule" => options with { SiblingRule = json.Flag() ?? options.SiblingRule },
                "inForce" => options with { InForce = json.Member<InForcePolicy>() ?? options.InForce },
                "require" => options with { Require = ReadIds(ref json) },
                "forbid" => options with { Forbid = ReadIds(ref json) },
                "alternatives" => options with { Alternatives = json.Count() ?? 0 },
                "breakTies" => options with { BreakTies = json.Flag() ?? false },
                "minSupport" => options with { MinSupport = json.Amount() },
                "maxSelected" => options with { MaxSelected = json.Count() },
                "inheritConflicts" => options with { InheritConflicts = json.Flag() ?? false },
                "poolSupport" => options with { PoolSupport = json.Flag() ?? false },
                "rule" => options with { Rule = json.Member<SelectionRule>() ?? options.Rule },
                "completion" => options with { Completion = json.Member<Completion>() },
                "compare" => options with { Compare = json.Flag() ?? false },
                "engine" => options with { Engine = json.Member<SearchEngine>() ?? options.Engine },
                _ => options with { Sweep = ReadSweep(ref json) },
            };
        }

        return options;
    }
}
