using NormCloud.Formats.Basics;
using NormCloud.Formats.Columns;
using NormCloud.Formats.Reading;
using NormCloud.Formats.Tables;
using NormCloud.Formats.Text;

namespace NormCloud.Formats.Related;

/// <summary>Reads a file or a sheet of from, relation, to.</summary>
internal static class RelationTable
{
    private static readonly string[][] Headers =
    [
        ["from", "fromid", "source", "de", "desde", "origen"],
        ["relation", "relationship", "type", "kind", "relacion", "relacio", "tipo"],
        ["to", "toid", "target", "a", "hasta", "destino"],
    ];

    public static bool Is(Table table) =>
        table.FindHeader(Score).Score == Headers.Length || Names.Fold(table.Sheet ?? "") is "relations" or "relaciones" or "relacions";

    /// <summary>3 for a full header, 2 for a row that is plainly a relation, so that a file without a header shows its separator too.</summary>
    public static int Score(Row row) => Columns(row).All(column => column >= 0) ? Headers.Length : row.Filled is [_, var middle, _, ..] && KindOf(middle.Text) is not null ? 2 : 0;

    /// <summary>Reads the sheets that hold relations, or else the first.</summary>
    public static void Read(InputFile file, Draft draft, ReadContext context)
    {
        var tables = TableFile.Open(file, Score, context);
        foreach (var table in tables.Where(Is).DefaultIfEmpty(tables[0]))
        {
            Read(table, draft, context);
        }
    }

    public static void Read(Table table, Draft draft, ReadContext context)
    {
        var (first, score) = table.FindHeader(Score);
        if (first is null || score == 0)
        {
            throw RefusedException.Invalid("missing-column", Place.In(table.Name), "A table of relations needs the columns from, relation and to, as in: 773,exclusive,153.");
        }

        // Without a header no row may be passed over as a title: it could be a relation with a typing error.
        var headed = score == Headers.Length;
        var columns = headed ? Columns(first) : [.. first.Filled.Take(Headers.Length).Select(cell => cell.Column)];
        foreach (var row in headed ? table.Below(first) : table.Rows)
        {
            var (from, word, to) = (row[columns[0]].Text, row[columns[1]].Text, row[columns[2]].Text);
            var place = Place.In(table.Name, row.Number);
            if (row.Filled[^1].Column >= (headed ? first.Width : columns[^1] + 1))
            {
                context.Error("too-many-cells", place, "The row has more cells than the table has columns. Put quotes around a list of ids, or give each relation its own row.");
            }
            else if (from == "" || word == "" || to == "")
            {
                context.Error("incomplete-relation", place, "The row lacks one of from, relation and to. Fill it in or remove the row.", string.Join(", ", row.Filled.Take(3).Select(cell => cell.Text)));
            }
            else if (KindOf(word) is { } kind)
            {
                draft.StatedRelations.Add(new StatedRelation(from, kind, to, place));
            }
            else
            {
                context.Error("unknown-choice", place, $"{Prose.Quote(word)} is not a relation. {Names.Suggest(word, ["generalises", "generalised by", "exclusive", "substitutable"])}", word);
            }

            if (draft.StatedRelations.Count > context.Limits.MaxRelatedIds / 2)
            {
                throw RefusedException.TooLarge(place, context.Limits.MaxRelatedIds, "related ids");
            }
        }
    }

    private static int[] Columns(Row row) =>
        Array.ConvertAll(Headers, names => Array.FindIndex(row.Filled, cell => cell.Text.Length < 20 && names.Contains(Names.Fold(cell.Text))) is >= 0 and var at ? row.Filled[at].Column : -1);

    private static StatedKind? KindOf(string word) => HeaderNames.Find(word)?.Field.Relation() ?? Names.Fold(word) switch
    {
        "generalisation" or "generalization" => StatedKind.Generalises,
        "incompatible" or "conflict" or "conflicts" or "exclusivity" => StatedKind.Exclusive,
        "substitute" or "duplicate" or "substitutability" => StatedKind.Substitutable,
        _ => null,
    };
}
