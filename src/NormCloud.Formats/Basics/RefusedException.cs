namespace NormCloud.Formats.Basics;

/// <summary>Ends reading at a fault that nothing can be read past. The pipeline turns it into a refusal.</summary>
internal sealed class RefusedException(Refusal refusal, Diagnostic cause) : Exception(cause.Message)
{
    public Refusal Refusal => refusal;

    public Diagnostic Cause => cause;

    public static RefusedException Unreadable(string code, Place place, string message) => new(Refusal.Unreadable, place.Report(code, message));

    public static RefusedException Invalid(string code, Place place, string message, string? value = null) =>
        new(Refusal.Invalid, place.Report(code, message, value));

    public static RefusedException UnknownFormat(string file) => Unreadable(
        "unknown-format",
        Place.In(file),
        "The format is not one that can be read. Give a JSON job, a CSV or xlsx table with a header row, a Decidim zip or a Pabulib file.");

    public static RefusedException TooLarge(Place place, long most, string noun) =>
        new(Refusal.TooLarge, place.Report(JobLimits.ErrorCode, $"The input has more than the {Prose.Amount(most)} {noun} that are allowed. Send less."));
}
