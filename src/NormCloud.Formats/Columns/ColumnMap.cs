using NormCloud.Formats.Basics;
using NormCloud.Formats.Reading;
using NormCloud.Formats.Tables;
using NormCloud.Formats.Text;

namespace NormCloud.Formats.Columns;

/// <summary>Which columns hold which field: those that the settings name, and for the rest those with a common header.</summary>
internal sealed class ColumnMap
{
    private const int MostRead = 256;
    private const int MostScored = 1_024;
    private const int SampledRows = 200;

    private readonly Dictionary<Field, List<Column>> chosen = [];
    private readonly HashSet<Field> namedFields;
    private readonly List<Column> columns;
    private readonly Dictionary<int, int> groupAt = [];
    private readonly Row header;
    private readonly Place place;
    private readonly ReadContext context;

    public ColumnMap(Table table, Row header, Dialect dialect, ReadContext context)
    {
        this.header = header;
        this.context = context;
        place = Place.In(table.Name, header.Number);
        columns = dialect.Portal == Portal.Decidim ? Translations.Gather(header, context) : [.. header.Filled.Select(cell => new Column(cell))];
        Sample = [.. table.Below(header).Take(SampledRows)];
        foreach (var (name, wanted) in context.Settings.Pairs(Setting.Column))
        {
            Name(name, wanted);
        }

        namedFields = [.. chosen.Keys];
        ChooseByHeader(dialect);
        ChooseVotes(new VoteColumns(table.Below(header), place, context), dialect);
        ChooseVerdicts(dialect);
        foreach (var (at, column) in this[Field.Groups].Index())
        {
            Array.ForEach(column.Headers, cell => groupAt.TryAdd(cell.Column, at));
        }

        // Each is looked up in every row, however short. Decidim's taxonomies, a column for each district, are not.
        if (chosen.Values.SelectMany(read => read).Where(column => !Dialect.IsTaxonomy(column.Name)).Sum(column => column.Headers.Length) > MostRead)
        {
            throw RefusedException.TooLarge(place, MostRead, "columns to read");
        }

        Unread = dialect.Portal == Portal.None ? Free() : [];
        if (Unread.Count > 0)
        {
            context.Warn(
                "columns-unread",
                place,
                $"Not read: {Column.List(Unread)}. If one holds a field, say so as in {Setting.Column.Flag} cost=HEADER.");
        }
    }

    /// <summary>The first rows below the header, which show what a row of this table is like.</summary>
    public IReadOnlyList<Row> Sample { get; }

    /// <summary>The columns of a plain table that hold no field.</summary>
    public IReadOnlyList<Column> Unread { get; }

    /// <summary>Where no votes are read, the columns that look like them.</summary>
    public IReadOnlyList<Column> UnreadVotes { get; private set; } = [];

    public IReadOnlyList<Column> this[Field field] => chosen.TryGetValue(field, out var found) ? found : Array.Empty<Column>();

    /// <summary>How many different fields a row names, if it is taken as the header. Numbers and a "No" are signs of data instead.</summary>
    public static Func<Row, int> Scorer(ReadContext context)
    {
        var named = context.Settings.All(Setting.Column)
            .Select(pair => Names.Fold(pair[(pair.IndexOf('=', StringComparison.Ordinal) + 1)..]))
            .Where(name => name != "")
            .ToHashSet();
        return row => Math.Max(0, FieldsIn(row) - (row.HasNumber ? 1 : 0));

        int FieldsIn(Row row) => row.Filled.Take(MostScored).Select(cell => FieldOf(cell.Text)).OfType<string>().Distinct().Count();

        string? FieldOf(string text) => named.Count > 0 && named.Contains(Names.Fold(text)) ? text
            : Words.Flag(text) is null ? HeaderNames.Find(Translations.Stem(text))?.Field.ToString()
            : null;
    }

    public bool Has(Field field) => this[field].Count > 0;

