using NormCloud.Formats.Basics;
using NormCloud.Formats.Columns;
using NormCloud.Formats.Reading;
using NormCloud.Formats.Tables;

namespace NormCloud.Formats.Proposals;

/// <summary>Reads a table with a row for each proposal. Every row becomes a norm or is counted as left out.</summary>
internal sealed class ProposalReader
{
    private readonly Table table;
    private readonly Row header;
    private readonly Dialect dialect;
    private readonly ReadContext context;
    private readonly ColumnMap columns;
    private readonly NormBuilder builder;
    private readonly Amounts amounts;
    private readonly RowLayout layout;
    private readonly RowFilter filter;
    private readonly RowShape shape;
    private readonly StateDoubts states;
    private readonly Coordinates coordinates;
    private readonly Mixture mixture;
    private readonly List<Norm> norms = [];
    private readonly List<int> rowOfNorm = [];
    private readonly Dictionary<string, int> leftOut = [];
    private readonly HashSet<string> leftOutIds = [];
    private readonly List<StatedRelation> relations = [];

    private ProposalReader(Table table, Row header, Dialect dialect, ReadContext context)
    {
        this.table = table;
        this.header = header;
        this.dialect = dialect;
        this.context = context;
        columns = new ColumnMap(table, header, dialect, context);
        builder = new NormBuilder(table, columns, dialect, context);
        amounts = new Amounts(columns, dialect, context, Place.In(table.Name, header.Number), PlaceUnder);
        layout = new RowLayout(table, header, columns, dialect, context);
        filter = new RowFilter(table, columns, dialect, context);
        shape = new RowShape(table, header, columns, context);
        states = new StateDoubts(table, columns, context);
        coordinates = new Coordinates(table, columns, context);
        mixture = new Mixture(header, dialect);
    }

    public static Draft Read(Table table, ReadContext context)
    {
        var (first, score) = table.FindHeader(ColumnMap.Scorer(context));
        if (first is null || (score == 0 && first.Filled.Length < 2))
        {
            throw RefusedException.UnknownFormat(table.Name);
        }

        var (body, header) = HeaderRows.Join(table, first);
        var above = body.Rows.TakeWhile(row => row.Number < header.Number).ToList();
        if (above.Find(row => row.Filled.Length >= header.Filled.Length && row.HasNumber) is { } data)
        {
            var message = $"This row looks like data, but stands above the header in row {header.Number} and was not read.";
            context.Warn("rows-above-header", Place.In(table.Name, data.Number), message);
        }

        above.ForEach(row => ScaleNotes.Check(table, row, context));
        var reader = new ProposalReader(body, header, Dialect.Of(header), context);
        if (above is [.., { Filled.Length: 1 } heading] && (reader.layout.IsOnlyGroup(heading) || RepeatsUnderHeadings(table, first)))
        {
            reader.layout.StartUnder(heading);
        }

        return reader.Read();
    }

    public static Draft Read(Table table, Row header, Dialect dialect, ReadContext context) =>
        new ProposalReader(table, header, dialect, context).Read();

    /// <summary>Whether each district has a heading and then the header again.</summary>
    private static bool RepeatsUnderHeadings(Table table, Row header) =>
        table.Below(header)
            .Zip(table.Below(header).Skip(1))
            .Any(pair => pair.First.Filled.Length == 1 && pair.Second.Filled.SequenceEqual(header.Filled));

    private Draft Read()
    {
        if (!columns.Has(Field.Id) && !columns.Has(Field.Title))
        {
            var headers = Prose.List(header.Filled.Take(12).Select(cell => Prose.Quote(cell.Text)), header.Filled.Length);
            throw RefusedException.Invalid(
                "missing-column",
                Place.In(table.Name, header.Number),
                $"No column of ids or titles is among {headers}. Add a header row, or name the column with {Setting.Column.Flag} id=HEADER.");
        }

        var rows = 0;
        foreach (var row in table.Below(header))
        {
            rows++;
            Read(row);
        }

        shape.Finish();
        mixture.Warn(table, context);
        Account(rows);
        states.Warn();
        coordinates.Warn();
        amounts.Fill(norms);
        ApplySections();
        return ToDraft(rows);
    }

