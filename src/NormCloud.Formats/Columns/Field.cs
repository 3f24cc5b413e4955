using NormCloud.Formats.Reading;

namespace NormCloud.Formats.Columns;

/// <summary>What a column of a table of proposals can hold.</summary>
internal enum Field
{
    Id,
    Title,
    Description,
    Url,
    Operator,
    Addressee,
    Action,
    Cost,
    Support,
    Power,
    Latitude,
    Longitude,
    Groups,
    Promotes,
    Demotes,
    InForce,
    OfficialWinner,
    Generalises,
    GeneralisedBy,
    Exclusive,
    Substitutable,

    /// <summary>A word such as accepted, rejected or withdrawn.</summary>
    State,

    /// <summary>A state, or a yes or no: whether the proposal may stand.</summary>
    Eligibility,

    /// <summary>A yes or a date where the proposal was withdrawn.</summary>
    Withdrawn,

    /// <summary>A yes or a date where the proposal was retired.</summary>
    Retired,

    /// <summary>A yes where the row amends another proposal.</summary>
    Amendment,

    /// <summary>Consul's verdict, with the price in brackets.</summary>
    Feasibility,
}

internal static class FieldExtensions
{
    /// <summary>The relation that a column of this field states, if any.</summary>
    public static StatedKind? Relation(this Field field) => field switch
    {
        Field.Generalises => StatedKind.Generalises,
        Field.GeneralisedBy => StatedKind.GeneralisedBy,
        Field.Exclusive => StatedKind.Exclusive,
        Field.Substitutable => StatedKind.Substitutable,
        _ => null,
    };
}
