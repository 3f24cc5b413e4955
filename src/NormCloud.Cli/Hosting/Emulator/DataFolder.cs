using System.ComponentModel;
using System.Diagnostics;
using System.Text.Json;
using NormCloud.Cli.Shell;

namespace NormCloud.Cli.Hosting.Emulator;

/// <summary>
/// A folder of Azurite's data. Two emulators on one folder would overwrite each other, so a lock says which process
/// may run one, and a note says how to reach it.
/// </summary>
internal sealed class DataFolder(string path, string connectionString, FileStream? ownership, Azurite? azurite) : IAsyncDisposable
{
    private const string NoteFile = "azurite.json";
    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    public string FullPath => path;

    public string ConnectionString => connectionString;

    /// <summary>Completes when the emulator that this process started has ended.</summary>
    public Task? Ended { get; } = azurite?.Process.WaitForExitAsync();

    /// <param name="share">Whether to use the emulator of a process that holds the folder already, rather than refuse.</param>
    public static async Task<DataFolder> OpenAsync(string folder, bool share, CancellationToken interrupt)
    {
        var path = (OperatingSystem.IsWindows() ? Directory.CreateDirectory(folder) : Directory.CreateDirectory(folder, OwnerOnly | UnixFileMode.UserExecute)).FullName;
        FileStream? ownership;
        while ((ownership = FileLock.TryTake(Path.Combine(path, "lock"))) is null)
        {
            if (!share)
            {
                throw new CommandFailedException(ExitCode.Failure, $"Another normcloud is using {path}. Stop it, or choose another folder with --data.");
            }

            if (Note.In(path) is { } note && note.IsRunning())
            {
                return new(path, note.ConnectionString, null, null);
            }

            await Task.Delay(FileLock.Pause, interrupt);
        }

        try
        {
            await OutwaitLeftoverAsync(path, interrupt);
            var azurite = await Azurite.StartAsync(path, accounts: 1, interrupt);
            new Note(azurite.Process.Id, azurite.Process.StartTime.ToUniversalTime(), azurite.ConnectionString(0)).WriteTo(path);
            return new(path, azurite.ConnectionString(0), ownership, azurite);
        }
        catch
        {
            await ownership.DisposeAsync();
            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        if (azurite is not null)
        {
            await azurite.DisposeAsync();
            File.Delete(NotePath(path));
            await ownership!.DisposeAsync();
        }
    }

    private static string NotePath(string folder) => Path.Combine(folder, NoteFile);

    /// <summary>The emulator of a killed service is saving the very data that the next one is about to load.</summary>
    private static async Task OutwaitLeftoverAsync(string path, CancellationToken interrupt)
    {
        var waited = Stopwatch.StartNew();
        for (var note = Note.In(path); note?.IsRunning() == true; await Task.Delay(FileLock.Pause, interrupt))
        {
            if (waited.Elapsed > Azurite.StopLimit)
            {
                note.Kill();
            }
        }
    }

    private sealed record Note(int ProcessId, DateTime StartedAt, string ConnectionString)
    {
        public static Note? In(string folder)
        {
            try
            {
                return JsonSerializer.Deserialize<Note>(File.ReadAllBytes(NotePath(folder)), JsonSerializerOptions.Web);
            }
            catch (Exception error) when (error is IOException or JsonException)
            {
                return null;
            }
        }

        public void WriteTo(string folder)
        {
            var options = new FileStreamOptions { Mode = FileMode.Create, Access = FileAccess.Write };
            if (!OperatingSystem.IsWindows())
            {
                options.UnixCreateMode = OwnerOnly;
            }

            using var file = new FileStream(NotePath(folder), options);
            JsonSerializer.Serialize(file, this, JsonSerializerOptions.Web);
        }

        public bool IsRunning() => WithProcess(_ => { });

        public void Kill() => WithProcess(process => process.Kill());

        /// <summary>The start time tells it from a stranger that has its id now; a dead process that nobody has reaped has no memory.</summary>
        private bool WithProcess(Action<Process> act)
        {
            try
            {
                using var process = Process.GetProcessById(ProcessId);
                if ((process.StartTime.ToUniversalTime() - StartedAt).Duration() > TimeSpan.FromSeconds(2) || process.WorkingSet64 == 0)
                {
                    return false;
                }

                act(process);
                return true;
            }
            catch (Exception error) when (error is ArgumentException or InvalidOperationException or Win32Exception)
            {
                return false;
            }
        }
    }
}
