using NormCloud.Formats.Containers;
using NormCloud.Formats.Json;
using NormCloud.Formats.Options;
using NormCloud.Formats.Proposals;
using NormCloud.Formats.Reading;

namespace NormCloud.Formats;

/// <summary>The one way in: bytes and settings become a validated problem or a refusal. Bad input never throws.</summary>
public static class Intake
{
    /// <param name="file">A job in any supported format.</param>
    /// <param name="relations">A table of from, relation, to, whose entries are added to the job's.</param>
    /// <param name="settings">Names from <see cref="Setting.All"/> with their texts. They override the file.</param>
    /// <param name="limits">Held while reading, and after inflating.</param>
    public static IntakeResult Read(InputFile file, InputFile? relations, IEnumerable<KeyValuePair<string, string>> settings, JobLimits limits) =>
        Run(settings, limits, context => FormatDetection.Read(file, relations, context));

    /// <summary>Reads a file as it stands, such as a stored job.</summary>
    public static IntakeResult Read(InputFile file, JobLimits limits) => Read(file, null, [], limits);

    /// <summary>A job's JSON under a JSON merge patch (RFC 7396).</summary>
    public static IntakeResult Patch(ReadOnlyMemory<byte> jobJson, InputFile patch, JobLimits limits) =>
        Run([], limits, context => JobReader.Read(MergePatch.Apply(jobJson, Gzip.Open(patch, limits), context), patch.Name, context));

    /// <summary>A job under other settings.</summary>
    public static IntakeResult Adjust(Job job, IEnumerable<KeyValuePair<string, string>> settings, JobLimits limits) =>
        Run(settings, limits, _ => new Draft(job));

    private static IntakeResult Run(IEnumerable<KeyValuePair<string, string>> settings, JobLimits limits, Func<ReadContext, Draft> read)
    {
        var diagnostics = new DiagnosticList();
        try
        {
            var context = new ReadContext(new GivenSettings(settings, diagnostics), limits, diagnostics);
            var draft = read(context);
            draft.Job = JobOverrides.Apply(draft.Job, context);
            MissingCosts.Refuse(draft, context);
            GroupNames.WarnOfNearMisses(draft.Job, context);
            context.Settings.WarnOfUnused();
            if (draft.Validate(context) is { } problem)
            {
                return new IntakeResult(problem);
            }
        }
        catch (RefusedException refused)
        {
            // The cause goes first, where a full list cannot crowd it out.
            var all = new DiagnosticList();
            foreach (var error in diagnostics.Errors.Prepend(refused.Cause))
            {
                all.Error(error);
            }

            return new IntakeResult(refused.Refusal, all);
        }

        return new IntakeResult(diagnostics.Errors.Any(error => error.Code == JobLimits.ErrorCode) ? Refusal.TooLarge : Refusal.Invalid, diagnostics);
    }
}
