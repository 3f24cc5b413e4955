using System.Reflection.PortableExecutable;
using NormCloud.Functions.Tests.Hosting;

namespace NormCloud.Functions.Tests;

public sealed class PublishingTests
{
    [Theory]
    [InlineData("NormCloud.Functions.dll")]
    [InlineData("NormCloud.Solver.dll")]
    public void The_app_is_compiled_ahead_of_time_when_it_is_published_and_only_then(string file)
    {
        using var library = new PEReader(File.OpenRead(Path.Combine(FunctionsApp.Folder, file)));

        Assert.Equal(FunctionsApp.Published is not null, library.PEHeaders.CorHeader!.ManagedNativeHeaderDirectory.Size > 0);
    }
}
