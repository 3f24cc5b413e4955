using System.Text.Json;
using System.Text.RegularExpressions;
using NormCloud.Formats.Numbers;
using NormCloud.Formats.Text;

namespace NormCloud.Formats.Columns;

/// <summary>The headers under which each field is commonly found.</summary>
internal static partial class HeaderNames
{
    private const int Longest = 80;

    // Folded, and the likeliest first.
    private static readonly (Field Field, string Names)[] Known =
    [
        (Field.Id, "id projectid proposalid normid identifier identificador code codigo codi ref reference referencia number no nr num numero numer lp"),
        (Field.Title, "title name projecttitle proposaltitle projectname proposalname titulo titol titre titel titolo tytul nombre nom nome nazwa nazwaprojektu naam proposal project propuesta proyecto proposta projecte projet projekt"),
        (Field.Description, "description body descripcion descripcio descricao descrizione beschreibung opis summary resumen"),
        (Field.Url, "url link enlace"),
        (Field.Operator, "operator"),
        (Field.Addressee, "addressee"),
        (Field.Action, "action"),
        (Field.Cost, "cost costs budgetamount estimatedcost totalcost projectcost price coste costo custo cout kosten koszt precio preu preco prix preis amount importe import montant budget presupuesto pressupost orcamento"),
        (Field.Support, "votes confirmedvotes support supports cachedvotesup ballotlinescount totalvotes votecount numberofvotes votos novotos nodevotos numerodevotos vots voti voix stimmen stemmen glosy liczbaglosow apoyos suports apoios"),
        (Field.Power, "power"),
        (Field.Groups, "groups group district districts neighbourhood neighborhood borough ward category categories scope scopename categoryname geozone geozoneid heading headingid budgetid decidimbudgetsbudgetid scopeofoperation ambitodeactuacion distrito districte barrio barri bairro quartier bezirk dzielnica categoria categorie kategorie kategoria grupo"),
        (Field.Promotes, "promotes values moralvalues valores valors valeurs"),
        (Field.Demotes, "demotes"),
        (Field.InForce, "inforce envigor vigente vigent emvigor envigueur"),
        (Field.OfficialWinner, "officialwinner winner ganador ganadora selectedat selected"),
        (Field.Generalises, "generalises generalizes generaliza"),
        (Field.GeneralisedBy, "generalisedby generalizedby partof"),
        (Field.Exclusive, "exclusive exclusivewith excludes incompatiblewith conflictswith incompatiblecon excluye"),
        (Field.Substitutable, "substitutable substitutablewith substitutes interchangeablewith duplicateof sustituible sustituiblepor"),
        (Field.State, "state status estado estat"),
        (Field.Withdrawn, "withdrawn withdrawnat"),
        (Field.Retired, "retired retiredat"),
        (Field.Amendment, "isamend"),
        (Field.Feasibility, "feasibility viabilidad viabilitat viabilidade feasible viable"),
    ];

    private static readonly Dictionary<string, (Field Field, int Rank)> ByName =
        Known.SelectMany(known => known.Names.Split(' ').Select((name, rank) => (name, (known.Field, rank)))).ToDictionary();

    // "Final cost" and "Coste estimado" must be known, or a "Budget" beside them would pass for the only sum of money.
    private static readonly HashSet<string> QualifiedCosts =
    [
        .. from noun in ByName.Where(known => known.Value.Field == Field.Cost).Select(known => known.Key)
           from qualifier in ("estimated estimate est final total revised approved requested actual estimado estimat solicitado aprobado previsto "
               + "estime previsionnel stimato geschatzte gesamt szacunkowy calkowity projektu").Split(' ')
           from name in new[] { noun + qualifier, qualifier + noun }
           select name,
    ];

    public static IReadOnlyList<string> Fields { get; } = [.. Enum.GetValues<Field>().Select(Of)];

    /// <summary>The field's name as a job's JSON spells it.</summary>
    public static string Of(Field field) => JsonNamingPolicy.CamelCase.ConvertName(field.ToString());

    /// <summary>The field that a header names, and how far down the list of its names. A currency may follow; a scale, as in "Cost (k€)", may not.</summary>
    public static (Field Field, int Rank)? Find(string header)
    {
        if (header.Length > Longest || header.Contains('%', StringComparison.Ordinal))
        {
            return null;
        }

        if (ByName.TryGetValue(header == "#" ? "number" : Names.Fold(header.Replace('º', 'o').Replace('°', 'o')), out var found))
        {
            return found;
        }

        var name = Names.Fold(CurrencyOf(header) is null ? header : WithCurrency().Match(header).Groups["name"].Value);
        return ByName.TryGetValue(name, out found) && found.Field == Field.Cost ? found : QualifiedCosts.Contains(name) ? (Field.Cost, int.MaxValue) : null;
    }

    /// <summary>The currency that ends a header, as in "Cost (€)".</summary>
    public static string? CurrencyOf(string header) => header.Length <= Longest ? Currencies.Find(WithCurrency().Match(header).Groups["currency"].Value) : null;

    [GeneratedRegex(@"^(?<name>.+?)[\s_,/(\[]+(?:(?:in|en|em|w)[\s_]+)?(?<currency>[\p{L}\p{Sc}]+)[)\]]?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex WithCurrency();
}
