namespace SdofSuite.IO.Units;

/// <summary>Ranges that more than one reader or flag uses. They are wide: their job is to catch a wrong unit.</summary>
internal static class Plausible
{
    public static Quantity Damping { get; } = Quantity.Fraction(0, 0.9);

    public static Quantity Period { get; } = new(Dimension.Time, 0.001, 50);

    public static Quantity TimeStep { get; } = new(Dimension.Time, 1e-5, 0.2);

    public static Quantity Magnitude { get; } = Quantity.Number(2, 9);

    public static Quantity Distance { get; } = new(Dimension.Length, 1e3, 2e6);

    public static Quantity Tolerance { get; } = Quantity.Fraction(1e-12, 0.2);

    public static Quantity StrainRatio { get; } = Quantity.Fraction(0.1, 1);

    public static Quantity Confidence { get; } = Quantity.Fraction(0.5, 0.9999);

    /// <summary>Of a wall or a building, at its control point.</summary>
    public static Quantity Displacement { get; } = new(Dimension.Length, 1e-5, 3);

    /// <summary>In compression.</summary>
    public static Quantity MasonryStrength { get; } = new(Dimension.Pressure, 1e5, 1e8);

    /// <summary>Demolition can take a repair somewhat past the cost of a new building.</summary>
    public static Quantity CostRatio { get; } = Quantity.Fraction(0, 1.5);

    public static Quantity Density { get; } = new(Dimension.Density, 100, 8000);

    /// <summary>Starts above the densities of soil and masonry, so that one cannot pass for a unit weight.</summary>
    public static Quantity UnitWeight { get; } = new(Dimension.UnitWeight, 3e3, 8e4);
}