    /// <summary>Whether the settings chose the field's column.</summary>
    public bool IsNamed(Field field) => namedFields.Contains(field);

    public Cell Cell(Field field, Row row) => this[field] is [var column, ..] ? column.In(row) : new Cell(-1, "");

    /// <summary>Null for an empty cell, and for a workbook's error.</summary>
    public string? Text(Field field, Row row) => Cell(field, row) is { Text.Length: > 0, Kind: not CellKind.Error } cell ? cell.Text : null;

    public string? Header(Field field) => this[field] is [var column, ..] ? column.Header : null;

    /// <summary>The columns of groups in which the row has something.</summary>
    public IEnumerable<Column> GroupsIn(Row row) => groupAt.Count == 0 ? [] : row.Filled
        .Where(cell => groupAt.ContainsKey(cell.Column))
        .Select(cell => groupAt[cell.Column])
        .Distinct()
        .Order()
        .Select(at => this[Field.Groups][at]);

    /// <summary>The headers that were read, by field.</summary>
    public Dictionary<string, string> Describe() => chosen.Where(field => field.Value.Count > 0)
        .OrderBy(field => field.Key)
        .ToDictionary(field => HeaderNames.Of(field.Key), field => string.Join(" + ", field.Value.Select(column => column.Header)));

    /// <summary>The column with the header that a setting names. Without it nothing further is worth reading.</summary>
    public Column Find(Setting setting, string wanted) => Headed(wanted) switch
    {
        [var column] => column,
        [] => throw RefusedException.Invalid(
            "unknown-column",
            place,
            $"{setting.Flag} names the column {Prose.Quote(wanted)}, which is not here. {Names.Suggest(wanted, [.. columns.Select(column => column.Name)])}",
            wanted),
        var several =>
            throw RefusedException.Invalid(
                "ambiguous-column",
                place,
                $"{several.Count} columns are headed {Prose.Quote(wanted)}. Rename all but one.",
                wanted),
    };

    private static bool TakesMany(Field field) => field is Field.Groups or Field.Promotes or Field.Demotes or Field.Withdrawn or Field.Retired
        or Field.State or Field.Eligibility || field.Relation() is not null;

    private List<Column> Headed(string wanted)
    {
        var all = columns.Concat(header.Filled.Select(cell => new Column(cell)))
            .DistinctBy(column => (column.Name, column.Headers[0].Column))
            .ToList();
        var folded = Names.Fold(wanted);
        return all.FindAll(column => column.Name == wanted) is [_, ..] exact ? exact
            : all.FindAll(column => Names.Fold(column.Name) == folded) is [_, ..] alike ? alike
            : all.FindAll(column => column.Headers[0].Unit is { } lower && Names.Fold(lower) == folded);
    }

    private List<Column> Free()
    {
        var taken = chosen.Values.SelectMany(read => read).Select(column => column.Headers[0].Column).ToHashSet();
        return columns.FindAll(column => !taken.Contains(column.Headers[0].Column));
    }

    private void Name(string name, string wanted)
    {
        if (HeaderNames.Find(name)?.Field is not { } field)
        {
            context.Settings.Reject(Setting.Column, name, $"There is no field {Prose.Quote(name)}. {Names.Suggest(name, HeaderNames.Fields)}");
        }
        else if (Has(field) && !TakesMany(field))
        {
            var sum = field == Field.Support ? ", or add them up with support=A+B" : "";
            context.Settings.Reject(Setting.Column, name, $"Two columns are named for {HeaderNames.Of(field)}. Name one{sum}.");
        }
        else if (field == Field.Support && wanted.Contains('+', StringComparison.Ordinal) && Headed(wanted).Count == 0)
        {
            chosen[field] = [.. wanted.Split('+', StringSplitOptions.TrimEntries).Select(part => Find(Setting.Column, part))];
            if (chosen[field].DistinctBy(column => column.Headers[0].Column).Count() < chosen[field].Count)
            {
                context.Settings.Reject(Setting.Column, wanted, $"{Prose.Quote(wanted)} would count a column twice. Name each once.");
            }
        }
        else
        {
            chosen[field] = wanted == "" ? [] : [.. this[field], Find(Setting.Column, wanted)];
        }
    }

