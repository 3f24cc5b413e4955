using System.CommandLine;
using NormCloud.Cli.Output;
using NormCloud.Cli.Shell;

namespace NormCloud.Cli.Commands;

internal static class SolveCommand
{
    public static Command Create()
    {
        var command = new Command("solve", "Solve a job in this process. It needs no storage and no Node.js.");
        var output = new ResultOutput(command);
        var job = new JobArguments(command);
        command.SetAction((parsed, interrupted) => Task.FromResult(Run(parsed, interrupted)));
        return command;

        int Run(ParseResult parsed, CancellationToken interrupted)
        {
            var intake = job.Read(parsed);
            if (!intake.Accepted)
            {
                return Terminal.Refuse(intake, output.IsJson(parsed));
            }

            output.Write(parsed, Solving.Run(intake.Problem, interrupted));
            return ExitCode.Success;
        }
    }
}
