namespace NormCloud.Formats;

/// <summary>A setting that may accompany a file: a flag on the command line, a query parameter or a form field over HTTP.</summary>
/// <param name="Name">In kebab case. Camel case is read too.</param>
/// <param name="Form">A placeholder for its text, as help shows it; null for a switch that is true or false.</param>
/// <param name="Description">One line of help.</param>
/// <param name="Repeatable">Whether it may be given more than once.</param>
public sealed record Setting(string Name, string? Form, string Description, bool Repeatable = false)
{
    internal static readonly Setting JobName = new("name", "TEXT", "The job's name.");
    internal static readonly Setting Budget = new("budget", "AMOUNT", "The budget, or \"none\".");
    internal static readonly Setting GroupBudget = new("group-budget", "GROUP=AMOUNT", "One group's budget. Repeatable; \"none\" drops the file's group budgets.", true);
    internal static readonly Setting Representation = new("representation", "KIND", "unit, inclusion, generalisation, support, cost-weighted or custom.");
    internal static readonly Setting Values = new("values", "A,B=C", "Moral values, most preferred first; = ties them.");
    internal static readonly Setting ValueOrder = new("value-order", "CHAINS", "Moral values in partial order: A>B;A>C, or lists as in a JSON job.");
    internal static readonly Setting Weights = new("weights", "R,C,V", "Weights of representation, cost and values: 6,1,3 or representation=6,values=4.");
    internal static readonly Setting Require = new("require", "IDS", "Norms that must be selected, besides the file's.", true);
    internal static readonly Setting Forbid = new("forbid", "IDS", "Norms that must not be selected, besides the file's.", true);
    internal static readonly Setting InForce = new("in-force", "POLICY", "Norms in force: preserve or replaceable.");
    internal static readonly Setting SiblingRule = new("sibling-rule", "true|false", "Whether selecting all the children of a norm is ruled out.");
    internal static readonly Setting MinSupport = new("min-support", "VOTES", "The least support that a norm needs to be selected, or \"none\".");
    internal static readonly Setting MaxSelected = new("max-selected", "COUNT", "The most norms that may be selected, or \"none\".");
    internal static readonly Setting InheritConflicts = new("inherit-conflicts", null, "Let a broader norm have the conflicts of its parts.");
    internal static readonly Setting PoolSupport = new("pool-support", null, "Let duplicates share their votes rather than split them.");
    internal static readonly Setting Rule = new("rule", "NAME", "best-score, most-votes-first, most-votes-no-skip, equal-shares or wide-reach.");
    internal static readonly Setting Completion = new("completion", "NAME", "What follows Equal Shares: none, add-one, add-one-to-overspend or add-one-then-most-votes.");
    internal static readonly Setting Compare = new("compare", null, "Also set every applicable rule and the official result side by side.");
    internal static readonly Setting Engine = new("engine", "NAME", "auto, or cp-sat to hand the plain integer program to CP-SAT with nothing reduced.");
    internal static readonly Setting Currency = new("currency", "CODE", "The currency to show beside amounts, such as EUR. It converts nothing.");
    internal static readonly Setting TimeLimit = new("time-limit", "SECONDS", "When to settle for the best selection so far (default 60, at most 1500).");
    internal static readonly Setting Alternatives = new("alternatives", "COUNT", "List up to this many next best selections (at most 100).");
    internal static readonly Setting BreakTies = new("break-ties", null, "Among optima take the greatest representation, then the lowest cost, then by id.");
    internal static readonly Setting Sweep = new("sweep", "BUDGETS", "Also solve at these budgets: 100000,200000 or FROM..TO:STEP (at most 50).", true);
    internal static readonly Setting Column = new("column", "FIELD=HEADER", "The column of a table that holds a field; FIELD= reads none, support=A+B adds two.", true);
    internal static readonly Setting Where = new("where", "HEADER=TEXT", "Keep only the rows of a table that have this text in this column.", true);
    internal static readonly Setting Sheet = new("sheet", "NAME", "The sheet of a workbook, or the file in a zip, that holds the proposals.");
    internal static readonly Setting Language = new("language", "CODE", "The translation to read from a Decidim export, such as ca or pt-BR.");
    internal static readonly Setting DecimalMark = new("decimal-mark", "point|comma", "Settles whether 1.200 is 1.2 (point) or 1200 (comma).");
    internal static readonly Setting MissingCost = new("missing-cost", "zero|leave-out", "What to do with a table's rows that have no cost.");
    internal static readonly Setting LongText = new("long-text", "cut|refuse", "What to do with a table's titles and descriptions that are too long.");
    internal static readonly Setting Encoding = new("encoding", "NAME", "The encoding of text that is not Unicode, such as windows-1250.");

    /// <summary>The settings that change a job, as opposed to how its file is read.</summary>
    public static IReadOnlyList<Setting> OfJob { get; } =
    [
        JobName, Budget, GroupBudget, Currency, Representation, Values, ValueOrder, Weights, Require, Forbid, InForce, SiblingRule,
        MinSupport, MaxSelected, InheritConflicts, PoolSupport, Rule, Completion, Compare, Engine, TimeLimit, Alternatives, BreakTies, Sweep,
    ];

    public static IReadOnlyList<Setting> All { get; } = [.. OfJob, Column, Where, Sheet, Language, DecimalMark, MissingCost, LongText, Encoding];

    /// <summary>How messages and the command line name it.</summary>
    public string Flag => $"--{Name}";
}
