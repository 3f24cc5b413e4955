using System.Text.Json;
using NormCloud.Formats.Basics;
using NormCloud.Formats.Reading;

namespace NormCloud.Formats.Json;

/// <summary>Reads a job's list of ballots, merging equal ones as it goes.</summary>
internal sealed class BallotsReader(ReadContext context)
{
    private static readonly string[] Fields = ["approves", "count"];

    private readonly BallotBox box = new(context.Limits, Place.At("/ballots"));
    private readonly Dictionary<string, int> firstNamedOn = [];

    public Ballots? Read(ref JsonCursor json)
    {
        // The box limits what is kept, and equal ballots take no room in it.
        var unlimited = new Quota(long.MaxValue, "ballots");
        if (!json.EnterList())
        {
            return null;
        }

        for (var ballot = 0; json.NextItem(unlimited); ballot++)
        {
            ReadBallot(ref json, ballot);
        }

        return box.Close();
    }

    /// <summary>The norms may stand after the ballots, so this waits until the whole job is read.</summary>
    public void CheckIds(IReadOnlyList<Norm> norms)
    {
        foreach (var id in firstNamedOn.Count == 0 ? [] : firstNamedOn.Keys.Except(norms.Select(norm => norm.Id)))
        {
            var message = $"The ballot approves {Prose.Quote(id)}, and no norm has that id. Correct the id or add the norm.";
            context.Diagnostics.Error("unknown-id", $"/ballots/{firstNamedOn[id]}/approves", message, id);
        }
    }

    private void ReadBallot(ref JsonCursor json, int ballot)
    {
        if (json.Token != JsonTokenType.StartObject)
        {
            json.Expected<string>("a ballot, such as {\"approves\": [\"a\"]}", nullable: false);
            return;
        }

        var count = 1;
        var seen = 0;
        json.EnterObject();
        while (json.NextField(Fields, ref seen) is { } field)
        {
            if (field == "approves")
            {
                ReadApprovals(ref json, ballot);
            }
            else
            {
                count = ReadCount(ref json);
            }
        }

        box.Cast(count);
    }

    private void ReadApprovals(ref JsonCursor json, int ballot)
    {
        var quota = new Quota(context.Limits.MaxNorms, "approvals on one ballot");
        var entered = json.EnterList();
        while (entered && json.NextItem(quota))
        {
            var id = json.Name();
            firstNamedOn.TryAdd(id, ballot);
            box.Approve(id);
        }
    }

    private static int ReadCount(ref JsonCursor json)
    {
        var count = json.Count() ?? 1;
        if (count < 1)
        {
            json.Error("out-of-range", $"The ballot's count is {Prose.Amount(count)}. Give 1 or more, or remove the ballot.", $"{count}");
        }

        return Math.Max(1, count);
    }
}
