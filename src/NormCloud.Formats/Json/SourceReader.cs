namespace NormCloud.Formats.Json;

/// <summary>Reads the account of its first file that a converted or stored job carries.</summary>
internal static class SourceReader
{
    private const int MostEntries = 20_000;

    private static readonly string[] SourceFields = ["format", "columns", "rows", "leftOut", "currency", "rule", "completion", "voteType", "warnings"];
    private static readonly string[] WarningFields = ["code", "path", "message", "value", "file", "row", "column"];

    public static JobSource? Read(ref JsonCursor json)
    {
        var (source, seen) = (json.EnterObject() ? new JobSource { Format = "json" } : null, 0);
        var entries = new Quota(MostEntries, "entries in the account of a source");
        while (source is not null && json.NextField(SourceFields, ref seen) is { } field)
        {
            source = field switch
            {
                "format" => source with { Format = json.Name() },
                "columns" => source with { Columns = json.Map(static (ref json) => json.Name(), entries) },
                "rows" => source with { Rows = json.Count() },
                "leftOut" => source with { LeftOut = json.Map(static (ref json) => json.Count() ?? 0, entries) },
                "currency" => source with { Currency = json.Text() },
                "rule" => source with { Rule = json.Member<SelectionRule>() },
                "completion" => source with { Completion = json.Member<Completion>() },
                "voteType" => source with { VoteType = json.Text() },
                _ => source with { Warnings = [.. json.List(ReadWarning, entries).OfType<Diagnostic>()] },
            };
        }

        return source;
    }

    private static Diagnostic? ReadWarning(ref JsonCursor json)
    {
        var (warning, seen) = (json.EnterObject() ? new Diagnostic("", "", "") : null, 0);
        while (warning is not null && json.NextField(WarningFields, ref seen) is { } field)
        {
            warning = field switch
            {
                "code" => warning with { Code = json.Name() },
                "path" => warning with { Path = json.Name() },
                "message" => warning with { Message = json.Name() },
                "value" => warning with { Value = json.Text() },
                "file" => warning with { File = json.Text() },
                "row" => warning with { Row = json.Count() },
                _ => warning with { Column = json.Text() },
            };
        }

        return warning;
    }
}
