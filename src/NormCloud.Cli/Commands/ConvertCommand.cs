using System.CommandLine;
using NormCloud.Cli.Output;
using NormCloud.Cli.Shell;
using NormCloud.Core.Jobs;

namespace NormCloud.Cli.Commands;

internal static class ConvertCommand
{
    public static Command Create()
    {
        var output = new OutputFiles("Write the job to this file instead of standard output.", ".json");
        var command = new Command("convert", "Write any supported file, with the settings given, as a JSON job.") { output.Option, Terminal.JsonOption() };
        var job = new JobArguments(command);
        command.SetAction(parsed =>
        {
            var intake = job.Read(parsed);
            if (!intake.Accepted)
            {
                return Terminal.Refuse(intake, parsed.GetValue<bool>("--json"));
            }

            Terminal.Report("warning", intake.Warnings);
            if (output.Write(parsed, (_, stream) => Write(intake.Problem.Job, stream)) == 0)
            {
                using var standardOutput = Console.OpenStandardOutput();
                Write(intake.Problem.Job, standardOutput);
            }

            return ExitCode.Success;
        });
        return command;
    }

    private static void Write(Job job, Stream stream)
    {
        JobWriter.Write(job, stream, indented: true);
        stream.WriteByte((byte)'\n');
    }
}
