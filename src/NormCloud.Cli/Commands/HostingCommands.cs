using System.CommandLine;
using System.Net;
using NormCloud.Cli.Shell;
using NormCloud.Service;
using NormCloud.Service.Storage;

namespace NormCloud.Cli.Commands;

/// <summary>The commands that run or call the service. Declaring them touches no type of the service, so "solve" loads none of it.</summary>
internal static class HostingCommands
{
    public static IEnumerable<Command> All() => [ServeCommand.Create(), SubmitCommand.Create(), KeysCommand.Create(), WebhookCommand.Create()];

    /// <summary>Sets a command's action, and turns the service's failures into one line each.</summary>
    public static Command Running(this Command command, Func<ParseResult, CancellationToken, Task<int>> action)
    {
        command.SetAction(async (parsed, interrupt) =>
        {
            HttpClient.DefaultProxy = new DirectToLoopback(HttpClient.DefaultProxy);
            try
            {
                return await action(parsed, interrupt);
            }
            catch (SettingsException error)
            {
                throw new CommandFailedException(ExitCode.Invalid, error.Message);
            }
            catch (Exception error) when (StorageFaults.IsFromStorage(error) && !interrupt.IsCancellationRequested)
            {
                throw new CommandFailedException(ExitCode.Failure, $"Storage cannot be used: {StorageFaults.Describe(error)}");
            }
        });
        return command;
    }

    /// <summary>.NET sends even loopback requests to HTTP_PROXY, where Azurite and the local host cannot be reached.</summary>
    private sealed class DirectToLoopback(IWebProxy system) : IWebProxy
    {
        public ICredentials? Credentials
        {
            get => system.Credentials;
            set => system.Credentials = value;
        }

        public Uri? GetProxy(Uri destination) => destination.IsLoopback ? null : system.GetProxy(destination);

        public bool IsBypassed(Uri host) => host.IsLoopback || system.IsBypassed(host);
    }
}
