namespace NormCloud.Formats;

/// <summary>A file as it arrived. Its format is told from the content; the name appears only in messages.</summary>
public sealed record InputFile(string Name, ReadOnlyMemory<byte> Content);