    private void ChooseByHeader(Dialect dialect)
    {
        var taken = chosen.Values.SelectMany(named => named).Select(column => column.Name).ToHashSet();
        var byField = (from column in columns
                       where !taken.Contains(column.Name)
                       let match = dialect.Match(column.Name)
                       where match is not null && !chosen.ContainsKey(match.Value.Field)
                       select (Column: column, Match: match.Value)).ToLookup(candidate => candidate.Match.Field);
        foreach (var field in Enum.GetValues<Field>().Where(field => field != Field.Support || dialect.Portal == Portal.Pabulib))
        {
            var main = byField[field].Where(candidate => !candidate.Match.IsFallback).ToList();
            var usesFallback = field switch
            {
                Field.State => true,
                Field.Id => main.Count == 0 && !Has(Field.Title) && byField[Field.Title].All(title => title.Match.IsFallback),
                Field.Groups => main.Count == 0 && (context.Stated.Value.GroupBudgets.Count > 0 || RepeatsIds()),
                _ => main.Count == 0,
            };
            if ((usesFallback ? [.. byField[field]] : main) is [_, ..] candidates)
            {
                chosen[field] = Choose(field, candidates);
            }
        }

        // Alone, "Longitud" is a length.
        if (Has(Field.Latitude) != Has(Field.Longitude))
        {
            chosen.Remove(Field.Latitude);
            chosen.Remove(Field.Longitude);
        }
    }

    private bool RepeatsIds() => Sample.Select(row => Text(Field.Id, row)).OfType<string>().CountBy(id => id).Any(id => id.Value > 1);

    private void ChooseVotes(VoteColumns votes, Dialect dialect)
    {
        if (IsNamed(Field.Support) || dialect.Portal == Portal.Pabulib)
        {
            return;
        }

        if (votes.Choose(Free()) is { } column)
        {
            chosen[Field.Support] = [column];
        }
        else
        {
            UnreadVotes = votes.Unread(Free());
        }
    }

    private void ChooseVerdicts(Dialect dialect)
    {
        if (dialect.Portal == Portal.None && !IsNamed(Field.State)
            && Free().Take(MostRead).Where(column => States.AreVerdicts(Sample.Select(row => column.In(row).Text))).ToList() is [_, ..] verdicts)
        {
            chosen[Field.State] = [.. this[Field.State], .. verdicts];
        }
    }

    private List<Column> Choose(Field field, List<(Column Column, HeaderMatch Match)> candidates)
    {
        var all = candidates.ConvertAll(candidate => candidate.Column);
        if (TakesMany(field) || all.Count == 1)
        {
            return all;
        }

        var (best, match) = candidates.MinBy(candidate => candidate.Match.Rank);
        var tied = candidates.Count(candidate => candidate.Match.Rank == match.Rank) > 1;
        var doubt = $"{Column.List(all)} could each hold the {HeaderNames.Of(field)}";
        var remedy = $"{Setting.Column.Flag} {HeaderNames.Of(field)}=HEADER";

        // Between two sums of money only a column that is called "cost" itself is a safe choice.
        if ((field == Field.Cost && (match.Rank > 0 || match.IsFallback)) || (tied && field is Field.Cost or Field.Support or Field.Power))
        {
            context.Error("ambiguous-column", place, $"{doubt}. Give them different headers and name one with {remedy}.");
        }
        else if (field == Field.Cost)
        {
            context.Warn("column-chosen", place, $"{doubt}, and {Prose.Quote(best.Header)} was read. For another give {remedy}.");
        }

        return [best];
    }
}
