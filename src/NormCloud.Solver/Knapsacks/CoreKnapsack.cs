using NormCloud.Solver.Packings;
using NormCloud.Solver.Pricing;

namespace NormCloud.Solver.Knapsacks;

/// <summary>
/// Solves a core whose relations fall into small parts as a multiple-choice knapsack. The parts of each group are combined
/// under its budget, and what survives is one more choice under the overall budget. The few parts that span groups are
/// tried one way after another. Every selection that could still lead is reached, so the answer is exact.
/// </summary>
internal sealed class CoreKnapsack
{
    private const int Ungrouped = -1;
    private const int Spanning = -2;
    private const int MostSpanning = 64;

    private readonly Budgets budgets;
    private readonly Prices prices;
    private readonly Standings standings;
    private readonly Tally tally;
    private readonly Effort effort;
    private readonly Trails trails = new();
    private readonly int overall;
    private readonly bool[] best;
    private readonly long bestGain;
    private readonly long bound;
    private readonly long[] rooms;
    private readonly List<List<Move>> ungrouped = [];
    private readonly List<List<Move>> spanning = [];
    private readonly List<List<Move>>[] grouped;

    private CoreKnapsack(Packing core, Prices prices, Standings standings, SolveContext context)
    {
        (budgets, this.prices, this.standings, tally) = (core.Budgets, prices, standings, context.Tally);
        (effort, overall) = (new Effort(context.Tuning.KnapsackSteps, context.Deadline), budgets.FindOverall());
        var (parts, choices) = (core.Conflicts.Parts(), new PartChoices(core, prices.Margins, trails, effort));
        var (members, weights) = (new int[parts.Count][], new long[parts.Count]);
        bound = prices.Credit;
        for (var part = 0; part < parts.Count; part++)
        {
            members[part] = parts[part].ToArray();
            bound += weights[part] = choices.FindBest(members[part]);
        }

        (best, bestGain, rooms) = (choices.Best, core.Gains.SumOf(choices.Best), budgets.Totals(budgets.Costs, choices.Best));
        grouped = new List<List<Move>>[budgets.Count];
        for (var budget = 0; budget < rooms.Length; budget++)
        {
            (rooms[budget], grouped[budget]) = (budgets.Limits[budget] - rooms[budget], []);
        }

        for (var part = 0; part < parts.Count && Allowance >= 0; part++)
        {
            File(choices.FindMoves(members[part], weights[part], Allowance));
        }
    }

    private long Allowance => standings.IsSettled ? -1 : prices.Allowance(bound, standings.Floor);

    /// <summary>Settles the standings, unless that would take too many steps.</summary>
    public static void Solve(Packing core, Prices prices, Standings standings, SolveContext context)
    {
        var knapsack = new CoreKnapsack(core, prices, standings, context);
        if (knapsack.spanning.Count <= MostSpanning && !knapsack.effort.IsSpent)
        {
            knapsack.Branch(0, default);
            if (!knapsack.effort.IsSpent)
            {
                context.Tally.Count(Technique.Knapsack);
                standings.Tighten(Standings.Lowest);
            }
        }
    }

    private void File(List<Move> moves)
    {
        int? home = null;
        foreach (var move in moves)
        {
            trails.Visit(move.Trail, variable =>
            {
                if (!budgets.Of[variable].IsEmpty && GroupOf(variable) is var group)
                {
                    home = home is null || home == group ? group : Spanning;
                }
            });
        }

        if (moves.Count > 0)
        {
            (home switch { null or Ungrouped => ungrouped, Spanning => spanning, { } group => grouped[group] }).Add(moves);
        }
    }

    private int GroupOf(int variable)
    {
        var group = Ungrouped;
        foreach (var budget in budgets.Of[variable])
        {
            group = budget == overall ? group : group == Ungrouped ? budget : Spanning;
        }

        return group;
    }

    /// <summary>Tries the spanning parts from this one on. <see cref="rooms"/> already holds the cost of those made.</summary>
    private void Branch(int first, Move made)
    {
        Combine(made);
        for (var part = first; part < spanning.Count; part++)
        {
            foreach (var move in spanning[part])
            {
                if (made.Loss + move.Loss <= Allowance && effort.Spend(rooms.Length + best.Length))
                {
                    tally.Count(Technique.SpanningChoice);
                    Charge(move, 1);
                    Branch(part + 1, new Move(0, made.Gain + move.Gain, made.Loss + move.Loss, trails.Join(made.Trail, move.Trail)));
                    Charge(move, -1);
                }
            }
        }
    }

    private void Charge(Move move, int times) => trails.Visit(move.Trail, variable =>
    {
        foreach (var budget in budgets.Of[variable])
        {
            rooms[budget] -= (best[variable] ? -times : times) * budgets.Costs[variable];
        }
    });

    private void Combine(Move start)
    {
        var choices = new List<List<Move>>(ungrouped);
        for (var group = 0; group < budgets.Count; group++)
        {
            if (group == overall)
            {
                continue;
            }

            if (CombineGroup(group, Allowance - start.Loss) is not (var least, var others))
            {
                return;
            }

            start = new Move(start.Cost + least.Cost, start.Gain + least.Gain, start.Loss + least.Loss, trails.Join(start.Trail, least.Trail));
            choices.Add(others);
        }

        var (room, rate) = overall == Budgets.NoBudget ? (0, 0) : (rooms[overall], prices.Rates[overall]);
        new Frontier(start, room, rate, standings.Capacity, trails, effort).Combine(choices, frontier =>
        {
            Offer(frontier.Kept, room);
            return Allowance;
        });
    }

    /// <summary>The group's combination of least loss, and all others as moves from that one; null if it has none.</summary>
    private (Move Least, List<Move> Others)? CombineGroup(int group, long allowance)
    {
        var (room, rate) = (rooms[group], prices.Rates[group]);
        var frontier = new Frontier(default, room, rate, standings.Capacity, trails, effort);
        frontier.Combine(grouped[group], _ => allowance);
        if (frontier.Kept.IsEmpty || effort.IsSpent)
        {
            return null;
        }

        tally.Count(Technique.GroupFrontier);
        var (moves, leastAt) = (new List<Move>(frontier.Kept.Length), 0);
        foreach (var move in frontier.Kept)
        {
            moves.Add(move with { Cost = overall == Budgets.NoBudget ? 0 : move.Cost, Loss = move.Loss + Prices.Forgone(rate, room - move.Cost) });
            leastAt = moves[^1].Loss < moves[leastAt].Loss ? moves.Count - 1 : leastAt;
        }

        var least = moves[leastAt];
        moves.RemoveAt(leastAt);
        return (least, moves.ConvertAll(move => new Move(move.Cost - least.Cost, move.Gain - least.Gain, move.Loss - least.Loss, trails.Join(move.Trail, least.Trail))));
    }

    private void Offer(ReadOnlySpan<Move> combinations, long room)
    {
        var floor = standings.Floor - bestGain;
        for (var at = combinations.Length - 1; at >= 0; at--)
        {
            if (combinations[at].Gain > floor && combinations[at].Cost <= room)
            {
                var chosen = (bool[])best.Clone();
                trails.Visit(combinations[at].Trail, variable => chosen[variable] = !chosen[variable]);
                standings.Offer(bestGain + combinations[at].Gain, chosen);
                floor = standings.Floor - bestGain;
                effort.Spend(chosen.Length / 16);
            }
        }
    }
}
