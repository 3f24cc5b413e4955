using System.Globalization;
using NormCloud.Core.Results;

namespace NormCloud.Cli.Output;

/// <summary>One line on standard error that is redrawn while a job runs, and erased after. Silent unless that is a terminal.</summary>
internal sealed class ProgressLine : IProgress<SolveProgress>, IDisposable
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(250);

    private readonly Lock gate = new();
    private readonly long started = TimeProvider.System.GetTimestamp();
    private readonly Timer? timer;
    private string text;
    private int drawn;
    private bool done;

    public ProgressLine(string text = "solving")
    {
        this.text = text;
        timer = Console.IsErrorRedirected ? null : new Timer(_ => Tick(), null, Interval, Interval);
    }

    public void Report(SolveProgress value) =>
        Show($"best {Layout.Score(value.BestScore)}, bound {Layout.Score(value.Bound)} (Ctrl+C keeps the best so far)");

    /// <summary>Shows a state, such as "queued", until the next report.</summary>
    public void Show(string state) => Volatile.Write(ref text, state);

    public void Dispose()
    {
        timer?.Dispose();
        lock (gate)
        {
            done = true;
            if (drawn > 0)
            {
                // Two more, for the ^C that a terminal echoes.
                Console.Error.Write($"\r{new string(' ', drawn + 2)}\r");
                drawn = 0;
            }
        }
    }

    private void Tick()
    {
        lock (gate)
        {
            if (!done)
            {
                var line = string.Create(CultureInfo.InvariantCulture, $"{TimeProvider.System.GetElapsedTime(started).TotalSeconds:0.0} s  {text}").PadRight(drawn);
                Console.Error.Write($"\r{line}");
                drawn = line.Length;
            }
        }
    }
}
