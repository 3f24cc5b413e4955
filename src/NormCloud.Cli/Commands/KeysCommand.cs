using System.CommandLine;
using System.Globalization;
using NormCloud.Cli.Output;
using NormCloud.Cli.Shell;
using NormCloud.Service.Portals;
using NormCloud.Service.Storage;

namespace NormCloud.Cli.Commands;

internal static class KeysCommand
{
    public static Command Create() => new("keys", "Manage the keys with which portals call the service.")
    {
        OperatorCommand.Create("create", "Make a key for a portal, and print it once.", [OperatorCommand.Portal], CreateAsync),
        OperatorCommand.Create("list", "List the keys' ids and portals.", [], ListAsync),
        OperatorCommand.Create("revoke", "Stop a key from working, at once.", [("ID", "The key's id, as \"keys list\" shows it, or the key itself.")], RevokeAsync),
    };

    private static PortalKeys KeysOf(StorageAccount account) => new(account, TimeProvider.System);

    private static async Task CreateAsync(OperatorCall call)
    {
        var (info, key) = await KeysOf(call.Account).CreateAsync(call.Arguments[0]);
        call.Print(new { info.Id, info.Portal, info.CreatedAt, Key = key }, [key], $"That is key {info.Id} of {info.Portal}. Only its hash is stored, so it cannot be shown again.");
    }

    private static async Task ListAsync(OperatorCall call)
    {
        var keys = await KeysOf(call.Account).ListAsync();
        var rows = keys.Select(key => new[] { key.Id, key.Portal, Time(key.CreatedAt), Time(key.RevokedAt) });
        call.Print(keys, keys.Count == 0 ? ["There are no keys."] : Layout.Table(4, ["Id", "Portal", "Created", "Revoked"], rows));

        static string? Time(DateTime? time) => time?.ToString("u", CultureInfo.InvariantCulture);
    }

    private static async Task RevokeAsync(OperatorCall call)
    {
        var info = await KeysOf(call.Account).RevokeAsync(call.Arguments[0])
            ?? throw new CommandFailedException(ExitCode.Invalid, "There is no such key. \"normcloud keys list\" shows the ids.");
        call.Print(info, [$"Key {info.Id} of {info.Portal} is revoked."]);
    }
}
