using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;
using NormCloud.Core.Validation;
using NormCloud.Service.Scheduling;

namespace NormCloud.Service.Http;

/// <summary>The header that makes a submit safe to repeat.</summary>
internal static class IdempotencyKey
{
    private const string Header = "Idempotency-Key";
    private const int Longest = 255;

    /// <param name="fingerprint">Of the request; worked out only if it has the header.</param>
    public static Idempotency? Of(HttpRequest request, Func<string> fingerprint) => request.Headers[Header] switch
    {
        [] => null,
        [{ Length: > 0 and <= Longest } key] => new(Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(key))), fingerprint()),
        _ => throw Problems.BadParameter($"Send one {Header} of 1 to {Longest} ASCII characters, such as a UUID."),
    };

    /// <summary>Only the local host passes such a key on. It is not refused there, since portals may have come to rely on it.</summary>
    public static Diagnostic? WarningOf(HttpRequest request) => Ascii.IsValid(request.Headers[Header].ToString())
        ? null
        : new(
            "non-ascii-idempotency-key",
            Header,
            $"The {Header} has characters outside ASCII. It works here, but the Azure Functions host fails such a request. Use a UUID, or percent-encode it.");
}
