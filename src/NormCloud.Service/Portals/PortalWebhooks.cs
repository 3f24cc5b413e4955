using System.Security.Cryptography;
using System.Text;
using Azure.Data.Tables;
using NormCloud.Service.Storage;

namespace NormCloud.Service.Portals;

/// <summary>Where a portal hears of its finished jobs, signed to the Standard Webhooks convention.</summary>
/// <param name="Secret">"whsec_" and the signing key in base64.</param>
public sealed record Webhook(string Portal, Uri Url, string Secret)
{
    internal const string SecretPrefix = "whsec_";

    internal string Sign(string id, string timestamp, string body) => "v1," + Convert.ToBase64String(
        HMACSHA256.HashData(Convert.FromBase64String(Secret[SecretPrefix.Length..]), Encoding.UTF8.GetBytes($"{id}.{timestamp}.{body}")));
}

/// <summary>At most one webhook for each portal. Only the operator sets them, so no caller can aim the service at an address.</summary>
public sealed class PortalWebhooks(StorageAccount account)
{
    private const string Partition = "webhooks";
    private const string UrlColumn = "Url";
    private const string SecretColumn = "Secret";

    private readonly Table table = account.Table(PortalKeys.TableName);

    /// <summary>Replaces any earlier one, and its secret with it.</summary>
    /// <exception cref="SettingsException">The name or the URL cannot be used.</exception>
    public async Task<Webhook> SetAsync(string portal, string url)
    {
        if (!Uri.TryCreate(url, UriKind.Absolute, out var uri) || !(uri.Scheme == Uri.UriSchemeHttps || (uri.Scheme == Uri.UriSchemeHttp && uri.IsLoopback)))
        {
            throw new SettingsException("A webhook's URL must start with https://, or with http:// on this machine's loopback address.");
        }

        var row = Table.NewRow(Partition, PortalName.Checked(portal));
        (row[UrlColumn], row[SecretColumn]) = (uri.AbsoluteUri, Webhook.SecretPrefix + Convert.ToBase64String(RandomNumberGenerator.GetBytes(32)));
        await table.PutAsync(row);
        return WebhookOf(row);
    }

    /// <summary>False if the portal had none.</summary>
    public Task<bool> RemoveAsync(string portal) => table.DeleteAsync(Partition, PortalName.Checked(portal));

    public async Task<IReadOnlyList<Webhook>> ListAsync() => await table.RangeAsync(Partition, "").Select(WebhookOf).ToListAsync();

    internal async Task<Webhook?> FindAsync(string portal) => await table.FindAsync(Partition, portal) is { } row ? WebhookOf(row) : null;

    private static Webhook WebhookOf(TableEntity row) => new(row.RowKey, new Uri(row.GetString(UrlColumn)), row.GetString(SecretColumn));
}
