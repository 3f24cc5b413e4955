// Real service processes on one Azurite. Names of runs as arguments choose among them. Exits with 1 if a run finds a promise broken.
using NormCloud.LoadTest;

var runs = new Dictionary<string, Func<string, Task<bool>>>
{
    ["crash"] = CrashRun.RunAsync,
    ["memory"] = MemoryRun.RunAsync,
    ["polling"] = PollingRun.RunAsync,
    ["sharing"] = SharingRun.RunAsync,
};
if (args.FirstOrDefault(name => !runs.ContainsKey(name)) is { } unknown)
{
    Console.Error.WriteLine($"There is no run \"{unknown}\". Name any of {string.Join(", ", runs.Keys)}, or none for all.");
    return 2;
}

await using var azurite = new AzuriteFixture();
await azurite.InitializeAsync();
Console.WriteLine($"{Environment.ProcessorCount} cores, shared by the services, Azurite and the clients.");

var sound = true;
foreach (var name in args.Length > 0 ? args : [.. runs.Keys])
{
    sound &= await runs[name](azurite.NewAccount());
}

return sound ? 0 : 1;
