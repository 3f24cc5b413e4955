namespace NormCloud.Formats.Report;

/// <summary>The files that are published beside a report.</summary>
internal sealed record Evidence(string JobLink, string ResultLink, WithheldBallots Withheld);

internal enum WithheldBallots
{
    None,

    /// <summary>The selection follows without them.</summary>
    Inessential,

    Essential,
}

/// <summary>How to check the result, and what that check does not show.</summary>
internal static class VerifySection
{
    private const string JobFile = "job.json";
    private const string ResultFile = "result.json";

    public static void Write(Markup html, ReportWords words, Evidence? evidence)
    {
        html.Line($"<section class=\"verify\"><h2 id=\"verify\">{words["report.verify"]}</h2>");
        if (evidence is not null)
        {
            html.Line($"<p><a href=\"{evidence.JobLink}\" download>{JobFile}</a> · <a href=\"{evidence.ResultLink}\" download>{ResultFile}</a></p>");
        }

        var steps = evidence?.Withheld switch
        {
            null => "report.askForFiles",
            WithheldBallots.Essential => "report.ballotsNeeded",
            _ => "report.downloadFiles",
        };
        html.Line($"<p>{words[steps]}</p><p><code>normcloud verify {JobFile} {ResultFile}</code></p>");
        html.Line($"<p>{words[words.Job.Options.Rule.IsCount() ? "report.checksCount" : "report.checksSearch"]}</p>");
        if (evidence?.Withheld == WithheldBallots.Inessential)
        {
            html.Line($"<p>{words["report.ballotsWithheld"]}</p>");
        }

        html.Line($"<p>{words["report.fingerprint"]} <code>{words.Result.InputHash}</code></p>");
        html.Line($"<p>{words.Locale.Say("report.madeBy", ("version", words.Result.Solver.Version))}</p></section>");
    }
}
