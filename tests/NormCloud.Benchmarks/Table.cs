namespace NormCloud.Benchmarks;

/// <summary>Prints Markdown row by row, since a run is long.</summary>
internal static class Table
{
    public static void Start(string title, params string[] headers)
    {
        Console.WriteLine($"\n### {title}\n");
        Row(headers);
        Console.WriteLine($"|{string.Concat(headers.Select(_ => "---|"))}");
    }

    public static void Row(params string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");

    public static string Seconds(double seconds) => seconds switch { < 0.1 => $"{seconds:0.000}", < 10 => $"{seconds:0.00}", _ => $"{seconds:0.0}" };

    public static string Ratio(double ratio) => ratio < 20 ? $"{ratio:0.0}×" : $"{ratio:0}×";

    public static string Name(Family family) => family.ToString().ToLowerInvariant();

    /// <summary>The time of a proof, or else how far the bound still lay above the score.</summary>
    public static string Outcome(Measurement own) => own.IsProved ? Seconds(own.Seconds) : $"gap {(own.Bound - own.Score) / own.Score:0.###%}";
}
