using System.Text.Json;
using NormCloud.Formats.Basics;
using NormCloud.Formats.Numbers;
using NormCloud.Formats.Reading;

namespace NormCloud.Formats.Json;

/// <summary>Reads a job's list of norms. Quoted amounts are settled at the end, a field at a time, like a table's columns.</summary>
internal sealed class NormsReader(ReadContext context)
{
    private static readonly string[] Fields =
        ["id", "title", "cost", "support", "groups", "promotes", "demotes", "description", "url", "power", "inForce", "operator", "addressee", "action", "officialWinner"];

    private readonly HashSet<string> extras = [];
    private readonly Dictionary<string, NumberColumn> quoted = [];
    private int count;

    public Norm[] Read(ref JsonCursor json)
    {
        var norms = json.List(ReadNorm);
        foreach (var (field, column) in quoted)
        {
            foreach (var (at, amount) in column.Resolve())
            {
                norms[at] = field switch
                {
                    "cost" => norms[at] with { Cost = amount },
                    "support" => norms[at] with { Support = amount },
                    _ => norms[at] with { Power = amount },
                };
            }
        }

        return norms;
    }

    private Norm ReadNorm(ref JsonCursor json)
    {
        if (++count > context.Limits.MaxNorms)
        {
            throw RefusedException.TooLarge(Place.At("/norms"), context.Limits.MaxNorms, "norms");
        }

        if (json.Token != JsonTokenType.StartObject)
        {
            json.Expected<Norm>("a norm, such as {\"id\": \"a\"}", nullable: false);
            return new Norm { Id = "" };
        }

        string? id = null, title = null, description = null, url = null, addressee = null, action = null;
        decimal? cost = null, support = null, power = null;
        string[] promotes = [], demotes = [], groups = [];
        var (deontic, inForce, winner, seen) = ((DeonticOperator?)null, false, false, 0);
        json.EnterObject();
        while (json.NextField(Fields, ref seen, extras) is { } field)
        {
            switch (field)
            {
                case "id": id = json.Name(); break;
                case "title": title = json.Text(); break;
                case "description": description = json.Text(); break;
                case "url": url = json.Text(); break;
                case "operator": deontic = json.Member<DeonticOperator>(); break;
                case "addressee": addressee = json.Text(); break;
                case "action": action = json.Text(); break;
                case "cost": cost = Amount(ref json, field); break;
                case "support": support = Amount(ref json, field); break;
                case "power": power = Amount(ref json, field); break;
                case "promotes": promotes = json.NameList(); break;
                case "demotes": demotes = json.NameList(); break;
                case "groups": groups = json.NameList(); break;
                case "inForce": inForce = json.Flag() ?? false; break;
                default: winner = json.Flag() ?? false; break;
            }
        }

        if (id is null)
        {
            context.Diagnostics.Error("missing-id", $"/norms/{count - 1}/id", "The norm has no id. Give every norm one.");
        }

        return new Norm
        {
            Id = id ?? "",
            Title = title,
            Description = description,
            Url = url,
            Operator = deontic,
            Addressee = addressee,
            Action = action,
            Cost = cost,
            Support = support,
            Power = power,
            Promotes = promotes,
            Demotes = demotes,
            Groups = groups,
            InForce = inForce,
            OfficialWinner = winner,
        };
    }

    private decimal? Amount(ref JsonCursor json, string field)
    {
        if (json.Token != JsonTokenType.String)
        {
            return json.Number();
        }

        Column(field).Add(count - 1, json.Text()!);
        return null;
    }

    private NumberColumn Column(string field) =>
        quoted.TryGetValue(field, out var column) ? column : quoted[field] = context.Numbers(at => Place.At($"/norms/{at}/{field}"));
}
