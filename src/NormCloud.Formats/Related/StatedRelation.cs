using NormCloud.Formats.Proposals;
using NormCloud.Formats.Reading;

namespace NormCloud.Formats.Related;

/// <summary>A relation as a table states it. Each side may list several ids, which are split once all ids are known.</summary>
/// <param name="From">The ids on the left.</param>
/// <param name="Kind">One of the four fields that are relations.</param>
/// <param name="To">The ids on the right.</param>
/// <param name="Place">Where errors about it point.</param>
internal sealed record StatedRelation(string From, Field Kind, string To, Place Place);
