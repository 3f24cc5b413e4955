using System.Diagnostics.CodeAnalysis;
using Azure.Storage.Queues;
using NormCloud.Service.Jobs;

namespace NormCloud.Service.Storage;

/// <summary>A message only says "look at this job". The job's row holds the truth, so a message may be lost or doubled.</summary>
[SuppressMessage("Naming", "CA1711", Justification = "It is a queue, though not a collection.")]
public sealed class JobQueue(StorageAccount account)
{
    public const string Name = "normcloud-jobs";
    public const string PoisonName = Name + "-poison";

    private readonly Provisioned<QueueClient> queue = account.Queue(Name);

    internal async Task SendAsync(JobKey key) => await (await queue.GetAsync()).SendMessageAsync(key.ToString());
}
