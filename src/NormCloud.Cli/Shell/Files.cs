using NormCloud.Core;
using NormCloud.Formats;

namespace NormCloud.Cli.Shell;

/// <summary>Reads and writes the files that a command names.</summary>
internal static class Files
{
    /// <summary>The whole file, or standard input for "-".</summary>
    public static InputFile Read(string path, long mostBytes)
    {
        if (Directory.Exists(path) || (path != "-" && !File.Exists(path)))
        {
            throw new CommandFailedException(ExitCode.Invalid, Directory.Exists(path) ? $"{path} is a folder. Name a file." : $"There is no file \"{path}\".");
        }

        using var source = path == "-" ? Console.OpenStandardInput() : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        var most = Math.Min(mostBytes, Array.MaxLength);
        var content = new MemoryStream(source.CanSeek ? (int)Math.Min(source.Length, most) : 0);
        var chunk = new byte[1 << 16];
        while (source.Read(chunk) is > 0 and var count)
        {
            if (content.Length + count > most)
            {
                throw new CommandFailedException(ExitCode.Invalid, $"{path} has more than the {Prose.Amount(most)} bytes that are allowed. Send less, or give --no-limits.");
            }

            content.Write(chunk, 0, count);
        }

        return new InputFile(path == "-" ? "standard input" : Path.GetFileName(path), content.GetBuffer().AsMemory(0, (int)content.Length));
    }

    /// <summary>Writes beside the file and then renames, so that a failure leaves an earlier file whole.</summary>
    public static void Write(string path, Action<Stream> write)
    {
        var target = new FileInfo(path) is { LinkTarget: not null } link ? link.ResolveLinkTarget(returnFinalTarget: true)!.FullName : path;
        var draft = $"{target}.{Environment.ProcessId}.tmp";
        try
        {
            using (var stream = File.Create(draft))
            {
                write(stream);
            }

            File.Move(draft, target, overwrite: true);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new CommandFailedException(ExitCode.Failure, $"{path} could not be written: {fault.Message.Replace(Path.GetFullPath(draft), path, StringComparison.Ordinal)}");
        }
        finally
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }
        }
    }
}
