using System.CommandLine;
using NormCloud.Cli.Output;
using NormCloud.Cli.Shell;
using NormCloud.Core.Jobs;
using NormCloud.Core.Model;
using NormCloud.Core.Programs;
using NormCloud.Formats.Programs;

namespace NormCloud.Cli.Commands;

internal static class ConvertCommand
{
    public static Command Create()
    {
        var output = new OutputFiles("Write to this file instead of standard output: the job as .json, or its plain integer program as .lp or .mps.", ".json", ".lp", ".mps");
        var command = new Command("convert", "Write any supported file, with the settings given, as a JSON job or an integer program.") { output.Option, Terminal.JsonOption() };
        var job = new JobArguments(command);
        command.SetAction(parsed =>
        {
            var intake = job.Read(parsed);
            if (!intake.Accepted)
            {
                return Terminal.Refuse(intake, parsed.GetValue<bool>("--json"));
            }

            var wantsProgram = parsed.GetValue(output.Option)?.Any(path => !path.EndsWith(".json", StringComparison.OrdinalIgnoreCase)) == true;
            if (wantsProgram && IntegerProgram.Obstacle(intake.Problem) is { } obstacle)
            {
                return Terminal.Refuse([obstacle], intake.Warnings, parsed.GetValue<bool>("--json"));
            }

            Terminal.Report("warning", intake.Warnings);
            if (output.Write(parsed, (extension, stream) => Write(intake.Problem, extension, stream)) == 0)
            {
                using var standardOutput = Console.OpenStandardOutput();
                Write(intake.Problem, ".json", standardOutput);
            }

            return ExitCode.Success;
        });
        return command;
    }

    private static void Write(Problem problem, string extension, Stream stream)
    {
        switch (extension)
        {
            case ".lp":
                new ProgramFile(problem).WriteLp(stream);
                break;
            case ".mps":
                new ProgramFile(problem).WriteMps(stream);
                break;
            default:
                JobWriter.Write(problem.Job, stream, indented: true);
                stream.WriteByte((byte)'\n');
                break;
        }
    }
}
