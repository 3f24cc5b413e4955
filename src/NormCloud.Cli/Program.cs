using System.CommandLine;
using System.Text;
using NormCloud.Cli;
using NormCloud.Cli.Commands;
using NormCloud.Cli.Hosting;
using NormCloud.Cli.Output;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

var root = new RootCommand("Chooses the best sound set of proposals or norms, proves it, and says why each other one lost.");
Command[] commands =
[
    SolveCommand.Create(), ValidateCommand.Create(), ConvertCommand.Create(), WhatIfCommand.Create(), WhyCommand.Create(), VerifyCommand.Create(),
    .. HostingCommands.All(),
];
Array.ForEach(commands, root.Add);

// An id or a file's name may start with @, which would otherwise name a file of arguments.
var parsed = root.Parse(args.Length == 0 ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
if (parsed.Errors.Count > 0)
{
    Usage.Explain(parsed);
    return ExitCode.Invalid;
}

using var interruption = new Interruption();
try
{
    var configuration = new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null };
    return await parsed.InvokeAsync(configuration, interruption.Token);
}
catch (Exception fault)
{
    var (code, message) = fault switch
    {
        CommandFailedException failed => (failed.ExitCode, failed.Message),
        OperationCanceledException when interruption.Token.IsCancellationRequested => (ExitCode.Failure, "Interrupted."),
        IOException or UnauthorizedAccessException => (ExitCode.Failure, fault.Message),
        _ when Environment.GetEnvironmentVariable("NORMCLOUD_DEBUG") is not (null or "") => (ExitCode.Failure, fault.ToString()),
        _ => (ExitCode.Failure, $"Unexpected {fault.GetType().Name}: {fault.Message} Set NORMCLOUD_DEBUG=1 to see where."),
    };
    Console.Error.WriteLine($"error: {message}");
    return code;
}
