using System.CommandLine;
using System.CommandLine.Parsing;
using NormCloud.Formats.Text;

namespace NormCloud.Cli.Output;

/// <summary>Says what is wrong with a command line, without burying it under the whole help.</summary>
internal static class Usage
{
    public static void Explain(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var known = command.Options.Select(option => option.Name).Concat(command.Subcommands.Select(inner => inner.Name)).ToList();

        // A mistyped option is parsed as an argument, and then the real argument is blamed.
        var stray = parsed.Tokens.FirstOrDefault(token => token.Type == TokenType.Argument && token.Value.StartsWith("--", StringComparison.Ordinal))?.Value
            ?? (command.Subcommands.Count > 0 && parsed.UnmatchedTokens is [var first, ..] ? first : null);
        var faults = stray?.Split('=')[0] is { } name && !known.Contains(name)
            ? [$"There is no {(name.StartsWith('-') ? "option" : "command")} \"{name}\".{(Names.Nearest(name, known) is { } nearest ? $" Did you mean {nearest}?" : "")}"]
            : parsed.Errors.Select(error => error.Message);
        foreach (var fault in faults)
        {
            Console.Error.WriteLine($"error: {Terminal.Inert(fault)}");
        }

        Console.Error.WriteLine($"See \"{FullName(parsed.CommandResult)} --help\".");
    }

    private static string FullName(CommandResult command) => command.Parent is CommandResult outer ? $"{FullName(outer)} {command.Command.Name}" : command.Command.Name;
}
