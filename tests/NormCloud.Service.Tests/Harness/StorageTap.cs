using System.Collections.Concurrent;
using System.Text.Json;
using Azure;
using Azure.Core;
using Azure.Core.Pipeline;

namespace NormCloud.Service.Tests.Harness;

public enum StorageFault
{
    /// <summary>The call never reaches storage, and the SDK gives up.</summary>
    Refused,

    /// <summary>Storage carries the call out, but its answer is lost and the SDK gives up.</summary>
    Unanswered,

    /// <summary>Storage carries the call out, its answer is lost, and the SDK sends it again.</summary>
    Repeated,

    /// <summary>This call and all later ones fail, as if the process had died here.</summary>
    Dead,
}

/// <summary>Sits in the storage clients' pipelines. It records calls, injects faults, and checks the limits of Azure that Azurite does not.</summary>
internal sealed class StorageTap : HttpPipelinePolicy
{
    private int count;
    private (int At, StorageFault Fault)? plan;

    public ConcurrentQueue<string> Calls { get; } = new();

    public ConcurrentQueue<string> Breaches { get; } = new();

    /// <summary>Awaited before each call, which it is given as method and URL.</summary>
    public Func<string, Task>? Before { get; set; }

    public void Attach(ClientOptions client) => client.AddPolicy(this, HttpPipelinePosition.PerCall);

    /// <summary>Does something just before the next call whose URL holds a text.</summary>
    public void Once(string text, Func<Task> act) => Before = call =>
    {
        if (!call.Contains(text, StringComparison.Ordinal))
        {
            return Task.CompletedTask;
        }

        Before = null;
        return act();
    };

    /// <param name="call">Counted from 0, from now.</param>
    public void FailAt(int call, StorageFault fault) => (count, plan) = (0, (call, fault));

    /// <returns>Whether the planned fault had happened.</returns>
    public bool Heal()
    {
        var happened = count > plan?.At;
        plan = null;
        return happened;
    }

    public override async ValueTask ProcessAsync(HttpMessage message, ReadOnlyMemory<HttpPipelinePolicy> pipeline)
    {
        var call = $"{message.Request.Method} {Uri.UnescapeDataString(message.Request.Uri.PathAndQuery)}";
        Calls.Enqueue(call);
        CheckRow(message.Request);
        await (Before?.Invoke(call) ?? Task.CompletedTask);
        var number = Interlocked.Increment(ref count) - 1;
        var fault = plan is var (at, planned) && (number == at || (number > at && planned == StorageFault.Dead)) ? planned : (StorageFault?)null;
        if (fault is StorageFault.Unanswered or StorageFault.Repeated)
        {
            await ProcessNextAsync(message, pipeline);
        }

        if (fault is not (null or StorageFault.Repeated))
        {
            throw new RequestFailedException("An injected fault.");
        }

        await ProcessNextAsync(message, pipeline);
    }

    public override void Process(HttpMessage message, ReadOnlyMemory<HttpPipelinePolicy> pipeline) => throw new NotSupportedException("Storage calls are asynchronous.");

    private void CheckRow(Request request)
    {
        if (request.Method != RequestMethod.Put || !request.Uri.Path.Contains("PartitionKey", StringComparison.Ordinal))
        {
            return;
        }

        using var body = new MemoryStream();
        request.Content!.WriteTo(body, CancellationToken.None);
        var row = JsonSerializer.Deserialize<Dictionary<string, JsonElement>>(body.ToArray())!;
        var sizes = row.Where(cell => !cell.Key.Contains('@', StringComparison.Ordinal)).Select(cell =>
            row.TryGetValue($"{cell.Key}@odata.type", out var type) && type.GetString() == "Edm.Binary"
                ? cell.Value.GetBytesFromBase64().Length
                : 2 * cell.Value.ToString().Length).ToList();
        if (sizes.Max() > 64 * 1024 || sizes.Sum() > 1000 * 1024 || sizes.Count > 252 || $"{row["PartitionKey"]}{row["RowKey"]}".Any(letter => letter is < ' ' or '/' or '\\' or '#' or '?'))
        {
            Breaches.Enqueue($"Azure would refuse {request.Uri.Path}: {sizes.Count} properties of up to {sizes.Max()} bytes, {sizes.Sum()} in all.");
        }
    }
}
