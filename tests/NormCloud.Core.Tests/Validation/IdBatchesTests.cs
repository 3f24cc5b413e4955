using NormCloud.Core.Jobs;
using NormCloud.Core.Validation;

namespace NormCloud.Core.Tests.Validation;

public class IdBatchesTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(128)]
    [InlineData(3_001)]
    public void Finds_the_first_norm_with_each_id_across_batches(int pairs)
    {
        var random = new Random(pairs);
        var ids = Enumerable.Range(0, 1_000).Select(_ => RandomId()).Append("").ToList();
        var entries = Enumerable.Range(0, pairs).Select(_ => new[] { RandomId(), RandomId() }).ToList();
        var batches = new IdBatches([.. ids.Select(id => new Norm { Id = id })]);

        Assert.Equal(entries.SelectMany(entry => entry).Select(id => ids.IndexOf(id)), batches.Find(entries));
        Assert.Equal([IdBatches.Unknown], batches.Find([[], [""]]));

        string RandomId() => $"n{random.Next(1_200)}";
    }
}
