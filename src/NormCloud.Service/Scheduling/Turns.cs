using Microsoft.Extensions.Logging;
using NormCloud.Service.Jobs;
using NormCloud.Service.Logging;
using NormCloud.Service.Storage;

namespace NormCloud.Service.Scheduling;

/// <summary>What a portal has for a lane.</summary>
/// <param name="Claimed">The piece of work that is now the caller's; null if none could be had.</param>
/// <param name="IsIdle">It has none that waits, runs or is yet to fall due.</param>
internal readonly record struct Claim<T>(T? Claimed, bool IsIdle)
    where T : class;

/// <summary>
/// Round robin over portals, on queues that are first in, first out. Each piece of work sends one message, so the host scales
/// with the backlog. But a message only grants a turn, which goes to the portal at the front of the lane's line.
/// </summary>
internal sealed class Turns(TurnTable table, JobQueue queue, TimeProvider time, ILogger<Turns> logger)
{
    /// <summary>For work that is stored already.</summary>
    public async Task RequestAsync(Lane lane, JobKey key, TimeSpan delay = default)
    {
        await table.JoinAsync(lane, key.Portal, time.GetUtcNow());
        await queue.SendAsync(lane, key, delay);
    }

    /// <summary>Does one piece of work of the first portal in line that has one.</summary>
    /// <param name="sender">The portal that the message names.</param>
    public async Task TakeAsync<T>(Lane lane, string sender, Func<string, Task<Claim<T>>> claim, Func<T, Task> work)
        where T : class
    {
        var line = await LineWithAsync(lane, sender);
        foreach (var place in line)
        {
            var (claimed, isIdle) = await ClaimOrPassAsync(place.Portal, claim);
            if (claimed is not null)
            {
                await ServeAsync(place, othersWait: line.Count > 1, () => work(claimed));
                return;
            }

            if (isIdle)
            {
                await table.LeaveAsync(place);
            }
        }
    }

    /// <summary>Takes the portals that are idle out of a lane's line.</summary>
    public async Task TidyAsync(Lane lane, Func<string, Task<bool>> isIdle)
    {
        foreach (var place in await table.LineAsync(lane))
        {
            if (await isIdle(place.Portal))
            {
                await table.LeaveAsync(place);
            }
        }
    }

    /// <summary>A sender that is not in line, such as one of format version 1, joins it: its message may now be spent on another.</summary>
    private async Task<List<PlaceInLine>> LineWithAsync(Lane lane, string sender)
    {
        var line = await table.LineAsync(lane);
        if (line.Exists(place => place.Portal == sender))
        {
            return line;
        }

        await table.JoinAsync(lane, sender, time.GetUtcNow());
        return await table.LineAsync(lane);
    }

    /// <summary>One portal's unreadable row must not hold up the line.</summary>
    private async Task<Claim<T>> ClaimOrPassAsync<T>(string portal, Func<string, Task<Claim<T>>> claim)
        where T : class
    {
        try
        {
            return await claim(portal);
        }
        catch (StoredFormatException error)
        {
            logger.TurnPassed(portal, new(error));
            return default;
        }
    }

    /// <summary>The portal goes to the back at once, for other instances to see, and again afterwards, behind those that came meanwhile.</summary>
    private async Task ServeAsync(PlaceInLine place, bool othersWait, Func<Task> work)
    {
        if (othersWait)
        {
            await MoveToBackAsync(place);
        }

        try
        {
            await work();
        }
        finally
        {
            await MoveToBackAsync(place);
        }
    }

    private async Task MoveToBackAsync(PlaceInLine place)
    {
        try
        {
            await table.MoveToBackAsync(place.Lane, place.Portal, time.GetUtcNow());
        }
        catch (Exception error) when (StorageFaults.IsFromStorage(error))
        {
            logger.TurnUncounted(place.Portal, new(error));
        }
    }
}
