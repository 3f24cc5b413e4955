using System.Globalization;
using System.Security.Cryptography;
using NormCloud.Service.Portals;

namespace NormCloud.Service.Jobs;

/// <summary>Where a job is. Every look-up includes the portal, which is what keeps portals apart.</summary>
/// <param name="Id">32 hex digits: the time of creation, then 64 random bits.</param>
internal readonly record struct JobKey(string Portal, string Id)
{
    private const int IdLength = 32;

    public static JobKey New(string portal, DateTimeOffset now) => new(portal, TimePart(now) + RandomNumberGenerator.GetHexString(IdLength / 2, lowercase: true));

    /// <summary>Sorts above the id of every job created before that time.</summary>
    public static string FirstIdAt(DateTimeOffset time) => TimePart(time).PadRight(IdLength, '0');

    public static bool IsId(string text) => text.Length == IdLength && text.All(char.IsAsciiHexDigitLower);

    /// <summary>Reads what <see cref="ToString"/> writes; null for anything else.</summary>
    public static JobKey? Parse(string text) =>
        text.Split('/') is [var portal, var id] && PortalName.IsValid(portal) && IsId(id) ? new(portal, id) : null;

    public override string ToString() => $"{Portal}/{Id}";

    private static string TimePart(DateTimeOffset time) => time.UtcTicks.ToString("x16", CultureInfo.InvariantCulture);
}
