using NormCloud.Core.Jobs;

namespace NormCloud.Benchmarks;

/// <summary>Generated jobs as files, in a folder that lasts for one run.</summary>
internal sealed class Nets : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("normcloud-benchmark-");
    private int count;

    public string FileOf(Family family, int size, int seed) => FileOf(NetGenerator.Make(family, size, seed));

    public string FileOf(Job job)
    {
        var path = Path.Combine(folder.FullName, $"{count++}.json");
        using var file = File.Create(path);
        JobWriter.Write(job, file);
        return path;
    }

    public void Dispose() => folder.Delete(recursive: true);
}
