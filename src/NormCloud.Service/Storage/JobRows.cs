using System.Globalization;
using Azure.Data.Tables;
using NormCloud.Core.Results;
using NormCloud.Service.Jobs;

namespace NormCloud.Service.Storage;

/// <summary>The stored form of a job. The column names are part of the format, so they are spelt out.</summary>
internal static class JobRows
{
    public const string Prefix = "job-";

    /// <summary>A table sorts only upwards, and the complement of an id puts the newest first.</summary>
    public static string NewestFirst(string id) =>
        (~UInt128.Parse(id, NumberStyles.HexNumber, CultureInfo.InvariantCulture)).ToString("x32", CultureInfo.InvariantCulture);

    public static string KeyOf(string id) => Prefix + NewestFirst(id);

    public static TableEntity ToRow(JobRecord job)
    {
        var row = Table.NewRow(job.Key.Portal, KeyOf(job.Key.Id));
        (string Column, object? Value)[] cells =
        [
            ("JobId", job.Key.Id),
            ("Name", job.Name),
            ("State", job.State.ToString()),
            ("CreatedAt", job.CreatedAt),
            ("StartedAt", job.StartedAt),
            ("FinishedAt", job.FinishedAt),
            ("TouchedAt", job.TouchedAt),
            ("Slot", job.Slot),
            ("IdempotencyHash", job.IdempotencyHash),
            ("OriginalJobId", job.OriginalJobId),
            ("Notify", job.Notify),
            ("Attempts", job.Attempts),
            ("Attempt", job.Attempt),
            ("CancelRequested", job.CancelRequested),
            ("BestScore", job.Progress?.BestScore),
            ("Bound", job.Progress?.Bound),
            ("ElapsedSeconds", job.Progress?.ElapsedSeconds),
            ("ResultPages", job.ResultPages),
            ("ErrorCode", job.Error?.Code),
            ("ErrorMessage", job.Error?.Message),
        ];
        foreach (var (column, value) in cells.Where(cell => cell.Value is not null))
        {
            row[column] = value;
        }

        return row;
    }

    public static JobRecord FromRow(TableEntity row) => new()
    {
        Key = new(row.PartitionKey, row.GetString("JobId")),
        Tag = row.ETag,
        Name = row.GetString("Name"),
        State = Enum.Parse<JobState>(row.GetString("State")),
        CreatedAt = row.GetDateTimeOffset("CreatedAt")!.Value,
        StartedAt = row.GetDateTimeOffset("StartedAt"),
        FinishedAt = row.GetDateTimeOffset("FinishedAt"),
        TouchedAt = row.GetDateTimeOffset("TouchedAt")!.Value,
        Slot = row.GetInt32("Slot")!.Value,
        IdempotencyHash = row.GetString("IdempotencyHash"),
        OriginalJobId = row.GetString("OriginalJobId"),
        Notify = row.GetBoolean("Notify")!.Value,
        Attempts = row.GetInt32("Attempts")!.Value,
        Attempt = row.GetString("Attempt"),
        CancelRequested = row.GetBoolean("CancelRequested")!.Value,
        Progress = row.GetDouble("BestScore") is { } best
            ? new SolveProgress(best, row.GetDouble("Bound")!.Value, row.GetDouble("ElapsedSeconds")!.Value)
            : null,
        ResultPages = row.GetInt32("ResultPages"),
        Error = row.GetString("ErrorCode") is { } code ? new JobError(code, row.GetString("ErrorMessage")) : null,
    };
}
