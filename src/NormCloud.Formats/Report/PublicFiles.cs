using System.Text.Json;
using NormCloud.Core.Results;
using NormCloud.Formats.Report;

namespace NormCloud.Formats;

/// <summary>
/// What the public gets of a finished job: the report, and the job and result that "verify" takes.
/// They say nothing of the file that was read, nor of the job of which this one is a what-if.
/// </summary>
public sealed class PublicFiles
{
    private readonly WordedResult worded;
    private readonly Job job;
    private readonly WithheldBallots withheld;

    public PublicFiles(WordedResult result, bool withBallots)
    {
        worded = result;
        var whole = result.Problem.Job;
        job = whole with
        {
            Source = whole.Source?.Currency is { } currency ? new JobSource { Format = "json", Currency = currency } : null,
            Ballots = withBallots ? whole.Ballots : null,
        };
        if (whole.Ballots is not null && !withBallots)
        {
            // The hash covers the ballots exactly where the selection depends on them.
            withheld = JobWriter.Hash(job) == result.Result.InputHash ? WithheldBallots.Inessential : WithheldBallots.Essential;
        }
    }

    public bool HasBallots => job.Ballots is not null;

    public void WriteReport(Stream destination, string jobLink, string resultLink) =>
        PublicReport.Write(worded, new Evidence(jobLink, resultLink, withheld), destination);

    public void WriteJob(Stream destination) => JobWriter.Write(job, destination);

    public void WriteResult(Stream destination)
    {
        var result = worded.Result with
        {
            Source = job.Source,
            Change = null,
            Warnings = [.. Headline.WeightyWarnings(worded.Result).Select(warning => new Diagnostic(warning.Code, "", warning.Message))],
        };
        JsonSerializer.Serialize(destination, withheld == WithheldBallots.Inessential ? WithoutVoters(result) : result, Documents.Json);
    }

    /// <summary>Without the claims that "verify" would check and the published job cannot bear out.</summary>
    private static Result WithoutVoters(Result result)
    {
        return result with
        {
            Totals = Bare(result.Totals),
            Alternatives = result.Alternatives?.Select(next => next with { Totals = Bare(next.Totals) }).ToList(),
            Rules = result.Rules?.Select(rule => rule with { VotersWithNothing = null, FundingPerVoter = null }).ToList(),
        };

        static Totals Bare(Totals totals) => totals with { Voters = null, VotersServed = null };
    }
}
