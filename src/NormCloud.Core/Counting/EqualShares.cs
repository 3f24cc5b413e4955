using NormCloud.Core.Model;

namespace NormCloud.Core.Counting;

/// <summary>
/// One count by the Method of Equal Shares (Peters, Pierczyński and Skowron), with cost utilities. A norm's rate, its payment
/// over its cost, only rises, so norms wait in a queue under a lower bound, and only those at its head are looked at again.
/// </summary>
internal sealed class EqualShares
{
    // Bounds lie within this factor of the rates that they stand for.
    private const double Slack = 1 + 1e-12;

    private readonly Problem problem;
    private readonly IReadOnlyList<long> costs;
    private readonly long[] backers;
    private readonly double[] leastPayments;
    private readonly int[] boundedAt;
    private readonly PriorityQueue<int, double> waiting = new();
    private readonly List<int> examined = [];

    public EqualShares(Problem problem)
    {
        this.problem = problem;
        costs = problem.Money.Units;
        backers = problem.Electorate!.BackerCounts;
        leastPayments = new double[costs.Count];
        boundedAt = new int[costs.Count];
        Purses = new Purses(problem.Electorate);
        Selection = new GrowingSelection(problem);
        Backed = [.. Enumerable.Range(0, costs.Count).Where(norm => backers[norm] > 0 && Selection.Admits(norm))];
        Array.Sort(Backed, (first, second) => backers[first] != backers[second] ? backers[second].CompareTo(backers[first]) : BreakTie(first, second));
    }

    /// <summary>The norms that could be bought: by more backers, then lower cost, then id.</summary>
    public int[] Backed { get; }

    public Purses Purses { get; }

    /// <summary>It keeps every rule but the overall budget, which shares above the equal one may overspend.</summary>
    public GrowingSelection Selection { get; }

    /// <summary>Counts afresh with this much money for each voter. False if it had to stop before the end.</summary>
    public bool TryCount(Fraction share, Func<bool> mustStop)
    {
        Selection.Restart();
        Purses.Fill(share / problem.Money.Unit);
        Array.Clear(leastPayments);
        Array.Clear(boundedAt);
        waiting.Clear();
        foreach (var norm in Backed)
        {
            if (costs[norm] > 0)
            {
                waiting.Enqueue(norm, 1 / (backers[norm] * Slack));
            }
            else
            {
                // It takes no payment, so it is bought ahead of all that do.
                Selection.TryAdd(norm);
            }
        }

        for (var round = 1; !mustStop(); round++)
        {
            if (FindCheapest(round) is not var (norm, payment))
            {
                return true;
            }

            Selection.Add(norm);
            Purses.Pay(norm, payment);
        }

        return false;
    }

    private Offer? FindCheapest(int round)
    {
        Offer? best = null;
        examined.Clear();
        while (waiting.TryPeek(out var norm, out var leastRate) && (best is null || leastRate <= Rate(best.Norm, best.Payment.Approximately) * Slack))
        {
            waiting.Dequeue();
            if (!Selection.Admits(norm))
            {
                continue;
            }

            if (boundedAt[norm] < round)
            {
                boundedAt[norm] = round;
                leastPayments[norm] = Purses.LeastPayment(norm, costs[norm], leastPayments[norm]);
                Requeue(norm);
            }
            else if (Purses.PaymentFor(norm, costs[norm]) is { } payment)
            {
                examined.Add(norm);
                var offer = new Offer(norm, payment);
                best = best is null || Precedes(offer, best) ? offer : best;
            }
        }

        examined.ForEach(Requeue);
        return best;
    }

    private void Requeue(int norm)
    {
        if (double.IsFinite(leastPayments[norm]))
        {
            waiting.Enqueue(norm, Rate(norm, leastPayments[norm]));
        }
    }

    private double Rate(int norm, double payment) => payment / costs[norm];

    private bool Precedes(Offer first, Offer second)
    {
        var firstRate = first.Payment.Numerator * second.Payment.Payers * costs[second.Norm];
        var secondRate = second.Payment.Numerator * first.Payment.Payers * costs[first.Norm];
        return firstRate != secondRate ? firstRate < secondRate : BreakTie(first.Norm, second.Norm) < 0;
    }

    /// <summary>By lower cost, then more backers, then id.</summary>
    private int BreakTie(int first, int second) =>
        costs[first] != costs[second] ? costs[first].CompareTo(costs[second])
        : backers[first] != backers[second] ? backers[second].CompareTo(backers[first])
        : string.CompareOrdinal(problem.Job.Norms[first].Id, problem.Job.Norms[second].Id);

    private sealed record Offer(int Norm, Payment Payment);
}
