using NormCloud.Core.Model;
using NormCloud.Core.Validation;

namespace NormCloud.Suggestions.Tests;

/// <summary>Makes small jobs and suggests for them.</summary>
internal static class Suggesting
{
    public const string LongText =
        "Families from the whole valley come here every summer, and older people walk their dogs along the shore. "
        + "The council has talked about this for years without deciding anything, so we ask it to act before spring.";

    /// <summary>Norms with these titles, whose ids count from 1.</summary>
    public static Norm[] Titled(params string[] titles) => [.. titles.Select((title, at) => new Norm { Id = $"{at + 1}", Title = title })];

    public static Norm Proposal(string id, string title, string? description = null, params string[] groups) =>
        new() { Id = id, Title = title, Description = description, Groups = groups };

    /// <summary>The norm so many metres north of a fixed point.</summary>
    public static Norm At(this Norm norm, double metres) => norm with { Latitude = 52 + (metres / 111_195), Longitude = 21 };

    public static Problem Validated(IEnumerable<Norm> norms, Relations? relations = null)
    {
        var diagnostics = new DiagnosticList();
        var problem = Validator.Validate(new Job { Norms = [.. norms], Relations = relations ?? new() }, JobLimits.None, diagnostics);
        Assert.Empty(diagnostics.Errors);
        return problem!;
    }

    public static IReadOnlyList<Suggestion> Suggest(IEnumerable<Norm> norms, Relations? relations = null, int perNorm = 5) =>
        Suggester.Suggest(Validated(norms, relations), perNorm, TestContext.Current.CancellationToken).Suggestions;

    /// <summary>The pair as "1 2".</summary>
    public static string Ids(this Suggestion suggestion) => string.Join(' ', suggestion.Norms);

    public static Suggestion Pair(this IEnumerable<Suggestion> suggestions, string ids) => Assert.Single(suggestions, suggestion => suggestion.Ids() == ids);
}
