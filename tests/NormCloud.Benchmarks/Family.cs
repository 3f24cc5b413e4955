namespace NormCloud.Benchmarks;

internal enum Family
{
    /// <summary>Topics of 5 to 40 proposals, related mostly within a topic; votes under one budget.</summary>
    Portal,

    /// <summary>A portal that weighs inclusion power, cost and ten moral values together.</summary>
    Civic,

    /// <summary>A portal with a budget for each of 21 districts under the city's.</summary>
    Districts,

    /// <summary>A portal with two exclusive pairs for each norm across topics.</summary>
    Tangled,

    /// <summary>Long chains of generalisation, and classes of up to 200 norms.</summary>
    Deep,

    /// <summary>A city with a cap on each of eight themes as well, so that every norm counts in two groups.</summary>
    Grid,

    /// <summary>A city where 15% of the projects lie on a border, and count in two districts.</summary>
    Shared,

    /// <summary>A city whose ideas come in up to six interchangeable variants, 15% of them in another district.</summary>
    Variants,

    /// <summary>Such variants, with equal powers.</summary>
    Duplicates,

    /// <summary>A city that weighs votes by cost.</summary>
    Weighted,
}

internal static class Families
{
    public static Family[] OfPortals { get; } = [Family.Portal, Family.Civic, Family.Districts, Family.Tangled, Family.Deep];

    public static Family[] OfCities { get; } = [Family.Grid, Family.Shared, Family.Variants, Family.Duplicates, Family.Weighted];

    /// <summary>A number whose logarithm is normal, by the method of Box and Muller.</summary>
    public static double LogNormal(this Random random, double mean, double deviation) =>
        Math.Exp(mean + (deviation * Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble())));
}
