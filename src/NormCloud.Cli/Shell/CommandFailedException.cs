namespace NormCloud.Cli.Shell;

/// <summary>Ends a command with one line on standard error.</summary>
internal sealed class CommandFailedException(int exitCode, string message) : Exception(message)
{
    public int ExitCode => exitCode;
}
