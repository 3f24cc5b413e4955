using System.CommandLine;
using NormCloud.Cli.Output;
using NormCloud.Cli.Shell;
using NormCloud.Service.Portals;

namespace NormCloud.Cli.Commands;

internal static class WebhookCommand
{
    public static Command Create() => new("webhook", "Manage the address at which a portal hears of its finished jobs.")
    {
        OperatorCommand.Create("set", "Set a portal's webhook, and print its new signing secret.", [OperatorCommand.Portal, ("URL", "Where to post.")], SetAsync),
        OperatorCommand.Create("list", "List the webhooks, without their secrets.", [], ListAsync),
        OperatorCommand.Create("remove", "Remove a portal's webhook.", [OperatorCommand.Portal], RemoveAsync),
    };

    private static async Task SetAsync(OperatorCall call)
    {
        var webhook = await new PortalWebhooks(call.Account).SetAsync(call.Arguments[0], call.Arguments[1]);
        call.Print(webhook, [webhook.Secret], $"That is the secret with which {webhook.Portal} verifies what is posted to {webhook.Url}.");
    }

    private static async Task ListAsync(OperatorCall call)
    {
        var webhooks = (await new PortalWebhooks(call.Account).ListAsync()).Select(webhook => new { webhook.Portal, Url = webhook.Url.AbsoluteUri }).ToList();
        call.Print(webhooks, webhooks.Count == 0 ? ["There are no webhooks."] : Layout.Table(2, ["Portal", "URL"], webhooks.Select(webhook => new[] { webhook.Portal, webhook.Url })));
    }

    private static async Task RemoveAsync(OperatorCall call)
    {
        var portal = call.Arguments[0];
        if (!await new PortalWebhooks(call.Account).RemoveAsync(portal))
        {
            throw new CommandFailedException(ExitCode.Invalid, $"{portal} has no webhook. \"normcloud webhook list\" shows those that there are.");
        }

        call.Print(new { Portal = portal }, [$"The webhook of {portal} is removed."]);
    }
}
