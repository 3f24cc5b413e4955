using NormCloud.Formats.Basics;
using NormCloud.Formats.Numbers;
using NormCloud.Formats.Text;

namespace NormCloud.Formats.Settings;

/// <summary>The settings that came with a file. Reading one reports what is wrong with it; one that nobody reads earns a warning.</summary>
internal sealed class GivenSettings
{
    private static readonly Dictionary<string, Setting> ByName = new(Setting.All.ToDictionary(setting => Names.Fold(setting.Name)))
    {
        ["timelimitseconds"] = Setting.TimeLimit,
        ["groupbudgets"] = Setting.GroupBudget,
        ["columns"] = Setting.Column,
    };

    private readonly Dictionary<Setting, List<string>> texts = [];
    private readonly HashSet<Setting> used = [];
    private readonly List<StatedCurrency> currencies = [];
    private readonly DiagnosticList diagnostics;

    public GivenSettings(IEnumerable<KeyValuePair<string, string>> settings, DiagnosticList diagnostics)
    {
        this.diagnostics = diagnostics;
        foreach (var (name, text) in settings)
        {
            if (!ByName.TryGetValue(Names.Fold(name), out var setting))
            {
                var advice = Names.Suggest(name, [.. Setting.All.Select(known => known.Name)]);
                diagnostics.Error("unknown-setting", $"--{Prose.Shorten(name)}", $"There is no setting {Prose.Quote(name)}. {advice}", name);
            }
            else if (!string.IsNullOrWhiteSpace(text))
            {
                // A form sends the fields that were left blank too.
                Add(setting, text.Trim());
            }
        }

        DecimalMark = One(Setting.DecimalMark) switch
        {
            "." => Numbers.DecimalMark.Point,
            "," => Numbers.DecimalMark.Comma,
            _ => Member<DecimalMark>(Setting.DecimalMark),
        };
    }

    public DecimalMark? DecimalMark { get; }

    /// <summary>The currencies of the amounts that have been read so far.</summary>
    public IReadOnlyList<StatedCurrency> Currencies => currencies;

    /// <summary>A copy that can be read without reporting anything twice.</summary>
    public GivenSettings Quiet() => new(texts.SelectMany(given => given.Value.Select(text => KeyValuePair.Create(given.Key.Name, text))), new DiagnosticList());

    public IReadOnlyList<string> All(Setting setting)
    {
        used.Add(setting);
        return texts.GetValueOrDefault(setting) ?? [];
    }

    public string? One(Setting setting) => All(setting) is [var text, ..] ? text : null;

    public T? Member<T>(Setting setting)
        where T : struct, Enum =>
        One(setting) is not { } text ? null : Words.Member<T>(text) ?? Reject<T>(setting, text, Words.NoMember<T>(text));

    public bool? Flag(Setting setting) =>
        One(setting) is not { } text ? null : Words.Flag(text) ?? Reject<bool>(setting, text, $"{Prose.Quote(text)} is neither true nor false. Give one of the two.");

    /// <summary>The NAME=TEXT pairs of a repeatable setting.</summary>
    public IEnumerable<(string Name, string Text)> Pairs(Setting setting)
    {
        foreach (var text in All(setting))
        {
            if (text.Split('=', 2, StringSplitOptions.TrimEntries) is [not "" and var name, var value])
            {
                yield return (name, value);
            }
            else
            {
                Malformed(setting, text);
            }
        }
    }

    /// <summary>An amount of money, spelled as in a table.</summary>
    public decimal? Amount(Setting setting, string text)
    {
        var number = SpelledNumber.Parse(text);
        if (number.Currency is { } currency)
        {
            currencies.Add(new StatedCurrency(currency, text, Place.At(setting.Flag)));
        }

        if (number.IsAmbiguous && DecimalMark is null)
        {
            diagnostics.Error(Place.At(setting.Flag).Report("ambiguous-number", $"{Prose.Quote(text)} {NumberColumn.Doubt(number)} Digits alone need neither.", text));
            return null;
        }

        return number.IsAmbiguous ? number.With(DecimalMark!.Value) : number.Grouped ?? NoNumber(setting, text);
    }

    /// <summary>A count or a weight, whose decimal mark is always a point.</summary>
    public decimal? Number(Setting setting, string text) => SpelledNumber.Plain(text) ?? NoNumber(setting, text);

    public void Malformed(Setting setting, string text) => Reject(setting, text, $"{Prose.Quote(text)} is not of the form {setting.Form}. {setting.Description}");

    public void Reject(Setting setting, string text, string message) => diagnostics.Error("bad-setting", setting.Flag, message, text);

    public void WarnOfUnused()
    {
        foreach (var setting in texts.Keys.Except(used))
        {
            diagnostics.Warn("setting-unused", setting.Flag, $"{setting.Flag} has no effect on this kind of file.");
        }
    }

    private void Add(Setting setting, string text)
    {
        if (texts.TryAdd(setting, [text]))
        {
            return;
        }

        if (setting.Repeatable)
        {
            texts[setting].Add(text);
        }
        else if (texts[setting][0] != text)
        {
            Reject(setting, text, $"It is given as both {Prose.Quote(texts[setting][0])} and {Prose.Quote(text)}. Give it once.");
        }
    }

    private decimal? NoNumber(Setting setting, string text) =>
        Reject<decimal>(setting, text, $"{Prose.Quote(text)} is not a number that can be read. Write digits, such as 1234.50.");

    private T? Reject<T>(Setting setting, string text, string message)
        where T : struct
    {
        Reject(setting, text, message);
        return null;
    }
}
