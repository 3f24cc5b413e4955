namespace NormCloud.Suggestions.Proposals;

/// <summary>Shorter ids first, then by their characters, which puts numbers in their order.</summary>
internal static class IdOrder
{
    public static int Compare(string one, string other) => one.Length == other.Length ? string.CompareOrdinal(one, other) : one.Length - other.Length;
}
