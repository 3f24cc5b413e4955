namespace NormCloud.Solver.Searching;

/// <summary>A copy of a changing selection. Renewing it takes time in proportion to the changes since, not to the whole.</summary>
internal sealed class Snapshot(bool[] original)
{
    private readonly bool[] copy = (bool[])original.Clone();
    private readonly int[] changed = new int[(original.Length / 16) + 1];
    private int changes;

    public void Note(int variable)
    {
        if (changes < changed.Length)
        {
            changed[changes++] = variable;
        }
    }

    public void Renew()
    {
        if (changes == changed.Length)
        {
            original.CopyTo(copy, 0);
        }

        foreach (var variable in changed.AsSpan(0, changes))
        {
            copy[variable] = original[variable];
        }

        changes = 0;
    }

    public bool[] ToArray() => (bool[])copy.Clone();
}
