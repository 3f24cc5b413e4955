using System.Globalization;
using NormCloud.Formats.Basics;
using NormCloud.Formats.Columns;
using NormCloud.Formats.Numbers;
using NormCloud.Formats.Reading;
using NormCloud.Formats.Tables;
using NormCloud.Formats.Text;

namespace NormCloud.Formats.Proposals;

/// <summary>Reads a table with a row for each proposal. Every row becomes a norm or is counted as left out.</summary>
internal sealed class ProposalReader
{
    private readonly Table table;
    private readonly Dialect dialect;
    private readonly ReadContext context;
    private readonly ColumnMap columns;
    private readonly NormBuilder builder;
    private readonly AmountColumn costs;
    private readonly AmountColumn supports;
    private readonly AmountColumn powers;
    private readonly MissingCost? missingCost;
    private readonly List<Norm> norms = [];
    private readonly List<int> madeFree = [];
    private readonly List<int> rowOfNorm = [];
    private readonly Dictionary<string, int> leftOut = [];
    private readonly HashSet<string> leftOutIds = [];
    private readonly List<StatedRelation> relations = [];

    private ProposalReader(Table table, Row header, Dialect dialect, ReadContext context)
    {
        (this.table, this.dialect, this.context) = (table, dialect, context);
        columns = new ColumnMap(table, header, dialect, context);
        builder = new NormBuilder(table, columns, dialect, context);
        missingCost = context.Settings.Member<MissingCost>(Setting.MissingCost);
        costs = new AmountColumn(context, norm => PlaceOf(norm, "cost"));
        costs.Under(columns.Header(Field.Cost) ?? "");
        supports = new AmountColumn(context, norm => PlaceOf(norm, "support"));
        powers = new AmountColumn(context, norm => PlaceOf(norm, "power"));
    }

    public static Draft Read(Table table, ReadContext context)
    {
        var (header, score) = table.FindHeader(ColumnMap.Scorer(context));
        if (header is null || (score == 0 && header.Filled.Length < 2))
        {
            throw RefusedException.UnknownFormat(table.Name);
        }

        if (table.Rows.TakeWhile(row => row.Number < header.Number).FirstOrDefault(row => row.Filled.Length >= header.Filled.Length && row.HasNumber) is { } above)
        {
            context.Warn("rows-above-header", Place.In(table.Name, above.Number), $"This row looks like data, but stands above the header in row {header.Number} and was not read.");
        }

        foreach (var row in table.Rows.TakeWhile(row => row.Number < header.Number))
        {
            WarnOfScale(table, row, context);
        }

        return Read(table, header, Dialect.Of(header), context);
    }

    public static Draft Read(Table table, Row header, Dialect dialect, ReadContext context) => new ProposalReader(table, header, dialect, context).Read(header);

    private static void WarnOfScale(Table table, Row note, ReadContext context)
    {
        if (Array.Find(note.Filled, cell => Scales.IsNamedIn(cell.Text)).Text is { } text)
        {
            context.Warn("scale-stated", Place.In(table.Name, note.Number), $"{Prose.Quote(text)} may state a scale, but amounts are read as they are written. Give budgets in the same unit as the costs.");
        }
    }

    private Draft Read(Row header)
    {
        if (!columns.Has(Field.Id) && !columns.Has(Field.Title))
        {
            var headers = Prose.List(header.Filled.Take(12).Select(cell => Prose.Quote(cell.Text)), header.Filled.Length);
            throw RefusedException.Invalid(
                "missing-column", Place.In(table.Name, header.Number), $"No column of ids or titles is among {headers}. Add a header row, or name the column with {Setting.Column.Flag} id=HEADER.");
        }

        var (filter, shape, rows) = (new RowFilter(table, columns, header, dialect, context), new RowShape(table, header, columns, context), 0);
        var mixture = new Mixture(header, dialect);
        foreach (var row in table.Below(header))
        {
            rows++;
            var reason = filter.Reason(row);
            if (reason == "note")
            {
                WarnOfScale(table, row, context);
            }

            if ((reason is "note" or "total" || shape.Check(row)) && Add(row, reason))
            {
                mixture.Add(row);
            }
        }

        mixture.Warn(table, context);
        Account(rows);
        var source = new JobSource { Format = dialect.Format(table, columns), Columns = columns.Describe(), Rows = rows, LeftOut = leftOut.Count > 0 ? leftOut : null };
        var draft = new Draft(new Job { Norms = WithAmounts(), Source = source }) { PlaceOfNorm = PlaceOf };
        draft.UnreadCosts.UnionWith(Enumerable.Range(0, norms.Count).Where(norm => norms[norm].Cost is null).Except(costs.Blanks));
        draft.LeftOutIds.UnionWith(leftOutIds);
        draft.StatedRelations.AddRange(relations);
        return draft;
    }

