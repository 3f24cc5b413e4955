namespace NormCloud.Solver.Knapsacks;

/// <summary>A departure from the selection that is best at the going prices.</summary>
/// <param name="Loss">The weight that it gives up at those prices; never negative.</param>
/// <param name="Trail">The variables that it flips.</param>
internal readonly record struct Move(long Cost, long Gain, long Loss, int Trail);

/// <summary>Sets of flips that share their history. 0 is the empty set, ~v is the variable v, and the rest are joins.</summary>
internal sealed class Trails
{
    private readonly List<(int Left, int Right)> joins = [default];
    private readonly Stack<int> pending = new();

    public int Count => joins.Count;

    /// <summary>Both sets of flips; a variable in both is flipped back.</summary>
    public int Join(int left, int right)
    {
        if (left == 0 || right == 0)
        {
            return left | right;
        }

        joins.Add((left, right));
        return joins.Count - 1;
    }

    public void Visit(int trail, Action<int> flip)
    {
        pending.Push(trail);
        while (pending.TryPop(out trail))
        {
            if (trail < 0)
            {
                flip(~trail);
            }
            else if (trail > 0)
            {
                pending.Push(joins[trail].Left);
                pending.Push(joins[trail].Right);
            }
        }
    }
}
