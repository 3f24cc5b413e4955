using Azure.Core;
using Azure.Core.Pipeline;
using Azure.Data.Tables;
using Azure.Identity;
using Azure.Storage.Blobs;
using Azure.Storage.Queues;
using Microsoft.Extensions.Configuration;

namespace NormCloud.Service.Storage;

/// <summary>The clients of one storage account. Making one opens no connection.</summary>
public sealed class StorageAccount
{
    /// <summary>The Functions host's own setting, so that its queue trigger and this code cannot disagree.</summary>
    public const string SettingName = "AzureWebJobsStorage";

    private const string BlobUri = "blobServiceUri";
    private const string QueueUri = "queueServiceUri";
    private const string TableUri = "tableServiceUri";
    private const string Credential = "credential";
    private const string ClientId = "clientId";
    private const string ManagedIdentity = "managedidentity";

    private readonly BlobServiceClient blobs;
    private readonly QueueServiceClient queues;
    private readonly TableServiceClient tables;

    /// <param name="adjust">Lets a test step into each client's pipeline.</param>
    internal StorageAccount(string connectionString, ServiceOptions options, Action<ClientOptions>? adjust = null)
    {
        var (blob, queue, table) = ClientOptionsFor(options, adjust);
        (blobs, queues, tables) = (new(connectionString, blob), new(connectionString, queue), new(connectionString, table));
    }

    private StorageAccount(Func<string, Uri> endpoint, TokenCredential credential, ServiceOptions options)
    {
        var (blob, queue, table) = ClientOptionsFor(options, adjust: null);
        blobs = new(endpoint(BlobUri), credential, blob);
        queues = new(endpoint(QueueUri), credential, queue);
        tables = new(endpoint(TableUri), credential, table);
    }

    /// <summary>The settings that stand in for a connection string where shared keys are off.</summary>
    public static IReadOnlyList<string> IdentitySettingNames { get; } =
        [.. new[] { BlobUri, QueueUri, TableUri, Credential, ClientId }.Select(name => $"{SettingName}__{name}")];

    /// <exception cref="SettingsException">It is not a connection string for blobs, queues and tables.</exception>
    public static StorageAccount FromConnectionString(string connectionString, ServiceOptions options)
    {
        try
        {
            return new(connectionString, options);
        }
        catch (Exception error) when (error is FormatException or ArgumentException or InvalidOperationException)
        {
            throw new SettingsException("The storage connection string cannot be read. It must give an account with blobs, queues and tables.");
        }
    }

    /// <summary>An account of Azure's public cloud, as whoever is signed in to the az or azd command.</summary>
    /// <exception cref="SettingsException">The name is not that of a storage account.</exception>
    public static StorageAccount AsSignedInOperator(string name, ServiceOptions options)
    {
        if (name.Length is < 3 or > 24 || !name.All(letter => char.IsAsciiLetterLower(letter) || char.IsAsciiDigit(letter)))
        {
            throw new SettingsException("A storage account's name is 3 to 24 lower-case letters and digits.");
        }

        return new(
            setting => new Uri($"https://{name}.{setting switch { BlobUri => "blob", QueueUri => "queue", _ => "table" }}.core.windows.net"),
            new ChainedTokenCredential(new AzureDeveloperCliCredential(), new AzureCliCredential()),
            options);
    }

    internal static StorageAccount From(IConfiguration configuration, ServiceOptions options)
    {
        var section = configuration.GetSection(SettingName);
        if (!string.IsNullOrEmpty(section.Value))
        {
            return FromConnectionString(section.Value, options);
        }

        // Never the default credential, which probes for a metadata service wherever it runs.
        if (!string.Equals(section[Credential], ManagedIdentity, StringComparison.OrdinalIgnoreCase))
        {
            throw new SettingsException($"Set {SettingName} to a connection string, or {SettingName}__{Credential} to {ManagedIdentity}.");
        }

        var identity = section[ClientId] is { Length: > 0 } id ? ManagedIdentityId.FromUserAssignedClientId(id) : ManagedIdentityId.SystemAssigned;
        return new(
            setting => Uri.TryCreate(section[setting], UriKind.Absolute, out var uri)
                ? uri
                : throw new SettingsException($"Set {SettingName}__{setting} to the address of that service of the storage account."),
            new ManagedIdentityCredential(identity),
            options);
    }

    internal Provisioned<BlobContainerClient> Container(string name) => new(blobs.GetBlobContainerClient(name), client => client.CreateIfNotExistsAsync());

    internal Provisioned<QueueClient> Queue(string name) => new(queues.GetQueueClient(name), client => client.CreateIfNotExistsAsync());

    internal Table Table(string name) => new(new(tables.GetTableClient(name), client => client.CreateIfNotExistsAsync()));

    private static (BlobClientOptions, QueueClientOptions, TableClientOptions) ClientOptionsFor(ServiceOptions options, Action<ClientOptions>? adjust)
    {
        return (
            Impatient(new BlobClientOptions(), options.StorageTimeoutSeconds * 10),
            Impatient(new QueueClientOptions { MessageEncoding = QueueMessageEncoding.Base64 }, options.StorageTimeoutSeconds),
            Impatient(new TableClientOptions(), options.StorageTimeoutSeconds));

        // The SDK's defaults would keep a caller waiting for minutes when storage is down.
        T Impatient<T>(T client, double timeoutSeconds)
            where T : ClientOptions
        {
            client.Retry.NetworkTimeout = TimeSpan.FromSeconds(timeoutSeconds);
            client.RetryPolicy = new BriefRetries();
            client.Diagnostics.IsLoggingEnabled = false;
            adjust?.Invoke(client);
            return client;
        }
    }

    /// <summary>The SDK's own retries, but none after a timeout, which would triple the wait on storage that hangs.</summary>
    private sealed class BriefRetries() : RetryPolicy(2, DelayStrategy.CreateExponentialDelayStrategy(TimeSpan.FromMilliseconds(200)))
    {
        protected override async ValueTask<bool> ShouldRetryAsync(HttpMessage message, Exception? exception) =>
            exception is not TaskCanceledException && await base.ShouldRetryAsync(message, exception);
    }
}
