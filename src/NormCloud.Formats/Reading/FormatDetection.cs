using NormCloud.Formats.Json;
using NormCloud.Formats.Text;

namespace NormCloud.Formats.Reading;

/// <summary>Tells a file's format from its content and hands it to that format's reader.</summary>
internal static class FormatDetection
{
    public static Draft Read(InputFile file, InputFile? relations, ReadContext context) => relations is null
        ? JobReader.Read(TextDecoding.ToUtf8(file, context), file.Name, context)
        : throw RefusedException.Unreadable("unknown-format", Place.In(relations.Name), "Only JSON jobs can be read.");
}
