using NormCloud.Core.Jobs;

namespace NormCloud.Suggestions.Proposals;

/// <summary>A point on the Earth, in metres from its centre, so that the poles and the date line need no care.</summary>
internal readonly record struct Site(double X, double Y, double Z)
{
    private const double EarthRadius = 6_371_000;

    /// <summary>Null without coordinates, and for 0, 0, which portals write where they have none.</summary>
    public static Site? Of(Norm norm)
    {
        if (norm is not { Latitude: >= -90 and <= 90, Longitude: >= -180 and <= 180 } or { Latitude: 0, Longitude: 0 })
        {
            return null;
        }

        var latitude = double.DegreesToRadians(norm.Latitude.Value);
        var longitude = double.DegreesToRadians(norm.Longitude.Value);
        var fromAxis = EarthRadius * Math.Cos(latitude);
        return new Site(fromAxis * Math.Cos(longitude), fromAxis * Math.Sin(longitude), EarthRadius * Math.Sin(latitude));
    }

    /// <summary>In a straight line, which within a country is the distance on the ground.</summary>
    public double MetresTo(Site other) => Math.Sqrt(Square(X - other.X) + Square(Y - other.Y) + Square(Z - other.Z));

    /// <summary>The cube that holds the point, in a grid of cubes of that size.</summary>
    public (int X, int Y, int Z) Cell(double metres) => ((int)Math.Floor(X / metres), (int)Math.Floor(Y / metres), (int)Math.Floor(Z / metres));

    private static double Square(double length) => length * length;
}
