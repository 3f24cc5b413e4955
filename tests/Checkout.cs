namespace NormCloud.Tests;

/// <summary>Finds files of the checkout, and the published cases that may lie beside it.</summary>
internal static class Checkout
{
    public static string Root { get; } = FindRoot();

    public static string PathOf(string relative) => Path.GetFullPath(Path.Combine(Root, relative));

    /// <summary>The path of a case that is other people's data; skips the calling test where it is absent.</summary>
    public static string Case(string relative)
    {
        var folder = Environment.GetEnvironmentVariable("NORMCLOUD_CASES") ?? PathOf("../shared/cases");
        var path = Path.Combine(folder, relative);
        Assert.SkipUnless(Path.Exists(path), $"{relative} is not here; NORMCLOUD_CASES names the folder of published cases.");
        return path;
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "NormCloud.sln")))
        {
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The tests run only inside the checkout.");
        }

        return folder.FullName;
    }
}
