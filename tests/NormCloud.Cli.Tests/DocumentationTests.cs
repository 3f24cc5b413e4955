using System.CommandLine;
using System.Text.RegularExpressions;
using NormCloud.Cli.Commands;

namespace NormCloud.Cli.Tests;

/// <summary>Holds the reference pages to the source.</summary>
public partial class DocumentationTests
{
    [Fact]
    public void The_page_of_errors_lists_exactly_the_codes_in_the_source()
    {
        var source = from project in new[] { "Core", "Solver", "Formats", "Cli/Commands" }
                     from file in Directory.EnumerateFiles(Checkout.PathOf($"src/NormCloud.{project}"), "*.cs", SearchOption.AllDirectories)
                     from call in Report().Matches(File.ReadAllText(file))
                     from code in call.Groups["code"].Captures
                     select code.Value;
        var listed = Listed().Matches(File.ReadAllText(Checkout.PathOf("docs/errors.md"))).Select(row => row.Groups["code"].Value);

        Assert.Equal(source.Distinct().Order(StringComparer.Ordinal), listed.Distinct().Order(StringComparer.Ordinal));
    }

    [Fact]
    public void The_page_of_the_command_line_has_every_command_and_flag()
    {
        var page = File.ReadAllText(Checkout.PathOf("docs/command-line.md"));

        Assert.All(Root.Create().Subcommands.SelectMany(Names).Distinct(), name => Assert.Matches($@"`(\w+ )?{name}[ `]", page));

        static IEnumerable<string> Names(Command command) => [command.Name, .. command.Options.Where(option => !option.Hidden).Select(option => option.Name), .. command.Subcommands.SelectMany(Names)];
    }

    // A code is the first argument of whatever reports it, at times chosen by a condition.
    [GeneratedRegex("""(?:\b(?:Error|Warn|Report|Compare|Differences|Diagnostic|Unreadable|Invalid|Reject<\w+>)\(\s*(?:[^"(),;]+\? "(?<code>[a-z-]+)" : )?|ErrorCode = )"(?<code>[a-z]+(?:-[a-z]+)+|cycle)"[,;]""")]
    private static partial Regex Report();

    [GeneratedRegex(@"^\| `(?<code>[a-z-]+)` \|", RegexOptions.Multiline)]
    private static partial Regex Listed();
}
