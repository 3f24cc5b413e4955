using NormCloud.Formats.Basics;

namespace NormCloud.Formats.Numbers;

/// <summary>A currency, with the text that states it and where that stands.</summary>
internal sealed record StatedCurrency(string Currency, string Text, Place Place);