    private void Read(Row row)
    {
        if (layout.KindOf(row) is { } kind)
        {
            if (kind is "note" or "heading")
            {
                ScaleNotes.Check(table, row, context);
            }

            LeaveOut(builder.IdOf(row), kind);
            return;
        }

        var place = Place.In(table.Name, row.Number);
        var reason = filter.Reason(row) ?? (amounts.LeavesOut(row, place) ? "without cost" : null);
        if (!shape.Check(row))
        {
            return;
        }

        // Those of a row that is left out are kept too, since a chain of relations may pass through it.
        var id = builder.IdOf(row);
        AddRelations(row, id);
        if (reason is not null)
        {
            LeaveOut(id, reason);
            return;
        }

        if (norms.Count >= context.Limits.MaxNorms)
        {
            throw RefusedException.TooLarge(place, context.Limits.MaxNorms, "norms");
        }

        filter.RefuseErrors(row);
        rowOfNorm.Add(row.Number);
        norms.Add(coordinates.Locate(builder.Build(row, id), row));
        amounts.Add(row, place);
        layout.Sections.AddNorm();
        states.Add(row);
        mixture.Add(row);
    }

    private void LeaveOut(string id, string reason)
    {
        leftOut[reason] = leftOut.GetValueOrDefault(reason) + 1;
        leftOutIds.Add(id);
    }

    private void AddRelations(Row row, string id)
    {
        for (var kind = Field.Generalises; kind <= Field.Substitutable; kind++)
        {
            foreach (var column in columns[kind])
            {
                if (id != "" && column.In(row).Text is { Length: > 0 } others)
                {
                    relations.Add(new StatedRelation(id, kind.Relation()!.Value, others, Place.In(table.Name, row.Number, column.Header)));
                }
            }
        }
    }

    private void ApplySections()
    {
        var sections = layout.Sections;
        for (var at = 0; at < norms.Count; at++)
        {
            if (sections.GroupsOf(at) is [_, ..] headings)
            {
                norms[at] = norms[at] with { Groups = [.. norms[at].Groups.Union(headings.Select(builder.Group))] };
            }
        }

        if (dialect.Portal == Portal.None && RestartedNumbers.Qualify(norms, SectionsOf, leftOut.Values.Sum()) is { } ids)
        {
            Rename(ids);
        }

        IEnumerable<string> SectionsOf(int norm) => norms[norm].Groups.Concat(sections.Above(norm));
    }

    /// <summary>A bare number in a relation could be any district's, so it becomes an unknown id.</summary>
    private void Rename(string[] ids)
    {
        for (var at = 0; at < norms.Count; at++)
        {
            norms[at] = norms[at] with { Id = ids[at] };
        }

        for (var at = 0; at < relations.Count; at++)
        {
            if (rowOfNorm.BinarySearch(relations[at].Place.Row!.Value) is >= 0 and var norm)
            {
                relations[at] = relations[at] with { From = ids[norm] };
            }
        }

        leftOutIds.Clear();
        context.Warn(
            "ids-qualified",
            PlaceOf(0, "id"),
            $"The numbering restarts in each group, so the ids are such as {Prose.Quote(ids[0])}. Use these in relations.");
    }

    private void Account(int rows)
    {
        var reasons = Prose.List(leftOut.Select(reason => $"{Prose.Amount(reason.Value)} {reason.Key}"), leftOut.Count);
        if (norms.Count == 0 && !context.Diagnostics.HasErrors)
        {
            var message = rows == 0
                ? "The table has a header and no rows. Add the proposals."
                : $"Every row is left out: {reasons}. Keep at least one.";
            throw RefusedException.Invalid("no-norms", Place.In(table.Name), message);
        }

        if (leftOut.Count > 0)
        {
            context.Warn(
                "rows-left-out",
                Place.In(table.Name),
                $"Left out {Prose.Amount(leftOut.Values.Sum())} of {Prose.Amount(rows)} rows: {reasons}.");
        }
    }

    private Draft ToDraft(int rows)
    {
        var source = new JobSource
        {
            Format = dialect.Format(table, columns),
            Columns = columns.Describe(),
            Rows = rows,
            LeftOut = leftOut.Count > 0 ? leftOut : null,
        };
        var draft = new Draft(new Job { Norms = norms, Source = source })
        {
            PlaceOfNorm = PlaceOf,
            PlaceOfHeader = Place.In(table.Name, header.Number),
            UnreadVotes = [.. columns.UnreadVotes.Select(column => column.Header)],
        };
        draft.UnreadCosts.UnionWith(Enumerable.Range(0, norms.Count).Where(norm => norms[norm].Cost is null).Except(amounts.BlankCosts));
        draft.LeftOutIds.UnionWith(leftOutIds);
        draft.StatedRelations.AddRange(relations);
        return draft;
    }

    private Place PlaceOf(int norm, string? name)
    {
        var field = name is null ? null : HeaderNames.Find(name)?.Field;
        return PlaceUnder(norm, field is null ? null : field == Field.Cost ? amounts.CostHeader : columns.Header(field.Value));
    }

    private Place PlaceUnder(int norm, string? column) => Place.In(table.Name, rowOfNorm[norm], column);
}
