using System.Text.RegularExpressions;
using NormCloud.Core.Results;

namespace NormCloud.Formats.Report;

/// <summary>The main figures, how sure the result is, and whatever casts doubt on it.</summary>
internal static partial class Headline
{
    /// <summary>Every other warning, known or not, is taken to be able to change the winners. The page has the same list.</summary>
    public static IReadOnlySet<string> HarmlessWarnings { get; } = new HashSet<string>
    {
        "encoding-guessed", "unknown-field", "setting-unused", "columns-unread", "shortcut-dropped", "powers-rounded", "power-unused",
        "value-cancels", "score-unused", "ids-qualified", "coordinates-unread", "text-cut",
    };

    public static IEnumerable<Diagnostic> WeightyWarnings(Result result) => result.Warnings.Where(warning => !HarmlessWarnings.Contains(warning.Code));

    public static void Write(Markup html, ReportWords words)
    {
        var result = words.Result;
        html.Line($"<dl class=\"figures\">");
        Figure("report.selected", words.PartOf(result.Selected.Count, result.Decisions.Count));
        if (words.HasCosts)
        {
            Figure("report.cost", words.Money(result.Totals.Cost), words.OfBudget(result.Settings.Budget));
        }

        if (words.HasVotes)
        {
            Figure("report.votes", words.Locale.Number(words.VotesOf(result.Selected)));
        }

        if (result.Totals is { Voters: { } voters, VotersServed: { } served })
        {
            Figure("report.served", words.PartOf(served, voters));
        }

        html.Line($"</dl>");
        var status = result.Status switch
        {
            SolveStatus.Optimal => "report.optimal",
            SolveStatus.Counted => "report.counted",
            _ => "report.feasible",
        };
        html.Line($"<p class=\"{(result.Status == SolveStatus.Feasible ? "caution" : "assurance")}\">{words[status]}</p>");
        WriteCautions(html, words);

        void Figure(string key, string figure, string? note = null) => html.Line($"<div><dt>{words[key]}</dt><dd><b>{figure}</b> {note}</dd></div>");
    }

    private static void WriteCautions(Markup html, ReportWords words)
    {
        if (words.Result.Comparison.Official is { } official && !official.Selected.SequenceEqual(words.Result.Selected))
        {
            html.Line($"<p class=\"caution\">{words["report.differsFromOfficial"]}</p>");
        }

        var warnings = WeightyWarnings(words.Result).Select(warning => WithoutAdvice(warning.Message)).Distinct().ToList();
        if (warnings.Count > 0)
        {
            html.Line($"<div class=\"caution\"><p>{words["report.warnings"]}</p><ul lang=\"en\">");
            warnings.ForEach(warning => html.Line($"<li>{warning}</li>"));
            html.Line($"</ul></div>");
        }
    }

    /// <summary>A warning's first sentence says what is wrong. A later one that names a flag is meant for whoever runs the tool.</summary>
    private static string WithoutAdvice(string message) =>
        string.Join(' ', SentenceBreak().Split(message).Where((sentence, at) => at == 0 || !sentence.Contains("--", StringComparison.Ordinal)));

    [GeneratedRegex(@"(?<=\.) (?=[A-Z]|--)")]
    private static partial Regex SentenceBreak();
}
