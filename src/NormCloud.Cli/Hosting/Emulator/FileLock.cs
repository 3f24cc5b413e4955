namespace NormCloud.Cli.Hosting.Emulator;

/// <summary>A lock between processes, which the system releases however its holder ends.</summary>
internal static class FileLock
{
    public static TimeSpan Pause { get; } = TimeSpan.FromMilliseconds(100);

    /// <returns>Null if another process holds it.</returns>
    public static FileStream? TryTake(string path)
    {
        try
        {
            return new(path, FileMode.OpenOrCreate, FileAccess.Read, FileShare.None);
        }
        catch (IOException) when (File.Exists(path))
        {
            return null;
        }
    }

    public static async Task<FileStream> WaitAsync(string path, CancellationToken interrupt)
    {
        while (true)
        {
            if (TryTake(path) is { } held)
            {
                return held;
            }

            await Task.Delay(Pause, interrupt);
        }
    }
}
