using System.Security.Cryptography;
using System.Text.Encodings.Web;
using System.Text.Json;
using NormCloud.Core.Validation;

namespace NormCloud.Core.Jobs;

/// <summary>
/// Writes a job as canonical JSON: fixed field order, defaults left out, numbers without trailing zeros.
/// Published results carry a hash of this form, so a new field must be absent at its default.
/// </summary>
public static class JobWriter
{
    private const int FlushBytes = 1 << 16;

    public static void Write(Job job, Stream destination, bool indented = false)
    {
        using var json = new Utf8JsonWriter(
            destination,
            new JsonWriterOptions { Indented = indented, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });
        json.WriteStartObject();
        json.Text("name", job.Name);
        json.Objects("norms", job.Norms, WriteNorm);
        WriteRelations(json, job.Relations);
        json.Text("representation", job.Representation?.ToString().ToLowerInvariant());
        json.Number("budget", job.Budget);
        if (job.GroupBudgets.Count > 0)
        {
            json.Map("groupBudgets", job.GroupBudgets.OrderBy(entry => entry.Key, StringComparer.Ordinal), (key, value) => json.Number(key, value));
        }

        json.Lists("values", job.Values, unwrapSingles: true);
        if (job.Weights is { } weights)
        {
            json.WriteStartObject("weights");
            json.Number("representation", weights.Representation);
            json.Number("cost", weights.Cost);
            json.Number("values", weights.Values);
            json.WriteEndObject();
        }

        WriteOptions(json, job.Options);
        WriteSource(json, job.Source);
        json.WriteEndObject();
    }

    /// <summary>Identifies the job's content, whatever file it was read from.</summary>
    public static string Hash(Job job)
    {
        using var sha = SHA256.Create();
        using (var stream = new CryptoStream(Stream.Null, sha, CryptoStreamMode.Write))
        {
            Write(job with { Source = null }, stream);
        }

        return "sha256:" + Convert.ToHexStringLower(sha.Hash!);
    }

    private static void WriteNorm(Utf8JsonWriter json, Norm norm)
    {
        json.Text("id", norm.Id);
        json.Text("title", norm.Title);
        json.Text("description", norm.Description);
        json.Text("url", norm.Url);
        json.Text("operator", norm.Operator?.ToString().ToLowerInvariant());
        json.Text("addressee", norm.Addressee);
        json.Text("action", norm.Action);
        json.Number("cost", norm.Cost);
        json.Number("support", norm.Support);
        json.Number("power", norm.Power);
        json.Texts("promotes", norm.Promotes);
        json.Texts("demotes", norm.Demotes);
        json.Texts("groups", norm.Groups);
        json.Flag("inForce", norm.InForce);
        json.Flag("officialWinner", norm.OfficialWinner);
    }

    private static void WriteRelations(Utf8JsonWriter json, Relations relations)
    {
        json.WriteStartObject("relations");
        json.Lists("generalises", relations.Generalises);
        json.Lists("exclusive", relations.Exclusive);
        json.Lists("substitutable", relations.Substitutable);
        json.WriteEndObject();
    }

    private static void WriteOptions(Utf8JsonWriter json, JobOptions options)
    {
        json.WriteStartObject("options");
        json.Number("timeLimitSeconds", options.TimeLimitSeconds == JobOptions.DefaultTimeLimitSeconds ? null : options.TimeLimitSeconds);
        json.Flag("siblingRule", options.SiblingRule, usual: true);
        json.Text("inForce", options.InForce == InForcePolicy.Replaceable ? "replaceable" : null);
        json.Texts("require", options.Require);
        json.Texts("forbid", options.Forbid);
        json.Number("alternatives", options.Alternatives == 0 ? null : options.Alternatives);
        json.Flag("breakTies", options.BreakTies);
        if (options.Sweep.Count > 0)
        {
            json.WriteStartArray("sweep");
            foreach (var budget in options.Sweep)
            {
                json.WriteNumberValue(Decimals.Trim(budget));
            }

            json.WriteEndArray();
        }

        json.WriteEndObject();
    }

    private static void WriteSource(Utf8JsonWriter json, JobSource? source)
    {
        if (source is null)
        {
            return;
        }

        json.WriteStartObject("source");
        json.Text("format", source.Format);
        json.Map("columns", source.Columns, json.Text);
        json.Number("rows", source.Rows);
        json.Map("leftOut", source.LeftOut, (reason, count) => json.Number(reason, count));
        if (source.Warnings is { Count: > 0 } warnings)
        {
            json.Objects("warnings", warnings, WriteDiagnostic);
        }

        json.WriteEndObject();
    }

    private static void WriteDiagnostic(Utf8JsonWriter json, Diagnostic diagnostic)
    {
        json.Text("code", diagnostic.Code);
        json.Text("path", diagnostic.Path);
        json.Text("message", diagnostic.Message);
        json.Text("value", diagnostic.Value);
        json.Text("file", diagnostic.File);
        json.Number("row", diagnostic.Row);
        json.Text("column", diagnostic.Column);
    }

    private static void Objects<T>(this Utf8JsonWriter json, string name, IReadOnlyList<T> items, Action<Utf8JsonWriter, T> write)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            json.WriteStartObject();
            write(json, item);
            json.WriteEndObject();
            json.FlushIfFull();
        }

        json.WriteEndArray();
    }

    private static void Map<T>(this Utf8JsonWriter json, string name, IEnumerable<KeyValuePair<string, T>>? entries, Action<string, T> write)
    {
        if (entries is null)
        {
            return;
        }

        json.WriteStartObject(name);
        foreach (var (key, value) in entries)
        {
            write(key, value);
        }

        json.WriteEndObject();
    }

    private static void Lists(this Utf8JsonWriter json, string name, IReadOnlyList<IReadOnlyList<string>> lists, bool unwrapSingles = false)
    {
        if (lists.Count == 0)
        {
            return;
        }

        json.WriteStartArray(name);
        foreach (var list in lists)
        {
            if (unwrapSingles && list.Count == 1)
            {
                json.WriteStringValue(list[0]);
            }
            else
            {
                json.TextArray(list);
            }

            json.FlushIfFull();
        }

        json.WriteEndArray();
    }

    private static void Texts(this Utf8JsonWriter json, string name, IReadOnlyList<string> texts)
    {
        if (texts.Count > 0)
        {
            json.WritePropertyName(name);
            json.TextArray(texts);
        }
    }

    private static void TextArray(this Utf8JsonWriter json, IReadOnlyList<string> texts)
    {
        json.WriteStartArray();
        for (var i = 0; i < texts.Count; i++)
        {
            json.WriteStringValue(texts[i]);
        }

        json.WriteEndArray();
    }

    private static void Text(this Utf8JsonWriter json, string name, string? text)
    {
        if (text is not null)
        {
            json.WriteString(name, text);
        }
    }

    private static void Number(this Utf8JsonWriter json, string name, decimal? number)
    {
        if (number is { } value)
        {
            json.WriteNumber(name, Decimals.Trim(value));
        }
    }

    private static void Flag(this Utf8JsonWriter json, string name, bool flag, bool usual = false)
    {
        if (flag != usual)
        {
            json.WriteBoolean(name, flag);
        }
    }

    private static void FlushIfFull(this Utf8JsonWriter json)
    {
        if (json.BytesPending > FlushBytes)
        {
            json.Flush();
        }
    }
}
