using System.CommandLine;
using NormCloud.Cli.Output;
using NormCloud.Cli.Shell;
using NormCloud.Formats;

namespace NormCloud.Cli.Commands;

internal static class ValidateCommand
{
    public static Command Create()
    {
        var json = Terminal.JsonOption();
        var command = new Command("validate", "Check a job and say what was read from it.") { json };
        var job = new JobArguments(command);
        command.SetAction(parsed =>
        {
            var intake = job.Read(parsed);
            if (!intake.Accepted)
            {
                return Terminal.Refuse(intake, parsed.GetValue(json));
            }

            var report = ValidationReport.From(intake);
            if (parsed.GetValue(json))
            {
                Terminal.PrintJson(report);
            }
            else
            {
                Terminal.Print(Describe(report));
                Terminal.Report("warning", report.Warnings);
            }

            return ExitCode.Success;
        });
        return command;
    }

    private static IEnumerable<string> Describe(ValidationReport report)
    {
        var (generalises, exclusive, substitutable) = report.Relations!;
        return Layout.Facts(
            ("Norms", Layout.Number(report.Norms)),
            ("Relations", $"{Layout.Number(generalises)} generalises, {Layout.Number(exclusive)} exclusive, {Layout.Number(substitutable)} substitutable"),
            ("Representation", Documents.NameOf(report.Representation!.Value)),
            ("All support", report.TotalSupport > 0 ? Layout.Number(report.TotalSupport) : null),
            ("All costs", report.TotalCost > 0 ? Layout.Number(report.TotalCost) : null),
            ("Budget", Layout.Number(report.Budget) ?? "none"),
            ("Minimum support", Layout.Number(report.MinSupport)),
            ("Ballots", Layout.Number(report.Voters)),
            ("The file's rule", report.Source?.Rule is { } rule ? Layout.Rule(rule, report.Source.Completion) : null),
            ("Groups", report.Groups is [_, ..] groups ? $"{Layout.Number(groups.Count)}, {Layout.Number(report.GroupBudgets!.Count)} with a budget" : null),
            ("Read as", Layout.Source(report.Source)),
            ("Columns", Layout.Columns(report.Source))).Prepend($"{report.Name ?? "The job"} is valid.");
    }
}
