using NormCloud.Core.Jobs;

namespace NormCloud.Benchmarks;

/// <summary>Generated jobs as files, in a folder that lasts for one run.</summary>
internal sealed class Nets : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("normcloud-benchmark-");

    public string FileOf(Family family, int size, int seed, double? crossPairs = null, Representation? representation = null)
    {
        var path = Path.Combine(folder.FullName, $"{family}-{size}-{seed}-{crossPairs}-{representation}.json");
        if (!File.Exists(path))
        {
            using var file = File.Create(path);
            var job = NetGenerator.Make(family, size, seed, crossPairs);
            JobWriter.Write(job with { Representation = representation ?? job.Representation }, file);
        }

        return path;
    }

    /// <summary>A net that no table measures. A peer needs only its library loaded, so its net is a small one.</summary>
    public string WarmUp(Contender contender, Family family) => FileOf(family, contender == Contender.NormCloud ? 2_000 : 100, seed: 0);

    public void Dispose() => folder.Delete(recursive: true);
}
