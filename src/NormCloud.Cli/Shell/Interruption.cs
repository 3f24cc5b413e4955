using System.Runtime.InteropServices;

namespace NormCloud.Cli.Shell;

/// <summary>The first Ctrl+C or SIGTERM asks the command to finish with what it has. A later one ends the process.</summary>
internal sealed class Interruption : IDisposable
{
    // One keystroke can arrive twice: from the terminal, and passed on by "dotnet run".
    private const long EchoMilliseconds = 500;

    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration[] registrations;
    private long firstAt;

    public Interruption() => registrations = [PosixSignalRegistration.Create(PosixSignal.SIGINT, Handle), PosixSignalRegistration.Create(PosixSignal.SIGTERM, Handle)];

    public CancellationToken Token => source.Token;

    public void Dispose()
    {
        Array.ForEach(registrations, registration => registration.Dispose());
        source.Dispose();
    }

    private void Handle(PosixSignalContext signal)
    {
        Interlocked.CompareExchange(ref firstAt, Environment.TickCount64, 0);
        signal.Cancel = Environment.TickCount64 - firstAt < EchoMilliseconds;
        _ = source.CancelAsync();
    }
}
