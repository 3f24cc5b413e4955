using System.CommandLine;

namespace NormCloud.Cli.Hosting;

/// <summary>The commands that run or call the service.</summary>
internal static class HostingCommands
{
    public static IEnumerable<Command> All() => [];
}
