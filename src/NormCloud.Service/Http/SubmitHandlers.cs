using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;
using NormCloud.Formats;
using NormCloud.Service.Jobs;
using NormCloud.Service.Results;
using NormCloud.Service.Scheduling;
using NormCloud.Service.Storage;

namespace NormCloud.Service.Http;

/// <summary>The routes that take a body. Nothing is stored until it has passed validation.</summary>
internal sealed class SubmitHandlers(Submitter submitter, InputStore inputs, ResultStore results, ServiceOptions options)
{
    private const string IdempotencyHeader = "Idempotency-Key";
    private const int LongestIdempotencyKey = 255;

    public async Task ValidateAsync(Call call) => await call.AnswerAsync(ValidationReport.From((await ReadJobAsync(call)).Intake));

    public async Task SubmitAsync(Call call)
    {
        var (upload, intake) = await ReadJobAsync(call);
        await StoreAsync(call, new(call.Portal, intake.Problem!.Job, IdempotencyOf(call, upload)));
    }

    public async Task WhatIfAsync(Call call)
    {
        var original = await call.JobAsync();
        call.AllowParameters();
        if (!original.IsFinished)
        {
            throw Problems.NoResult(original);
        }

        var patch = new InputFile("patch", await RequestBody.ReadAsync(call.Http.Request, options.Limits.MaxBodyBytes));
        var json = await inputs.ReadJobAsync(original.Key) ?? throw Problems.NoJob();
        var intake = await AcceptAsync(call, () => Intake.Patch(json, patch, options.Limits));
        var baseline = original.ResultPages is null ? null : await results.ReadSelectionAsync(original) ?? throw Problems.NoJob();
        await StoreAsync(call, new(call.Portal, intake.Problem!.Job, IdempotencyOf(call, new(patch, null, [])), original.Key.Id, baseline));
    }

    private static async Task<IntakeResult> AcceptAsync(Call call, Func<IntakeResult> read)
    {
        var intake = await HeavyWork.RunAsync(read, call.Http.RequestAborted);
        return intake.Accepted ? intake : throw Problems.Refused(intake);
    }

    private static Idempotency? IdempotencyOf(Call call, Upload upload) => call.Http.Request.Headers[IdempotencyHeader] switch
    {
        [] => null,
        [{ Length: > 0 and <= LongestIdempotencyKey } key] =>
            new(Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(key))), upload.Fingerprint(call.JobId ?? "")),
        _ => throw Problems.BadParameter($"Send one {IdempotencyHeader} of 1 to {LongestIdempotencyKey} characters, such as a UUID."),
    };

    private async Task<(Upload Upload, IntakeResult Intake)> ReadJobAsync(Call call)
    {
        var upload = await Upload.ReadAsync(call.Http.Request, options.Limits.MaxBodyBytes);
        return (upload, await AcceptAsync(call, () => Intake.Read(upload.File, upload.Relations, upload.Settings, options.Limits)));
    }

    private async Task StoreAsync(Call call, Submission submission)
    {
        var (verdict, job) = await submitter.SubmitAsync(submission);
        if (job is null || verdict == Verdict.KeyReused)
        {
            throw job is null ? Problems.OverQuota(options.MaxUnfinishedJobs) : Problems.KeyReused(job);
        }

        var headers = call.Http.Response.Headers;
        headers.Location = Links.ToJob(job.Key);
        if (verdict == Verdict.Replayed)
        {
            headers["Idempotent-Replayed"] = "true";
        }

        await call.AnswerStatusAsync(job, options, StatusCodes.Status202Accepted);
    }
}
