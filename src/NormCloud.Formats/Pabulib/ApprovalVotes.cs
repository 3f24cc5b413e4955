using NormCloud.Formats.Basics;
using NormCloud.Formats.Reading;
using NormCloud.Formats.Tables;

namespace NormCloud.Formats.Pabulib;

/// <summary>Reads Pabulib's approval ballots. It looks only at the column vote, and quotes no cell in a message, so nothing about a voter is kept.</summary>
internal static class ApprovalVotes
{
    /// <summary>Null if the section has no ballots.</summary>
    public static Ballots? Read(Table votes, Draft draft, JobLimits limits, DiagnosticList diagnostics)
    {
        var candidates = new Candidates(draft);
        var box = new BallotBox(limits, Place.In(votes.Name));
        var approved = new List<int>();
        using var rows = votes.Rows.GetEnumerator();
        if (!rows.MoveNext())
        {
            return null;
        }

        var header = rows.Current;
        var vote = Sections.Column(votes, header, "vote");
        while (rows.MoveNext() && !diagnostics.IsFull)
        {
            var row = rows.Current;
            approved.Clear();
            if (row.Width > header.Width)
            {
                Refuse(row, "The ballot has more cells than the header.");
            }
            else if (!candidates.TryAddNamed(row[vote].Text, approved))
            {
                Refuse(row, "The ballot names a project that is not listed.");
            }

            foreach (var norm in approved)
            {
                box.Approve(draft.Job.Norms[norm].Id);
            }

            box.Cast();
        }

        return box.Close();

        void Refuse(Row row, string fault) => diagnostics.Error(Place.In(votes.Name, row.Number).Report("bad-ballot", $"{fault} Correct it or remove it."));
    }
}
