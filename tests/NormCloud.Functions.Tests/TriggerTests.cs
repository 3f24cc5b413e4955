using System.Net;
using NormCloud.Core.Results;
using NormCloud.Functions.Tests.Hosting;
using NormCloud.Service.Jobs;
using NormCloud.Service.Storage;
using NormCloud.Testing;

namespace NormCloud.Functions.Tests;

public sealed class TriggerTests(RunningApp running, AzuriteFixture azurite) : IClassFixture<RunningApp>
{
    private readonly FunctionsApp app = running.App;
    private readonly HttpClient portal = running.Portal;

    [Fact]
    public async Task A_job_goes_in_by_HTTP_is_solved_by_the_queue_trigger_and_comes_out_as_a_result()
    {
        var (job, best) = Nets.Pairs(20, seed: 1);
        var id = await portal.SubmitAsync(job);
        Assert.Equal(JobState.Queued, (await portal.ReadAsync<JobStatus>($"/jobs/{id}")).State);

        await running.DeliverAllAsync();

        var result = await portal.ReadAsync<Result>($"/jobs/{id}/result");
        Assert.Equal(SolveStatus.Optimal, result.Status);
        Assert.Equal(best, result.Selected);
    }

    [Fact]
    public async Task A_message_delivered_twice_is_solved_once()
    {
        var id = await portal.SubmitAsync(Nets.Pairs(20, seed: 2).Json);
        var message = Assert.Single(await running.TakeMessagesAsync());

        await Task.WhenAll(app.DeliverAsync(JobQueue.Name, message), app.DeliverAsync(JobQueue.Name, message));
        await running.DeliverAllAsync();

        var status = await portal.ReadAsync<JobStatus>($"/jobs/{id}");
        Assert.Equal((JobState.Succeeded, 1), (status.State, status.Attempts));
    }

    [Fact]
    public async Task The_native_solver_loads_from_the_app_and_a_cancel_keeps_its_best_selection()
    {
        var id = await portal.SubmitAsync(Nets.Hard(timeLimitSeconds: 600));
        var solving = running.DeliverAllAsync();

        var library = await Wait.UntilAsync(
            () => Task.FromResult(app.LoadedLibraries.FirstOrDefault(path => path.Contains("google-ortools-native", StringComparison.Ordinal))),
            path => path is not null || solving.IsCompleted);
        await Wait.UntilAsync(() => portal.ReadAsync<JobStatus>($"/jobs/{id}"), status => status.State == JobState.Running);
        await portal.CallAsync<JobStatus>(HttpMethod.Post, $"/jobs/{id}/cancel", null, HttpStatusCode.Accepted);
        await solving;

        Assert.StartsWith(FunctionsApp.Folder, library, StringComparison.Ordinal);
        var result = await portal.ReadAsync<Result>($"/jobs/{id}/result");
        Assert.Equal(SolveStatus.Feasible, result.Status);
        Assert.NotEmpty(result.Selected);
    }

    [Fact]
    public async Task The_timer_brings_back_a_job_whose_message_was_poisoned()
    {
        await using var impatient = await RunningApp.StartAsync(azurite, ("NormCloud__LeaseSeconds", "0.5"));
        var id = await impatient.Portal.SubmitAsync(Nets.Pairs(2, seed: 3).Json);
        var message = Assert.Single(await impatient.TakeMessagesAsync());

        await impatient.App.DeliverAsync(JobQueue.PoisonName, message);
        await Wait.UntilAsync(
            () => Task.FromResult(impatient.App.Logs), logs => logs.Any(line => line.Contains($"{id} was discarded", StringComparison.Ordinal)));
        var resent = await Wait.UntilAsync(
            async () =>
            {
                await impatient.App.TickAsync();
                return await impatient.TakeMessagesAsync();
            },
            messages => messages.Length > 0);
        await impatient.App.DeliverAsync(JobQueue.Name, resent[0]);
        await impatient.DeliverAllAsync();

        Assert.Equal(JobState.Succeeded, (await impatient.Portal.ReadAsync<JobStatus>($"/jobs/{id}")).State);
    }

    [Fact]
    public void The_queue_triggers_listen_to_the_account_that_the_service_writes_to() =>
        Assert.All(
            ["Solve", "SolveLong", "Notify", "Poison", "PoisonLong"],
            name => Assert.Equal(StorageAccount.SettingName, (string?)app.Triggers[name]["connection"]));
}
