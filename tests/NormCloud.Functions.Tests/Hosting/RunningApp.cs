using Azure.Storage.Queues;
using NormCloud.Service;
using NormCloud.Service.Portals;
using NormCloud.Service.Storage;
using NormCloud.Testing;

[assembly: AssemblyFixture(typeof(AzuriteFixture))]

namespace NormCloud.Functions.Tests.Hosting;

/// <summary>An app on an empty storage account, shared by the tests of one class.</summary>
public sealed class RunningApp(AzuriteFixture azurite) : IAsyncLifetime
{
    public const string PortalName = "portal";

    private string? key;

    public string Storage { get; } = azurite.NewAccount();

    public StorageAccount Account => StorageAccount.FromConnectionString(Storage, new ServiceOptions { StorageTimeoutSeconds = 60 });

    public FunctionsApp App { get; private set; } = null!;

    /// <summary>Carries a portal's key.</summary>
    public HttpClient Portal { get; private set; } = null!;

    public (string Name, string Value)[] Settings { get; init; } = [];

    /// <summary>An app for one test.</summary>
    public static async Task<RunningApp> StartAsync(AzuriteFixture azurite, params (string Name, string Value)[] settings)
    {
        var running = new RunningApp(azurite) { Settings = settings };
        await running.InitializeAsync();
        return running;
    }

    public async ValueTask InitializeAsync()
    {
        // A loaded machine must not pass for storage that is down.
        App = await FunctionsApp.StartAsync(Storage, [("NormCloud__StorageTimeoutSeconds", "60"), .. Settings]);
        key ??= (await new PortalKeys(Account, TimeProvider.System).CreateAsync(PortalName)).Key;
        Portal = App.Client(key);
    }

    /// <summary>Kills the app if it still runs, and starts another on the same storage.</summary>
    public async Task RestartAsync()
    {
        await DisposeAsync();
        await InitializeAsync();
    }

    /// <summary>Takes the messages that are due off a queue, decoded as the host decodes them.</summary>
    public async Task<string[]> TakeMessagesAsync(string name = JobQueue.Name)
    {
        var queue = new QueueClient(Storage, name, new() { MessageEncoding = QueueMessageEncoding.Base64 });
        var messages = await queue.ExistsAsync() ? (await queue.ReceiveMessagesAsync(maxMessages: 32, TimeSpan.FromHours(1))).Value : [];
        return [.. messages.Select(message => message.Body.ToString())];
    }

    /// <summary>Fires the queue triggers until no queue has a message that is due.</summary>
    public async Task DeliverAllAsync()
    {
        var queues = App.Triggers.Values.Select(trigger => (string?)trigger["queueName"]).OfType<string>().ToList();
        for (var delivered = true; delivered;)
        {
            delivered = false;
            foreach (var queue in queues.TakeWhile(_ => !App.IsTerminating))
            {
                foreach (var message in await TakeMessagesAsync(queue))
                {
                    await App.DeliverAsync(queue, message);
                    delivered = true;
                }
            }
        }
    }

    public async ValueTask DisposeAsync()
    {
        Portal?.Dispose();
        await (App?.DisposeAsync() ?? ValueTask.CompletedTask);
    }
}
