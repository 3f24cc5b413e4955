using NormCloud.Core.Jobs;
using static NormCloud.Core.Tests.Sketch;

namespace NormCloud.Core.Tests.Jobs;

public sealed class RelationsTests
{
    private static readonly Relations Stated = Net("", generalises: "ab", exclusive: "cde fg", substitutable: "hij").Relations;

    [Fact]
    public void Only_generalisation_has_a_direction()
    {
        Assert.Same(Stated, Stated.With(RelationKind.Exclusive, "e", "c"));
        Assert.Equal("ab ba", Spelled(Stated.With(RelationKind.Generalises, "b", "a").Generalises));
    }

    [Fact]
    public void Removing_a_pair_from_an_exclusive_list_keeps_its_other_pairs()
    {
        Assert.Equal("ce de fg", Spelled(Stated.Without(RelationKind.Exclusive, "c", "d").Exclusive));
        Assert.Equal("cde", Spelled(Stated.Without(RelationKind.Exclusive, "g", "f").Exclusive));
    }

    [Fact]
    public void Removing_a_pair_from_a_class_takes_the_second_out() => Assert.Equal("hj", Spelled(Stated.Without(RelationKind.Substitutable, "h", "i").Substitutable));

    private static string Spelled(IReadOnlyList<IReadOnlyList<string>> entries) => string.Join(' ', entries.Select(entry => string.Concat(entry)));
}
