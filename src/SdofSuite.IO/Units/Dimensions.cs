namespace SdofSuite.IO.Units;

/// <summary>Finds what a unit measures, where no key says so.</summary>
internal static class Dimensions
{
    private static readonly Dimension[] All =
    [
        Dimension.Fraction, Dimension.Length, Dimension.Area, Dimension.Energy, Dimension.Time, Dimension.Frequency, Dimension.Mass, Dimension.Force,
        Dimension.Stiffness, Dimension.Pressure, Dimension.Velocity, Dimension.Acceleration, Dimension.Density, Dimension.UnitWeight, Dimension.Slowness,
    ];

    /// <summary>The dimension of a unit and its size in SI; null if it is empty or not known.</summary>
    public static (Dimension Dimension, double Size)? Of(string unit) =>
        unit != "" && Array.Find(All, dimension => dimension.SizeOf(unit) is not null) is { } found ? (found, found.RequireSize(unit)) : null;

    /// <summary>How many of <paramref name="target"/> make one <paramref name="unit"/>; null unless they measure the same thing.</summary>
    public static double? Ratio(string unit, string target) =>
        Of(unit) is var (dimension, size) && target != "" ? size / dimension.SizeOf(target) : null;
}
