using NormCloud.Service.Http;

namespace NormCloud.Service.Tests.Harness;

/// <summary>Starts services for a test, each on an empty account, and stops them after it.</summary>
public abstract class ServiceTest(AzuriteFixture azurite) : IAsyncDisposable
{
    private readonly List<TestService> started = [];

    protected AzuriteFixture Azurite => azurite;

    public virtual async ValueTask DisposeAsync()
    {
        foreach (var service in started)
        {
            await service.DisposeAsync();
            Assert.Empty(service.Tap.Breaches);
        }

        GC.SuppressFinalize(this);
    }

    protected static async Task<ProblemDocument> AssertProblemAsync(int status, string code, Task<HttpResponseMessage> answer)
    {
        var problem = await PortalClient.ReadAsync<ProblemDocument>(await answer, (HttpStatusCode)status);
        Assert.Equal((status, code), (problem.Status, problem.Code));
        return problem;
    }

    private protected async Task<TestService> StartAsync(ServiceOptions? options = null, bool requireKeys = false, bool runsJobs = false, string? account = null)
    {
        started.Add(await TestService.StartAsync(account ?? azurite.NewAccount(), options, requireKeys, runsJobs));
        return started[^1];
    }
}
