namespace NormCloud.Solver;

/// <summary>The time limit or a cancel came before a count had ended. Half a count is no outcome, so there is no result.</summary>
/// <param name="message">For the user.</param>
public sealed class CountUnfinishedException(string message) : Exception(message);
