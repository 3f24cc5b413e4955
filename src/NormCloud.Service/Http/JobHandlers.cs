using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Http;
using NormCloud.Service.Jobs;
using NormCloud.Service.Scheduling;
using NormCloud.Service.Storage;

namespace NormCloud.Service.Http;

internal sealed class JobHandlers(JobTable jobs, InputStore inputs, Lifecycle lifecycle, ServiceOptions options)
{
    private const int DefaultLimit = 50;
    private const int LargestLimit = 500;

    public async Task ListAsync(Call call)
    {
        call.AllowParameters("limit", "before");
        var limit = call.Number("limit", 1, LargestLimit) ?? DefaultLimit;
        var before = call.Parameter("before");
        if (before is not null && !JobKey.IsId(before))
        {
            throw Problems.BadParameter("before must be a job's id. Follow nextLink as it is given.");
        }

        var found = await jobs.ListAsync(call.Portal, before, limit + 1).Take(limit + 1).ToListAsync();
        await call.AnswerAsync(new JobList(
            [.. found.Take(limit).Select(job => JobStatus.Of(job, options))],
            found.Count > limit ? call.LinkWith("before", found[limit - 1].Key.Id) : null));
    }

    public async Task StatusAsync(Call call) => await call.AnswerStatusAsync(await call.JobAsync(), options);

    public async Task InputAsync(Call call) =>
        await call.StreamAsync(Call.Json, [await inputs.ReadJobAsync((await call.JobAsync()).Key) ?? throw Problems.NoJob()]);

    public async Task CancelAsync(Call call)
    {
        var job = await lifecycle.AdvanceAsync(await call.JobAsync(), (job, now) => job.CancelRequested ? null : job.Canceling(now)) ?? throw Problems.NoJob();
        await call.AnswerStatusAsync(job, options, job.IsFinished ? StatusCodes.Status200OK : StatusCodes.Status202Accepted);
    }

    public async Task DeleteAsync(Call call)
    {
        await lifecycle.DeleteAsync(await call.JobAsync());
        call.Http.Begin(StatusCodes.Status204NoContent, contentType: null);
    }

    private sealed record JobList(IReadOnlyList<JobStatus> Items, [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] string? NextLink);
}
