using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;
using NormCloud.Core.Validation;
using NormCloud.Formats;
using NormCloud.Service.Jobs;

namespace NormCloud.Service.Http;

/// <summary>An RFC 9457 problem document. Programs tell problems apart by <paramref name="Code"/>.</summary>
public sealed record ProblemDocument(string Type, string Title, int Status, string Detail, string Code)
{
    public IReadOnlyList<Diagnostic>? Errors { get; init; }

    public IReadOnlyList<Diagnostic>? Warnings { get; init; }
}

/// <summary>Ends a request with a problem document.</summary>
internal sealed class ProblemException(int status, string code, string detail) : Exception(detail)
{
    public (string Name, string Value)? Header { get; init; }

    public IReadOnlyList<Diagnostic>? Errors { get; init; }

    public IReadOnlyList<Diagnostic>? Warnings { get; init; }

    public async Task WriteAsync(HttpContext http)
    {
        if (http.Response.HasStarted)
        {
            // Half an answer must not pass for a whole one.
            http.Abort();
            return;
        }

        http.Response.Headers.Clear();
        if (Header is var (name, value))
        {
            http.Response.Headers[name] = value;
        }

        var document = new ProblemDocument("about:blank", ReasonPhrases.GetReasonPhrase(status), status, Message, code) { Errors = Errors, Warnings = Warnings };
        await http.WriteDocumentAsync(document, status, "application/problem+json");
    }
}

/// <summary>Every way in which the API says no.</summary>
internal static class Problems
{
    public static ProblemException Refused(IntakeResult intake)
    {
        var (status, code) = intake.Refusal switch
        {
            Refusal.Unreadable => (400, "unreadable"),
            Refusal.TooLarge => (413, "too-large"),
            _ => (422, "invalid"),
        };
        return new(status, code, Summary(intake.Errors)) { Errors = intake.Errors, Warnings = intake.Warnings };
    }

    public static ProblemException Invalid(IReadOnlyList<Diagnostic> errors) => new(422, "invalid", Summary(errors)) { Errors = errors };

    public static ProblemException Unreadable(string detail) => new(400, "unreadable", detail) { Errors = [new("bad-body", "", detail)] };

    public static ProblemException BadParameter(string detail) => new(400, "bad-parameter", detail);

    public static ProblemException NoKey() => new(401, "no-valid-key", "Send a key that has not been revoked, as \"Authorization: Bearer KEY\".")
    {
        Header = (HeaderNames.WWWAuthenticate, "Bearer"),
    };

    public static ProblemException Foreign() =>
        new(403, "foreign-origin", "Without keys this service answers only its own machine, as localhost or a loopback address, and no other site's pages.");

    public static ProblemException NoRoute() => new(404, "no-route", $"Nothing is here. {Api.Prefix}/openapi.json lists the routes.");

    public static ProblemException NoJob() => new(404, "no-job", "You have no job with this id. It may have been deleted, or have expired.");

    public static ProblemException NotPublished() => new(404, "not-published", "Nothing is published at this address. It may have been withdrawn.");

    public static ProblemException WrongMethod(IEnumerable<string> allowed) => new(405, "wrong-method", $"This path takes {string.Join(" or ", allowed)}.")
    {
        Header = (HeaderNames.Allow, string.Join(", ", allowed)),
    };

    public static ProblemException NotAcceptable() =>
        new(406, "not-acceptable", $"A result is application/json, {ResultExport.CsvMediaType} or {ResultExport.XlsxMediaType}.");

    public static ProblemException NoResult(JobRecord job) => job.IsFinished
        ? new(409, "no-result", job.Error?.Message ?? "The job was canceled before it had anything to keep, so it has no result.")
        : new(409, "not-finished", $"The job is {Documents.NameOf(job.AsShown.State)}. Ask again once it has finished.") { Header = RetryAfter("1") };

    public static ProblemException NoDecisions() => new(409, "no-result", "This job lists suggestions, so it has no decisions.");

    public static ProblemException TooLarge(long limit) =>
        TooLarge($"The body is larger than {limit} bytes, counted after inflating. Leave out descriptions, or ask the operator for a higher limit.");

    public static ProblemException TooLarge(string detail) => new(413, "too-large", detail) { Errors = [new(JobLimits.ErrorCode, "", detail)] };

    public static ProblemException UnknownEncoding() => new(415, "unknown-encoding", "Content-Encoding must be gzip, or be left out.")
    {
        Header = (HeaderNames.AcceptEncoding, "gzip"),
    };

    public static ProblemException KeyReused(string earlierJobId) =>
        new(422, "idempotency-key-reused", $"This Idempotency-Key made job {earlierJobId} from a different request. Use a new key for a new job.");

    public static ProblemException OverQuota(int quota) =>
        new(429, "over-quota", $"You have {quota} unfinished jobs, which is the most allowed. Wait for one, or cancel one.") { Header = RetryAfter("10") };

    public static ProblemException Internal() => new(500, "internal", "The service failed. The operator's log has the cause.");

    public static ProblemException StorageUnavailable() =>
        new(503, "storage-unavailable", "The service cannot reach its storage. Try again shortly.") { Header = RetryAfter("5") };

    private static string Summary(IReadOnlyList<Diagnostic> errors) =>
        errors[0].Message + (errors.Count > 1 ? $" See errors for {errors.Count - 1} more." : "");

    private static (string, string) RetryAfter(string seconds) => (HeaderNames.RetryAfter, seconds);
}
