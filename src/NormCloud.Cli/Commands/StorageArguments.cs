using System.CommandLine;
using NormCloud.Cli.Hosting.Emulator;
using NormCloud.Cli.Hosting.Local;
using NormCloud.Cli.Shell;
using NormCloud.Service;
using NormCloud.Service.Storage;

namespace NormCloud.Cli.Commands;

/// <summary>The options that say which storage a command works on.</summary>
internal sealed class StorageArguments
{
    private const string DefaultFolder = ".normcloud";
    private const string StorageVariable = "NORMCLOUD_STORAGE";

    private readonly Option<string> data = new("--data") { HelpName = "DIR", Description = $"Where the local storage emulator keeps its data (default {DefaultFolder})." };
    private readonly Option<string> storage = new("--storage") { HelpName = "CONNECTION", Description = $"A storage connection string, instead of the emulator. Also {StorageVariable}." };
    private readonly Option<string> account = new("--account") { HelpName = "NAME", Description = "A storage account on Azure, reached as whoever is signed in to azd or az." };

    /// <summary>Adds itself to the command.</summary>
    public StorageArguments(Command command, bool offerAccount = true)
    {
        Option<string>[] options = offerAccount ? [data, storage, account] : [data, storage];
        Array.ForEach(options, command.Add);
        command.Validators.Add(result =>
        {
            if (options.Where(option => result.GetResult(option) is not null).ToList() is [var first, var second, ..])
            {
                result.AddError($"{first.Name} and {second.Name} name different storage. Give one of them.");
            }
        });
    }

    public string Folder(ParseResult parsed) => parsed.GetValue(data) is { Length: > 0 } folder ? folder : DefaultFolder;

    /// <summary>Null where the emulator is to be used.</summary>
    public string? ConnectionString(ParseResult parsed) =>
        parsed.GetValue(storage) ?? (parsed.GetValue(data) is null && Environment.GetEnvironmentVariable(StorageVariable) is { Length: > 0 } text ? text : null);

    /// <summary>Runs an operator's command, on the emulator of a running "serve" if there is one.</summary>
    public async Task<int> UseAsync(ParseResult parsed, Func<StorageAccount, Task> work, CancellationToken interrupt)
    {
        var options = new ServiceOptions { StorageTimeoutSeconds = LocalHost.PatientSeconds };
        if (parsed.GetValue(account) is { } name)
        {
            await work(StorageAccount.AsSignedInOperator(name, options));
        }
        else if (ConnectionString(parsed) is { } stated)
        {
            await work(StorageAccount.FromConnectionString(stated, options));
        }
        else
        {
            await using var folder = await DataFolder.OpenAsync(Folder(parsed), share: true, interrupt);
            await work(StorageAccount.FromConnectionString(folder.ConnectionString, options));
        }

        return ExitCode.Success;
    }
}
