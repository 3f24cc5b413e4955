namespace NormCloud.Cli.Shell;

internal static class ExitCode
{
    public const int Success = 0;

    public const int Failure = 1;

    /// <summary>The input or the usage is at fault.</summary>
    public const int Invalid = 2;
}
