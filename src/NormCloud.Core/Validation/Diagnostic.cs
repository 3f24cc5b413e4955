namespace NormCloud.Core.Validation;

/// <summary>An error or a warning about the input.</summary>
/// <param name="Code">Stable, in kebab case; programs may depend on it.</param>
/// <param name="Path">A JSON pointer into the job, or a place in a file.</param>
/// <param name="Message">Names the offending value and says what to do about it.</param>
public sealed record Diagnostic(string Code, string Path, string Message)
{
    public string? Value { get; init; }

    public string? File { get; init; }

    /// <summary>Counted from 1, as a spreadsheet shows it.</summary>
    public int? Row { get; init; }

    public string? Column { get; init; }
}
