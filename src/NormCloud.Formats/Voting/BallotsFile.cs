using System.Runtime.InteropServices;
using NormCloud.Core.Graphs;
using NormCloud.Formats.Basics;
using NormCloud.Formats.Pabulib;
using NormCloud.Formats.Reading;
using NormCloud.Formats.Tables;
using NormCloud.Formats.Text;

namespace NormCloud.Formats.Voting;

/// <summary>
/// Reads a file of ballots: a table with a row for each approval, in any order, or a Pabulib file. A ballot's id only joins its
/// rows, and no cell is quoted in a message, so nothing about a voter is kept.
/// </summary>
internal static class BallotsFile
{
    // Folded, and in order of preference: a table of ballot lines may have an id of its own beside these.
    private static readonly string[] BallotHeaders = ["decidimorderid", "ballotid", "orderid", "ballot", "order", "voterid", "voter", "userid", "user"];
    private static readonly string[] ProjectHeaders =
        ["decidimprojectid", "investmentid", "projectid", "proposalid", "normid", "investment", "project", "proposal", "norm", "approves", "vote"];

    private static readonly string[] PointsHeaders = ["points", "rank", "score", "weight"];

    public static void Read(InputFile file, Draft draft, ReadContext context)
    {
        var tables = TableFile.Open(file, Score, context);
        var table = tables.MaxBy(sheet => sheet.FindHeader(Score).Score)!;
        var ballots = PabulibReader.Is(table) ? FromPabulib(table, draft, context) : FromLines(table, draft, context);
        if (ballots is null && !context.Diagnostics.HasErrors)
        {
            throw RefusedException.Unreadable("empty-input", Place.In(file.Name), "The file has no ballots. Give at least one.");
        }

        draft.Job = draft.Job with { Ballots = ballots };
    }

    private static int Score(Row row) => (Find(row, BallotHeaders) is null ? 0 : 1) + (Find(row, ProjectHeaders) is null ? 0 : 1);

    private static int? Find(Row row, string[] headers) =>
        headers.SelectMany(header => row.Filled.Where(cell => Names.Fold(cell.Text) == header)).Select(cell => (int?)cell.Column).FirstOrDefault();

    private static RefusedException NotApprovals(Table table) => RefusedException.Invalid(
        "needs-ballots", Place.In(table.Name), "These ballots hold points or ranks, and only approvals can be read. Give the projects' totals as their support instead.");

    private static Ballots? FromPabulib(Table file, Draft draft, ReadContext context) => new Meta(file, context).HasApprovals
        ? ApprovalVotes.Read(Sections.Of(file, "VOTES"), draft, context.Limits, context.Diagnostics)
        : throw NotApprovals(file);

    private static Ballots? FromLines(Table table, Draft draft, ReadContext context)
    {
        if (table.FindHeader(Score) is not ({ } header, 2))
        {
            throw RefusedException.Invalid(
                "missing-column", Place.In(table.Name), "A table of ballots needs a header with a ballot's id and a project's id. Name the two columns ballot_id and project_id.");
        }

        if (Find(header, PointsHeaders) is not null)
        {
            throw NotApprovals(table);
        }

        var box = new BallotBox(context.Limits, Place.In(table.Name));
        var lines = ReadLines(table, header, draft, context);
        for (var ballot = 0; ballot < lines.Count; ballot++)
        {
            foreach (var norm in lines[ballot])
            {
                box.Approve(draft.Job.Norms[norm].Id);
            }

            box.Cast();
        }

        return box.Close();
    }

    /// <summary>A footer would count as one more voter. It is held against the first half of the ballots, since a note may have several lines.</summary>
    private static bool IsFooter(string id, Dictionary<string, int> ballots)
    {
        var shape = ShapeOf(id);
        return !ballots.Any(ballot => 2 * ballot.Value < ballots.Count && ShapeOf(ballot.Key) == shape);

        static (bool HasDigit, bool HasSpace, bool IsSigns) ShapeOf(string id) => (id.Any(char.IsDigit), id.Any(char.IsWhiteSpace), !id.Any(char.IsLetterOrDigit));
    }

    /// <summary>For each ballot, the norms that its rows name.</summary>
    private static Adjacency ReadLines(Table table, Row header, Draft draft, ReadContext context)
    {
        var ballotColumn = Find(header, BallotHeaders)!.Value;
        var projectColumn = Find(header, ProjectHeaders)!.Value;
        var candidates = new Candidates(draft);
        var ballots = new Dictionary<string, int>();
        var approvals = new List<(int, int)>();
        var named = new List<int>();
        Row? last = null;
        foreach (var row in table.Below(header).TakeWhile(_ => !context.Diagnostics.IsFull))
        {
            named.Clear();
            if (row.Width > header.Width || row[ballotColumn].Text == "")
            {
                Refuse(row, ballotColumn, "The row has no ballot's id, or more cells than the header.");
                continue;
            }

            if (!candidates.TryAddNamed(row[projectColumn].Text, named))
            {
                Refuse(row, projectColumn, "The ballot names a project that the job does not have.");
            }

            last = row;
            ballots.TryAdd(row[ballotColumn].Text, ballots.Count);
            var ballot = ballots[row[ballotColumn].Text];
            named.ForEach(norm => approvals.Add((ballot, norm)));
            if (ballots.Count > context.Limits.MaxBallots)
            {
                throw RefusedException.TooLarge(Place.In(table.Name), context.Limits.MaxBallots, "ballots in a table");
            }

            if (approvals.Count > context.Limits.MaxApprovals)
            {
                throw RefusedException.TooLarge(Place.In(table.Name), context.Limits.MaxApprovals, "approvals in a table");
            }
        }

        if (last is not null && IsFooter(last[ballotColumn].Text, ballots))
        {
            Refuse(last, ballotColumn, "The last row looks like a note or a total, since its id is unlike the other ballots'.");
        }

        return Adjacency.FromPairs(ballots.Count, CollectionsMarshal.AsSpan(approvals));

        void Refuse(Row row, int column, string fault) =>
            context.Error("bad-ballot", Place.In(table.Name, row.Number, header[column].Text), $"{fault} Correct it or remove it.");
    }
}
