using System.Globalization;
using NormCloud.Core.Jobs;
using NormCloud.Core.Results;

namespace NormCloud.Benchmarks;

/// <summary>
/// The similarity by which Decidim offered like proposals: the greater of pg_trgm's similarity of the titles and of the bodies.
/// It runs in a PostgreSQL cluster of its own, in single-user mode, which opens no socket.
/// </summary>
internal sealed class Trigrams : IDisposable
{
    /// <summary>Decidim's default: it showed nothing that is less similar.</summary>
    public const double Threshold = 0.25;

    private const string Installs = "/usr/lib/postgresql";

    private readonly string programs;
    private readonly string folder;

    private Trigrams(string programs)
    {
        this.programs = programs;
        folder = Path.Combine(Path.GetTempPath(), $"normcloud-trigrams-{Guid.NewGuid():N}");
        Run("initdb", ["--pgdata", folder, "--encoding=UTF8", "--locale=C.UTF-8", "--auth=reject", "--no-sync"]);
        Execute("CREATE EXTENSION pg_trgm;");
    }

    /// <summary>Null unless PostgreSQL is where Debian puts it.</summary>
    public static Trigrams? Start() =>
        Directory.Exists(Installs) && Directory.GetFiles(Installs, "initdb", SearchOption.AllDirectories).Max() is { } initdb
            ? new Trigrams(Path.GetDirectoryName(initdb)!)
            : null;

    /// <summary>Every pair with its similarity.</summary>
    public List<Suggestion> AllPairs(IReadOnlyList<Norm> norms)
    {
        var output = Path.Combine(folder, "pairs.txt");
        var rows = norms.Select((norm, at) => $"({at}, {Literal(norm.Title)}, {Literal(norm.Description)})");
        Execute(
            $"CREATE TEMP TABLE proposals (at, title, body) AS VALUES {string.Join(", ", rows)};"
            + "COPY (SELECT a.at, b.at, greatest(similarity(a.title, b.title), similarity(a.body, b.body)) "
            + $"FROM proposals a JOIN proposals b ON a.at < b.at) TO {Literal(output)};");
        return [.. File.ReadLines(output).Select(line => line.Split('\t')).Select(Pair)];

        Suggestion Pair(string[] fields) => new([IdAt(fields[0]), IdAt(fields[1])], double.Parse(fields[2], CultureInfo.InvariantCulture), "");

        string IdAt(string position) => norms[int.Parse(position, CultureInfo.InvariantCulture)].Id;
    }

    public void Dispose() => Directory.Delete(folder, recursive: true);

    // A line break would end the command, and to pg_trgm it is a space.
    private static string Literal(string? text) => $"'{text?.ReplaceLineEndings(" ").Replace("'", "''", StringComparison.Ordinal)}'";

    private void Execute(string line) =>
        Run("postgres", ["--single", "-D", folder, "-c", "exit_on_error=on", "-c", "log_checkpoints=off", "postgres"], line + "\n");

    // PostgreSQL refuses to run as root.
    private void Run(string program, string[] arguments, string input = "")
    {
        string[] command = [Path.Combine(programs, program), .. arguments];
        command = Environment.IsPrivilegedProcess ? ["runuser", "--user", "nobody", "--", .. command] : command;
        Programs.Run(command[0], command[1..], input);
    }
}
