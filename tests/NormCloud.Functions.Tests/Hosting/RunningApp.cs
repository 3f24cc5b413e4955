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
    public string Storage { get; } = azurite.NewAccount();

    public (string Name, string Value)[] Settings { get; init; } = [];

    public FunctionsApp App { get; private set; } = null!;

    /// <summary>Carries a portal's key.</summary>
    public HttpClient Portal { get; private set; } = null!;

    public QueueClient Queue => new(Storage, JobQueue.Name, new() { MessageEncoding = QueueMessageEncoding.Base64 });

    public async ValueTask InitializeAsync()
    {
        // A loaded machine must not pass for storage that is down.
        App = await FunctionsApp.StartAsync(Storage, [("NormCloud__StorageTimeoutSeconds", "60"), .. Settings]);
        var keys = new PortalKeys(StorageAccount.FromConnectionString(Storage, new ServiceOptions { StorageTimeoutSeconds = 60 }), TimeProvider.System);
        Portal = App.Client((await keys.CreateAsync("portal")).Key);
    }

    /// <summary>Takes every message off the job queue, decoded as the host decodes it.</summary>
    public async Task<string[]> TakeMessagesAsync()
    {
        var messages = (await Queue.ReceiveMessagesAsync(maxMessages: 32)).Value;
        await Queue.ClearMessagesAsync();
        return [.. messages.Select(message => message.Body.ToString())];
    }

    public async Task SolveQueuedAsync()
    {
        foreach (var message in await TakeMessagesAsync())
        {
            await App.DeliverAsync(JobQueue.Name, message);
        }
    }

    public async ValueTask DisposeAsync()
    {
        Portal?.Dispose();
        await (App?.DisposeAsync() ?? ValueTask.CompletedTask);
    }
}
