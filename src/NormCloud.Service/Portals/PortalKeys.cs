using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using Azure.Data.Tables;
using NormCloud.Service.Storage;

namespace NormCloud.Service.Portals;

/// <summary>What is known of a key. Its id is the middle part of the key, and is no secret.</summary>
public sealed record KeyInfo(string Id, string Portal, DateTime CreatedAt, DateTime? RevokedAt);

/// <summary>Keys of the form nc_ID_SECRET. The secret is 256 random bits, so a plain hash is safe to store.</summary>
public sealed partial class PortalKeys(StorageAccount account, TimeProvider time)
{
    internal const string TableName = "normcloudportals";

    private const string Partition = "keys";
    private const string PortalColumn = "Portal";
    private const string HashColumn = "Sha256";
    private const string CreatedColumn = "CreatedAt";
    private const string RevokedColumn = "RevokedAt";

    private readonly Table table = account.Table(TableName);

    /// <summary>The only time that the key itself is known.</summary>
    /// <exception cref="SettingsException">The portal's name is not valid.</exception>
    public async Task<(KeyInfo Info, string Key)> CreateAsync(string portal)
    {
        var id = RandomNumberGenerator.GetHexString(16, lowercase: true);
        var key = $"nc_{id}_{RandomNumberGenerator.GetHexString(64, lowercase: true)}";
        var row = Table.NewRow(Partition, id);
        (row[PortalColumn], row[HashColumn], row[CreatedColumn]) = (PortalName.Checked(portal), Hash(key), time.GetUtcNow());
        await table.PutAsync(row);
        return (InfoOf(row), key);
    }

    public async Task<IReadOnlyList<KeyInfo>> ListAsync() =>
        await table.RangeAsync(Partition, "").Select(InfoOf).OrderBy(key => key.Portal, StringComparer.Ordinal).ThenBy(key => key.CreatedAt).ToListAsync();

    /// <summary>Takes a key's id or the key itself. Null if there is no such key.</summary>
    public async Task<KeyInfo?> RevokeAsync(string idOrKey)
    {
        var id = IdOf(idOrKey) ?? idOrKey;
        if (!IdPattern().IsMatch(id) || await table.FindAsync(Partition, id) is not { } row)
        {
            return null;
        }

        row[RevokedColumn] = row.GetDateTimeOffset(RevokedColumn) ?? time.GetUtcNow();
        await table.PutAsync(row);
        return InfoOf(row);
    }

    /// <summary>Null unless the key is valid. Nothing is cached, so a revocation holds at once on every instance.</summary>
    internal async Task<string?> PortalOfAsync(string key) =>
        IdOf(key) is { } id
        && await table.FindAsync(Partition, id) is { } row
        && CryptographicOperations.FixedTimeEquals(row.GetBinary(HashColumn), Hash(key))
        && InfoOf(row) is { RevokedAt: null } info
            ? info.Portal
            : null;

    private static string? IdOf(string key) => KeyPattern().Match(key) is { Success: true } match ? match.Groups[1].Value : null;

    private static byte[] Hash(string key) => SHA256.HashData(Encoding.ASCII.GetBytes(key));

    private static KeyInfo InfoOf(TableEntity row) => new(
        row.RowKey, row.GetString(PortalColumn), row.GetDateTimeOffset(CreatedColumn)!.Value.UtcDateTime, row.GetDateTimeOffset(RevokedColumn)?.UtcDateTime);

    [GeneratedRegex(@"\Anc_([0-9a-f]{16})_[0-9a-f]{64}\z")]
    private static partial Regex KeyPattern();

    [GeneratedRegex(@"\A[0-9a-f]{16}\z")]
    private static partial Regex IdPattern();
}
