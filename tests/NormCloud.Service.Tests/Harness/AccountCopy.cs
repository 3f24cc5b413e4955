using System.Text.Json;
using Azure.Data.Tables;
using Azure.Storage.Blobs.Models;

namespace NormCloud.Service.Tests.Harness;

/// <summary>A storage account as one format version wrote it. Its file must never be written again: a new format gets a file of its own.</summary>
internal sealed record AccountCopy(AccountCopy.Row[] Rows, AccountCopy.Blob[] Blobs, AccountCopy.Message[]? Messages)
{
    public static async Task RestoreAsync(int version, StoredData stored, string variant = "")
    {
        var json = await File.ReadAllTextAsync(Checkout.PathOf($"tests/NormCloud.Service.Tests/Storage/version{version}{variant}.json"));
        var copy = JsonSerializer.Deserialize<AccountCopy>(json, JsonSerializerOptions.Web)!;
        foreach (var (name, cells) in copy.Rows)
        {
            var table = stored.Tables.GetTableClient(name);
            await table.CreateIfNotExistsAsync();
            await table.AddEntityAsync(new TableEntity(cells.ToDictionary(cell => cell.Key, cell => ValueOf(cell.Value))));
        }

        await stored.Inputs.CreateAsync();
        foreach (var (name, metadata, content) in copy.Blobs)
        {
            await stored.Inputs.GetBlobClient(name).UploadAsync(new BinaryData(content), new BlobUploadOptions { Metadata = metadata });
        }

        foreach (var (queue, text) in copy.Messages ?? [])
        {
            await stored.SendMessageAsync(queue, text);
        }
    }

    private static object ValueOf(JsonElement cell) => cell.ValueKind switch
    {
        JsonValueKind.String => cell.GetString()!,
        JsonValueKind.Number => cell.GetInt32(),
        JsonValueKind.Object when cell.TryGetProperty("double", out var number) => number.GetDouble(),
        JsonValueKind.Object when cell.TryGetProperty("time", out var time) => time.GetDateTimeOffset(),
        JsonValueKind.Object => cell.GetProperty("binary").GetBytesFromBase64(),
        _ => cell.GetBoolean(),
    };

    internal sealed record Row(string Table, Dictionary<string, JsonElement> Cells);

    internal sealed record Blob(string Name, Dictionary<string, string> Metadata, byte[] Content);

    internal sealed record Message(string Queue, string Text);
}
