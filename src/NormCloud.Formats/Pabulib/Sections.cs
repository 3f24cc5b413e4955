using NormCloud.Formats.Basics;
using NormCloud.Formats.Tables;

namespace NormCloud.Formats.Pabulib;

/// <summary>Cuts a Pabulib file into META, PROJECTS and VOTES.</summary>
internal static class Sections
{
    public static bool Starts(string section, Row row) =>
        row.Filled is [{ Column: 0 } only] && only.Text.Equals(section, StringComparison.OrdinalIgnoreCase);

    public static Table Of(Table file, string section) => file with
    {
        Rows = file.Rows.SkipWhile(row => !Starts(section, row)).Skip(1).TakeWhile(row => !StartsAny(row)),
    };

    /// <summary>The place of a column that the ballots cannot be read without.</summary>
    public static int Column(Table votes, Row? header, string name) =>
        Array.Find(header?.Filled ?? [], cell => cell.Text.Equals(name, StringComparison.OrdinalIgnoreCase)) is { Text: not null } found
            ? found.Column
            : throw RefusedException.Invalid(
                "missing-column",
                Place.In(votes.Name),
                $"VOTES has no column \"{name}\" to count. Add it or, where PROJECTS has totals, name their column with {Setting.Column.Flag} support=HEADER.");

    private static bool StartsAny(Row row) => row.Filled.Length == 1 && (Starts("META", row) || Starts("PROJECTS", row) || Starts("VOTES", row));
}
