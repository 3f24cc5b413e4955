namespace NormCloud.Core.Results;

/// <param name="MostVotesFirst">Norms in order of their own support, skipping what breaks a rule or does not fit.</param>
/// <param name="Official">The real election's winners, where the job marks any.</param>
public sealed record Comparison(Rival MostVotesFirst, Rival? Official);

/// <summary>Another way to choose, scored as the job scores.</summary>
/// <param name="Sound">Whether it keeps the job's rules; official winners need not.</param>
public sealed record Rival(IReadOnlyList<string> Selected, double Score, Totals Totals, bool Sound);
