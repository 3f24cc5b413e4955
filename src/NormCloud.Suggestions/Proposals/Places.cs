namespace NormCloud.Suggestions.Proposals;

/// <summary>Where the proposals are: their groups and their sites. The search asks this very often, hence the flat lists.</summary>
internal sealed class Places(GroupSets groupSets)
{
    // Farther apart than this, two pins do not mean one place.
    private const double FarMetres = 300;

    private readonly List<int> groupSetOf = [];
    private readonly List<Site?> siteOf = [];

    /// <summary>Adds the place of the next proposal.</summary>
    public void Add(int groupSet, Site? site)
    {
        groupSetOf.Add(groupSet);
        siteOf.Add(site);
    }

    public int GroupSetOf(int proposal) => groupSetOf[proposal];

    public Site? SiteOf(int proposal) => siteOf[proposal];

    /// <summary>Null unless both have a site.</summary>
    public double? Metres(int one, int other) => siteOf[one] is { } here && siteOf[other] is { } there ? here.MetresTo(there) : null;

    public bool AreFarApart(int one, int other) => Metres(one, other) > FarMetres;

    /// <summary>Whether both have groups, and share none.</summary>
    public bool AreInDifferentGroups(int one, int other) => groupSets.AreApart(groupSetOf[one], groupSetOf[other]);

    /// <summary>The same text for another district or another site is usually another proposal.</summary>
    public bool Differ(int one, int other) => AreInDifferentGroups(one, other) || AreFarApart(one, other);
}
