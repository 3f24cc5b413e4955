namespace NormCloud.Service.Tests.Hosting;

/// <summary>Gives a test of real processes a folder of its own.</summary>
public abstract class ProcessTest(AzuriteFixture azurite) : ServiceTest(azurite)
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("normcloud-");

    protected string Folder => folder.FullName;

    public override async ValueTask DisposeAsync()
    {
        await base.DisposeAsync();
        folder.Delete(recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static void AssertOneLine(int exitCode, string says, CliOutcome outcome)
    {
        Assert.Contains(says, Assert.Single(outcome.Errors.Split('\n', StringSplitOptions.RemoveEmptyEntries)), StringComparison.Ordinal);
        Assert.Equal((exitCode, ""), (outcome.ExitCode, outcome.Output));
    }

    protected string Write(string name, string text)
    {
        var path = Path.Combine(Folder, name);
        File.WriteAllText(path, text);
        return path;
    }
}
