using NormCloud.Suggestions.Text;

namespace NormCloud.Suggestions.Proposals;

/// <summary>One text at one place. All the norms that are exact copies of it are searched for as one.</summary>
/// <param name="Passage">The text of its first norm.</param>
/// <param name="Norms">The positions in the job of its copies, in the order of their ids.</param>
internal sealed record Proposal(Passage Passage, List<int> Norms);
