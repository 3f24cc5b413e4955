using NormCloud.Formats.Basics;
using NormCloud.Formats.Columns;
using NormCloud.Formats.Reading;
using NormCloud.Formats.Tables;
using NormCloud.Formats.Text;

namespace NormCloud.Formats.Proposals;

/// <summary>Makes a norm of a row: everything but its amounts, which are settled a column at a time.</summary>
internal sealed class NormBuilder(Table table, ColumnMap columns, Dialect dialect, ReadContext context)
{
    private static readonly WordList InForce = WordList.Of("inForce");

    private readonly Spellings groups = new(context.Stated.Value.GroupBudgets.Keys.Concat(dialect.Groups));
    private readonly Spellings values = new(context.Stated.Value.Values.SelectMany(rank => rank));
    private readonly Dictionary<string, int> timesTitled = [];

    /// <summary>Without a column of ids the title serves, numbered where it recurs. Call it once for each row.</summary>
    public string IdOf(Row row)
    {
        if (columns.Has(Field.Id) || columns.Text(Field.Title, row) is not { } title)
        {
            return columns.Cell(Field.Id, row).Text;
        }

        var id = Prose.Shorten(title);
        var times = timesTitled[id] = timesTitled.GetValueOrDefault(id) + 1;
        return times == 1 ? id : $"{id} ({times})";
    }

    public Norm Build(Row row, string id) => new()
    {
        Id = id,
        Title = dialect.Title(columns.Text(Field.Title, row)),
        Description = dialect.Description(columns.Text(Field.Description, row)),
        Url = columns.Text(Field.Url, row),
        Operator = columns.Text(Field.Operator, row) is { } deontic
            ? Words.Member<DeonticOperator>(deontic)
            ?? Reject<DeonticOperator>("unknown-choice", Field.Operator, row, Words.NoMember<DeonticOperator>(deontic))
            : null,
        Addressee = columns.Text(Field.Addressee, row),
        Action = columns.Text(Field.Action, row),
        Promotes = Listed(columns[Field.Promotes], row, (_, text) => values.Listed(text)),
        Demotes = Listed(columns[Field.Demotes], row, (_, text) => values.Listed(text)),
        Groups = Listed(columns.GroupsIn(row), row, (column, text) => GroupsIn(column, Budgeted(column, row) ?? text)),
        InForce = Flag(Field.InForce, row, text => States.Affirms(InForce, text)),
        OfficialWinner = dialect.IsWinner(columns.Text(Field.OfficialWinner, row) ?? "") ?? Flag(Field.OfficialWinner, row, States.IsWinner),
    };

    /// <summary>The one spelling of a group's name.</summary>
    public string Group(string name) => groups.Of(name);

    private static string[] Listed(IEnumerable<Column> read, Row row, Func<Column, string, IEnumerable<string>> names) =>
        [.. read.SelectMany(column => column.In(row).Text is { Length: > 0 } text ? names(column, text) : []).Distinct()];

    /// <summary>A district keeps its budget whichever of its translations the budget names.</summary>
    private string? Budgeted(Column column, Row row) => column.Headers.Length == 1 || groups.IsStated(column.In(row).Text)
        ? null
        : column.Headers.Select(header => row[header.Column].Text).FirstOrDefault(groups.IsStated);

    private IEnumerable<string> GroupsIn(Column column, string text) =>
        dialect.ListsGroups(column.Name) ? groups.Listed(text) : [groups.Of(Dialect.GroupName(column.Name, text))];

    private bool Flag(Field field, Row row, Func<string, bool?> inWords) => columns.Text(field, row) is { } text
        && (Words.Flag(text) ?? inWords(text) ?? Reject<bool>("not-yes-or-no", field, row, $"{Prose.Quote(text)} is neither yes nor no. Write one of the two.") ?? false);

    private T? Reject<T>(string code, Field field, Row row, string message)
        where T : struct
    {
        var remedy = $"If the column means something else, give {Setting.Column.Flag} {HeaderNames.Of(field)}= to skip it.";
        context.Error(code, Place.In(table.Name, row.Number, columns.Header(field)), $"{message} {remedy}", columns.Text(field, row));
        return null;
    }
}
