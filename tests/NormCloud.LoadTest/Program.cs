// Two service processes on one Azurite. Exits with 1 if a job is lost, doubled or wrong, or if none was taken over.
using NormCloud.LoadTest;

await using var azurite = new AzuriteFixture();
await azurite.InitializeAsync();
Console.WriteLine($"{Environment.ProcessorCount} cores, shared by the services, Azurite and the clients.");

var sound = await CrashRun.RunAsync(azurite.NewAccount());
await PollingRun.RunAsync(azurite.NewAccount());
return sound ? 0 : 1;
