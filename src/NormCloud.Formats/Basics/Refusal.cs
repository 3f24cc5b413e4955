namespace NormCloud.Formats;

public enum Refusal
{
    /// <summary>Empty, damaged or in no known format: HTTP 400.</summary>
    Unreadable,

    /// <summary>Past one of the limits: HTTP 413.</summary>
    TooLarge,

    /// <summary>Readable, but not a valid job: HTTP 422.</summary>
    Invalid,
}
