using System.Text;
using System.Text.RegularExpressions;
using AngleSharp.Html;
using AngleSharp.Html.Parser;
using AngleSharp.Text;

namespace NormCloud.Formats.Text;

/// <summary>Turns a portal's HTML into plain text. It reads tokens and builds no tree, so deep nesting costs nothing.</summary>
internal static partial class HtmlText
{
    private static readonly HashSet<string> Blocks = ["p", "br", "div", "li", "ul", "ol", "tr", "blockquote", "hr", "pre", "h1", "h2", "h3", "h4", "h5", "h6"];

    /// <summary>Whether a text that is usually plain has a closing tag or an entity; a lone "&lt;" proves nothing.</summary>
    public static bool IsMarkedUp(string text) => Markup().IsMatch(text);

    /// <summary>A line for each block, or null if there is no text.</summary>
    public static string? ToPlain(string html)
    {
        if (!html.AsSpan().ContainsAny('<', '&'))
        {
            return html;
        }

        var (text, hidden) = (new StringBuilder(), false);
        using var tokenizer = new HtmlTokenizer(new TextSource(html), HtmlEntityProvider.ResolverExtended);
        for (var token = tokenizer.Get(); token.Type != HtmlTokenType.EndOfFile; token = tokenizer.Get())
        {
            if (token.Type == HtmlTokenType.Character)
            {
                text.Append(hidden ? "" : token.Data);
            }
            else if (token.Type is HtmlTokenType.StartTag or HtmlTokenType.EndTag)
            {
                hidden = token.Name is "script" or "style" ? token.Type == HtmlTokenType.StartTag : hidden;
                text.Append(Blocks.Contains(token.Name) ? "\n" : token.Name is "td" or "th" ? " " : "");
            }
        }

        var lines = text.Replace('\u00a0', ' ').ToString().Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return lines.Length == 0 ? null : string.Join('\n', lines);
    }

    [GeneratedRegex("</[a-z][a-z0-9]{0,9}>|&#?[a-zA-Z0-9]{2,8};")]
    private static partial Regex Markup();
}