    private bool Add(Row row, string? reason)
    {
        var cost = CostOf(row);
        if (Words.IsBlank(cost.Text))
        {
            reason ??= missingCost == MissingCost.LeaveOut ? "without cost" : null;
            if (missingCost == MissingCost.Zero && reason is null)
            {
                cost = new Cell(cost.Column, "0");
                madeFree.Add(norms.Count);
            }
        }

        var id = builder.IdOf(row);
        if (reason is not ("note" or "total"))
        {
            // Those of a row that is left out are kept too, since a chain of relations may pass through it.
            AddRelations(row, id);
        }

        if (reason is not null)
        {
            leftOut[reason] = leftOut.GetValueOrDefault(reason) + 1;
            leftOutIds.Add(id);
            return false;
        }

        if (norms.Count >= context.Limits.MaxNorms)
        {
            throw RefusedException.TooLarge(Place.In(table.Name, row.Number), context.Limits.MaxNorms, "norms");
        }

        rowOfNorm.Add(row.Number);
        norms.Add(builder.Build(row, id));
        costs.Add(cost);
        supports.Add(columns.Cell(Field.Support, row));
        powers.Add(columns.Cell(Field.Power, row));
        return true;
    }

    private Cell CostOf(Row row)
    {
        var (cost, price) = (columns.Cell(Field.Cost, row), Feasibility.Price(columns.Cell(Field.Feasibility, row).Text));
        if (!columns.Has(Field.Cost))
        {
            return new Cell(-1, price);
        }

        if (price != "" && !columns.IsNamed(Field.Cost) && SpelledNumber.Parse(price).Grouped != SpelledNumber.Parse(cost.Text).Grouped)
        {
            var (one, other) = (columns.Header(Field.Cost)!, columns.Header(Field.Feasibility)!);
            throw RefusedException.Invalid(
                "ambiguous-column",
                Place.In(table.Name, row.Number, one),
                $"{Prose.Quote(one)} and {Prose.Quote(other)} state different costs. Give {Setting.Column.Flag} cost=HEADER for the first, or {Setting.Column.Flag} cost= for the second.");
        }

        // An accounting format writes a dash beside the currency.
        return cost.Text.Contains('-', StringComparison.Ordinal) && Currencies.Find(cost.Text.Trim('-', ' ')) is not null ? new Cell(cost.Column, "") : cost;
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

    private List<Norm> WithAmounts()
    {
        costs.WarnOfLostThousands();
        var counted = dialect.Portal is Portal.Decidim or Portal.Consul && !columns.IsNamed(Field.Support);
        var (cost, support, power) = (costs.Resolve(), supports.Resolve(groupedUnder: costs.Proven, whole: counted), powers.Resolve());
        for (var at = 0; at < norms.Count; at++)
        {
            norms[at] = norms[at] with { Cost = cost[at], Support = support[at], Power = power[at] };
        }

        if (columns.Has(Field.Support) && supports.Blanks is [var first, ..] blanks)
        {
            context.Warn("support-absent", PlaceOf(first, "support"), $"No votes are stated in {Prose.Amount(blanks.Count)} of {Prose.Amount(norms.Count)} rows, starting here; they count as 0.");
        }

        if (madeFree is [var firstFree, ..])
        {
            context.Warn("cost-absent", PlaceOf(firstFree, "cost"), $"No cost is stated in {Prose.Amount(madeFree.Count)} of {Prose.Amount(norms.Count)} rows, starting here; they count as free.");
        }

        return norms;
    }

    private void Account(int rows)
    {
        var reasons = Prose.List(leftOut.Select(reason => $"{Prose.Amount(reason.Value)} {reason.Key}"), leftOut.Count);
        if (norms.Count == 0 && !context.Diagnostics.HasErrors)
        {
            throw RefusedException.Invalid(
                "no-norms", Place.In(table.Name), rows == 0 ? "The table has a header and no rows. Add the proposals." : $"Every row is left out: {reasons}. Keep at least one.");
        }

        if (leftOut.Count > 0)
        {
            context.Warn("rows-left-out", Place.In(table.Name), string.Create(CultureInfo.InvariantCulture, $"Left out {leftOut.Values.Sum():N0} of {rows:N0} rows: {reasons}."));
        }
    }

    private Place PlaceOf(int norm, string? name)
    {
        var field = name is null ? null : HeaderNames.Find(name)?.Field;
        var header = field is null ? null : columns.Header(field.Value) ?? (field == Field.Cost ? columns.Header(Field.Feasibility) : null);
        return Place.In(table.Name, rowOfNorm[norm], header);
    }
}
