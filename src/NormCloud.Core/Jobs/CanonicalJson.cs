using System.Text.Json;

namespace NormCloud.Core.Jobs;

/// <summary>Writes fields so that equal jobs give equal bytes: a default is left out, and a number has no trailing zeros.</summary>
internal static class CanonicalJson
{
    private const int FlushBytes = 1 << 16;

    public static void Member<T>(this Utf8JsonWriter json, string name, T? member, T? usual = null)
        where T : struct, Enum
    {
        if (member is { } stated && !stated.Equals(usual))
        {
            json.WriteString(name, JsonNamingPolicy.KebabCaseLower.ConvertName(stated.ToString()));
        }
    }

    public static void Objects<T>(this Utf8JsonWriter json, string name, IReadOnlyList<T> items, Action<Utf8JsonWriter, T> write)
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

    public static void Map<T>(this Utf8JsonWriter json, string name, IEnumerable<KeyValuePair<string, T>>? entries, Action<string, T> write)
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

    public static void Lists(this Utf8JsonWriter json, string name, IReadOnlyList<IReadOnlyList<string>> lists, bool unwrapSingles = false)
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

    public static void Texts(this Utf8JsonWriter json, string name, IReadOnlyList<string> texts)
    {
        if (texts.Count > 0)
        {
            json.WritePropertyName(name);
            json.TextArray(texts);
        }
    }

    public static void TextArray(this Utf8JsonWriter json, IReadOnlyList<string> texts)
    {
        json.WriteStartArray();
        for (var i = 0; i < texts.Count; i++)
        {
            json.WriteStringValue(texts[i]);
        }

        json.WriteEndArray();
    }

    public static void Text(this Utf8JsonWriter json, string name, string? text)
    {
        if (text is not null)
        {
            json.WriteString(name, text);
        }
    }

    public static void Number(this Utf8JsonWriter json, string name, decimal? number)
    {
        if (number is { } value)
        {
            json.WriteNumber(name, Decimals.Trim(value));
        }
    }

    public static void Flag(this Utf8JsonWriter json, string name, bool flag, bool usual = false)
    {
        if (flag != usual)
        {
            json.WriteBoolean(name, flag);
        }
    }

    public static void FlushIfFull(this Utf8JsonWriter json)
    {
        if (json.BytesPending > FlushBytes)
        {
            json.Flush();
        }
    }
}
