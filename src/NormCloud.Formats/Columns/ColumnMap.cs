using NormCloud.Formats.Basics;
using NormCloud.Formats.Reading;
using NormCloud.Formats.Tables;
using NormCloud.Formats.Text;

namespace NormCloud.Formats.Columns;

/// <summary>Which columns hold which field: those that the settings name, and for the rest those with a common header.</summary>
internal sealed class ColumnMap
{
    private const int MostRead = 256;

    private readonly SortedDictionary<Field, List<Column>> chosen = [];
    private readonly HashSet<Field> namedFields;
    private readonly List<Column> columns;
    private readonly Row header;
    private readonly Place place;
    private readonly ReadContext context;

    public ColumnMap(Table table, Row header, Dialect dialect, ReadContext context)
    {
        (this.header, this.context, place) = (header, context, Place.In(table.Name, header.Number));
        columns = dialect.Portal == Portal.Decidim ? Translations.Gather(header, context) : [.. header.Filled.Select(cell => new Column(cell))];
        foreach (var (name, wanted) in context.Settings.Pairs(Setting.Column))
        {
            Name(name, wanted);
        }

        namedFields = [.. chosen.Keys];
        var taken = chosen.Values.SelectMany(named => named).Select(column => column.Name).ToHashSet();
        var common = from column in columns
                     where !taken.Contains(column.Name)
                     let match = dialect.Match(column.Name)
                     where match is not null && !chosen.ContainsKey(match.Value.Field)
                     group (column, match.Value.Rank) by match.Value.Field;
        foreach (var candidates in common.ToList())
        {
            chosen[candidates.Key] = Choose(candidates.Key, [.. candidates]);
        }

        // Each is looked up in every row, however short.
        if (chosen.Values.SelectMany(read => read).Sum(column => column.Headers.Length) > MostRead)
        {
            throw RefusedException.TooLarge(place, MostRead, "columns to read");
        }

        var unread = columns.Except(chosen.Values.SelectMany(read => read)).ToList();
        if (dialect.Portal == Portal.None && unread.Count > 0)
        {
            context.Warn("columns-unread", place, $"Not read: {List(unread)}. If one holds a field, say so as in {Setting.Column.Flag} cost=HEADER.");
        }
    }

    public IReadOnlyList<Column> this[Field field] => chosen.TryGetValue(field, out var found) ? found : Array.Empty<Column>();

    /// <summary>How many different fields a row names, if it is taken as the header. Numbers and a "No" are signs of data instead.</summary>
    public static Func<Row, int> Scorer(ReadContext context)
    {
        var named = context.Settings.All(Setting.Column).Select(pair => Names.Fold(pair[(pair.IndexOf('=', StringComparison.Ordinal) + 1)..])).Where(name => name != "").ToHashSet();
        return row => Math.Max(0, row.Filled.Select(cell => FieldOf(cell.Text)).OfType<string>().Distinct().Count() - (row.HasNumber ? 1 : 0));

        string? FieldOf(string text) => named.Count > 0 && named.Contains(Names.Fold(text)) ? text
            : Words.Flag(text) is null ? HeaderNames.Find(Translations.Stem(text))?.Field.ToString()
            : null;
    }

    public bool Has(Field field) => this[field].Count > 0;

    /// <summary>Whether the settings chose the field's column.</summary>
    public bool IsNamed(Field field) => namedFields.Contains(field);

    public Cell Cell(Field field, Row row) => this[field] is [var column, ..] ? column.In(row) : new Cell(-1, "");

    public string? Text(Field field, Row row) => Cell(field, row).Text is { Length: > 0 } text ? text : null;

    public string? Header(Field field) => this[field] is [var column, ..] ? column.Header : null;

    /// <summary>The headers that were read, by field.</summary>
    public Dictionary<string, string> Describe() => chosen.Where(field => field.Value.Count > 0)
        .ToDictionary(field => HeaderNames.Of(field.Key), field => string.Join(" + ", field.Value.Select(column => column.Header)));

    /// <summary>The column with the header that a setting names. Without it nothing further is worth reading.</summary>
    public Column Find(Setting setting, string wanted)
    {
        var all = columns.Concat(header.Filled.Select(cell => new Column(cell))).DistinctBy(column => (column.Name, column.Headers[0].Column)).ToList();
        var found = all.FindAll(column => column.Name == wanted) is [_, ..] exact ? exact : all.FindAll(column => Names.Fold(column.Name) == Names.Fold(wanted));
        return found switch
        {
            [var column] => column,
            [] => throw RefusedException.Invalid("unknown-column", place, $"{setting.Flag} names the column {Prose.Quote(wanted)}, which is not here. {Names.Suggest(wanted, [.. columns.Select(column => column.Name)])}", wanted),
            _ => throw RefusedException.Invalid("ambiguous-column", place, $"{found.Count} columns are headed {Prose.Quote(wanted)}. Rename all but one.", wanted),
        };
    }

    private static bool TakesMany(Field field) =>
        field is Field.Groups or Field.Promotes or Field.Demotes or Field.Withdrawn or Field.Retired or (>= Field.Generalises and <= Field.State);

    private static string List(List<Column> some) => Prose.List(some.Take(12).Select(column => Prose.Quote(column.Header)), some.Count);

    private void Name(string name, string wanted)
    {
        if (HeaderNames.Find(name)?.Field is not { } field)
        {
            context.Settings.Reject(Setting.Column, name, $"There is no field {Prose.Quote(name)}. {Names.Suggest(name, HeaderNames.Fields)}");
        }
        else if (Has(field) && !TakesMany(field))
        {
            context.Settings.Reject(Setting.Column, name, $"Two columns are named for {HeaderNames.Of(field)}. Name one.");
        }
        else
        {
            chosen[field] = wanted == "" ? [] : [.. this[field], Find(Setting.Column, wanted)];
        }
    }

    private List<Column> Choose(Field field, List<(Column Column, int Rank)> candidates)
    {
        var all = candidates.ConvertAll(candidate => candidate.Column);
        if (TakesMany(field) || all.Count == 1)
        {
            return all;
        }

        var (best, rank) = candidates.MinBy(candidate => candidate.Rank);
        var tied = candidates.Count(candidate => candidate.Rank == rank) > 1;
        var (doubt, remedy) = ($"{List(all)} could each hold the {HeaderNames.Of(field)}", $"{Setting.Column.Flag} {HeaderNames.Of(field)}=HEADER");

        // Between two sums of money only a column that is called "cost" itself is a safe choice.
        if ((field == Field.Cost && rank > 0) || (tied && field is Field.Cost or Field.Support or Field.Power))
        {
            context.Error("ambiguous-column", place, $"{doubt}. Give them different headers and name one with {remedy}.");
        }
        else if (field is Field.Cost or Field.Support)
        {
            context.Warn("column-chosen", place, $"{doubt}, and {Prose.Quote(best.Header)} was read. For another give {remedy}.");
        }

        return [best];
    }
}
