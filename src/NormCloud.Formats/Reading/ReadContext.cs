using NormCloud.Formats.Numbers;
using NormCloud.Formats.Options;

namespace NormCloud.Formats.Reading;

/// <summary>What every reader needs: the settings, the limits and somewhere to report.</summary>
internal sealed class ReadContext(GivenSettings settings, JobLimits limits, DiagnosticList diagnostics)
{
    public GivenSettings Settings => settings;

    public bool HasRelationsFile { get; set; }

    public JobLimits Limits => limits;

    public DiagnosticList Diagnostics => diagnostics;

    /// <summary>A job with nothing but the settings, for a reader that needs to know the names of groups and values.</summary>
    public Job Stated => field ??= JobOverrides.Apply(new Job { Norms = [] }, new ReadContext(settings.Quiet(), limits, new DiagnosticList()));

    public DecimalMark? DecimalMark => settings.DecimalMark;

    public void Error(string code, Place place, string message, string? value = null) => diagnostics.Error(place.Report(code, message, value));

    public void Warn(string code, Place place, string message) => diagnostics.Warn(place.Report(code, message));
}
