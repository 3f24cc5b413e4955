using System.Globalization;
using NormCloud.Core;
using NormCloud.Core.Jobs;
using NormCloud.Formats;

namespace NormCloud.Cli.Output;

/// <summary>Sets figures and tables as plain lines, the same in every locale.</summary>
internal static class Layout
{
    private const int WidestCell = 56;

    /// <summary>Money and counts, with every digit.</summary>
    public static string? Number(decimal? number) => number is { } value ? Prose.Amount(value) : null;

    /// <summary>A representation, which may be a fraction without end.</summary>
    public static string? Rounded(decimal? number) => number?.ToString("#,0.####", CultureInfo.InvariantCulture);

    public static string? Score(double? score) => score?.ToString("0.######", CultureInfo.InvariantCulture);

    public static string Rule(SelectionRule rule, Completion? completion) =>
        Documents.NameOf(rule) + (completion is { } following ? $", completion {Documents.NameOf(following)}" : "");

    public static string? Source(JobSource? source) => source?.Rows is { } rows
        ? $"{source.Format}, {Number(rows)} rows{string.Concat(source.LeftOut?.Select(reason => $", {Number(reason.Value)} left out ({reason.Key})") ?? [])}"
        : null;

    public static string? Columns(JobSource? source) => source?.Columns is { } columns
        ? string.Join(", ", columns.Select(column => column.Key == column.Value ? column.Key : $"{column.Key}={column.Value}"))
        : null;

    /// <summary>Labelled lines; a fact without a text is left out.</summary>
    public static IEnumerable<string> Facts(params (string Label, string? Text)[] facts) =>
        facts.Where(fact => fact.Text is not null).Select(fact => $"  {fact.Label,-16}{fact.Text}");

    /// <summary>A blank line, then a table whose first columns are text and the rest figures. Empty columns, and an empty table, are left out.</summary>
    public static IEnumerable<string> Table(int textColumns, string[] headers, IEnumerable<string?[]> rows)
    {
        var body = rows.Select(row => row.Select((cell, column) => column < textColumns ? Cut(cell ?? "") : cell ?? "").ToArray()).ToList();
        var columns = Enumerable.Range(0, headers.Length)
            .Where(column => body.Exists(row => row[column] != ""))
            .Select(column => (At: column, Width: body.Append(headers).Max(row => row[column].Length)))
            .ToList();
        return body.Count == 0 ? [] : body.Select(row => "  " + Line(row, 0)).Prepend(Line(headers, 2)).Prepend("");

        string Line(string[] row, int outdent) => string.Join("  ", columns.Select(column =>
            column.At < textColumns ? row[column.At].PadRight(column.Width + (column.At == 0 ? outdent : 0)) : row[column.At].PadLeft(column.Width))).TrimEnd();
    }

    private static string Cut(string text) =>
        text.Length <= WidestCell ? text : text[..(WidestCell - (char.IsLowSurrogate(text[WidestCell - 1]) ? 2 : 1))].TrimEnd() + "…";
}
