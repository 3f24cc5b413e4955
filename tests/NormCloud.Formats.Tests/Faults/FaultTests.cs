using System.Text.Json;
using NormCloud.Solver;

namespace NormCloud.Formats.Tests.Faults;

/// <summary>One small file for each kind of fault that real files have shown, with its right outcome in inputs/expected.json.</summary>
public class FaultTests
{
    private static readonly Case[] Cases = JsonSerializer.Deserialize<Case[]>(Input("expected.json"), JsonSerializerOptions.Web)!;

    public static TheoryData<string> Files => [.. Cases.Select(fault => fault.File)];

    [Theory]
    [MemberData(nameof(Files))]
    public void Has_its_right_outcome(string file)
    {
        var (_, flags, expected) = Cases.Single(fault => fault.File == file);
        var settings = flags.Chunk(2).Select(flag => $"{flag[0][2..]}={flag[1]}").ToArray();
        foreach (var packed in new[] { Input(file), Gzipped(Input(file)), Zip((file, Input(file))) })
        {
            Check(Read(packed, settings), expected);
        }
    }

    private static byte[] Input(string name) => File.ReadAllBytes(Checkout.PathOf($"tests/NormCloud.Formats.Tests/Faults/inputs/{name}"));

    private static void Check(IntakeResult intake, Expected expected)
    {
        if (expected.RefusedNaming is { } words)
        {
            Assert.All(words, word => Assert.Contains(word, Assert.Single(intake.Errors).Message, StringComparison.Ordinal));
        }
        else if (expected.NotSelected is { } barred)
        {
            var selected = Engine.Solve(intake.Problem!, cancellation: TestContext.Current.CancellationToken).Selected;
            Assert.Equal(intake.Ids().Except(barred), selected);
        }
        else
        {
            var report = ValidationReport.From(intake);
            Assert.Empty(report.Errors);
            Assert.Equal((expected.Norms, expected.Cost, expected.Support), (report.Norms, report.TotalCost, report.TotalSupport));
            Assert.Equal(expected.Groups ?? report.Groups, report.Groups);
        }
    }

    private sealed record Case(string File, string[] Flags, Expected Expect);

    private sealed record Expected(int? Norms, decimal? Cost, decimal? Support, IReadOnlyList<string>? Groups, string[]? NotSelected, string[]? RefusedNaming);
}
