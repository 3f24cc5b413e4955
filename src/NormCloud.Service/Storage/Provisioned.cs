namespace NormCloud.Service.Storage;

/// <summary>A table, queue or container that is created on first use, so that a host can start while storage is down.</summary>
internal sealed class Provisioned<TClient>(TClient client, Func<TClient, Task> create)
{
    private readonly Lock gate = new();
    private Task? creation;

    public async Task<TClient> GetAsync()
    {
        Task pending;
        lock (gate)
        {
            pending = creation = creation is null or { IsFaulted: true } or { IsCanceled: true } ? create(client) : creation;
        }

        await pending;
        return client;
    }
}
