using System.Globalization;
using System.Text.Json;
using Azure;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;
using NormCloud.Core.Jobs;
using NormCloud.Core.Results;
using NormCloud.Formats;
using NormCloud.Service.Jobs;

namespace NormCloud.Service.Storage;

/// <summary>Each job's canonical JSON, and for a what-if its own copy of what the original selected.</summary>
internal sealed class InputStore(StorageAccount account)
{
    private const string ContainerName = "normcloud-inputs";
    private const string JobBlob = "job.json.gz";
    private const string BaselineBlob = "baseline.json.gz";

    private readonly Provisioned<BlobContainerClient> container = account.Container(ContainerName);

    public Task WriteJobAsync(JobKey key, Job job) => WriteAsync(key, JobBlob, stream => JobWriter.Write(job, stream));

    public Task WriteBaselineAsync(JobKey key, Alternative baseline) =>
        WriteAsync(key, BaselineBlob, stream => JsonSerializer.Serialize(stream, baseline, Documents.Json));

    /// <summary>Null if the job has been erased.</summary>
    public Task<byte[]?> ReadJobAsync(JobKey key) => ReadAsync(key, JobBlob);

    public async Task<Alternative?> ReadBaselineAsync(JobKey key) =>
        await ReadAsync(key, BaselineBlob) is { } json ? JsonSerializer.Deserialize<Alternative>(json, Documents.Json) : null;

    public async Task EraseAsync(JobKey key)
    {
        await (await BlobAsync(key, JobBlob)).DeleteIfExistsAsync();
        await (await BlobAsync(key, BaselineBlob)).DeleteIfExistsAsync();
    }

    private async Task<BlobClient> BlobAsync(JobKey key, string name) => (await container.GetAsync()).GetBlobClient($"{key}/{name}");

    private async Task WriteAsync(JobKey key, string name, Action<Stream> write)
    {
        var options = new BlobUploadOptions
        {
            HttpHeaders = new() { ContentType = "application/gzip" },
            Metadata = new Dictionary<string, string> { [StoredFormat.Property] = StoredFormat.Version.ToString(CultureInfo.InvariantCulture) },
        };
        await (await BlobAsync(key, name)).UploadAsync(new BinaryData(Gzip.Pack(write)), options);
    }

    private async Task<byte[]?> ReadAsync(JobKey key, string name)
    {
        try
        {
            var blob = (await (await BlobAsync(key, name)).DownloadContentAsync()).Value;
            var stated = blob.Details.Metadata.TryGetValue(StoredFormat.Property, out var text) ? text : null;
            StoredFormat.Check(int.TryParse(stated, CultureInfo.InvariantCulture, out var version) ? version : null);
            return Gzip.Unpack(blob.Content.ToArray());
        }
        catch (RequestFailedException error) when (error.Status == 404)
        {
            return null;
        }
    }
}
