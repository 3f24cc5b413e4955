using System.Buffers;
using System.Runtime.InteropServices;
using System.Text.Json;
using NormCloud.Formats.Basics;
using NormCloud.Formats.Containers;
using NormCloud.Formats.Reading;

namespace NormCloud.Formats.Json;

/// <summary>JSON merge patch (RFC 7396). What the patch leaves alone is copied byte for byte.</summary>
internal static class MergePatch
{
    public static ReadOnlyMemory<byte> Apply(ReadOnlyMemory<byte> target, InputFile patch, ReadContext context)
    {
        try
        {
            using var original = JsonDocument.Parse(target);
            using var changes = JsonDocument.Parse(TextDecoding.ToUtf8(patch, context), new JsonDocumentOptions { MaxDepth = JsonCursor.MaxDepth, AllowDuplicateProperties = false });
            if (changes.RootElement.ValueKind != JsonValueKind.Object)
            {
                throw RefusedException.Invalid("wrong-type", Place.At(""), "A patch is an object with the fields to change, such as {\"budget\": 200000}.");
            }

            var merged = new ArrayBufferWriter<byte>(target.Length + patch.Content.Length);
            using (var writer = new Utf8JsonWriter(merged))
            {
                Merge(original.RootElement, changes.RootElement, writer);
            }

            return merged.WrittenCount <= Math.Max(context.Limits.MaxBodyBytes, target.Length + (1L << 20))
                ? merged.WrittenMemory
                : throw RefusedException.TooLarge(Place.In(patch.Name), context.Limits.MaxBodyBytes, "bytes");
        }
        catch (JsonException broken)
        {
            throw JobReader.Broken(broken, patch.Name);
        }
        catch (InvalidOperationException)
        {
            throw RefusedException.Unreadable("bad-encoding", Place.In(patch.Name), "A \\u escape in a name holds half of a character. Write the whole character, or remove it.");
        }
    }

    // The recursion is no deeper than the parser allowed.
    private static void Merge(JsonElement target, JsonElement patch, Utf8JsonWriter writer)
    {
        if (patch.ValueKind != JsonValueKind.Object)
        {
            Copy(patch, writer);
            return;
        }

        var untouched = new OrderedDictionary<string, JsonElement>();
        if (target.ValueKind == JsonValueKind.Object)
        {
            foreach (var field in target.EnumerateObject())
            {
                untouched[field.Name] = field.Value;
            }
        }

        writer.WriteStartObject();
        foreach (var field in patch.EnumerateObject())
        {
            untouched.TryGetValue(field.Name, out var old);
            untouched[field.Name] = default;
            if (field.Value.ValueKind != JsonValueKind.Null)
            {
                writer.WritePropertyName(field.Name);
                Merge(old, field.Value, writer);
            }
        }

        foreach (var (name, value) in untouched.Where(field => field.Value.ValueKind != JsonValueKind.Undefined))
        {
            writer.WritePropertyName(name);
            Copy(value, writer);
        }

        writer.WriteEndObject();
    }

    private static void Copy(JsonElement value, Utf8JsonWriter writer) => writer.WriteRawValue(JsonMarshal.GetRawUtf8Value(value), skipInputValidation: true);
}
