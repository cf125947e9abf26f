namespace SdofSuite.Buildings;

/// <summary>A concrete column as thick as the wall, cast at each end of a pier and held by a ring beam at each floor.</summary>
/// <param name="Size">Along the wall, in m.</param>
/// <param name="Bars">In one column.</param>
/// <param name="BarDiameter">In m.</param>
/// <param name="ConcreteStrength">Mean, in Pa.</param>
internal sealed record TieColumn(double Size, int Bars, double BarDiameter, double ConcreteStrength)
{
    public double BarArea => Bars * Math.PI * BarDiameter * BarDiameter / 4;

    /// <summary>In Pa. Assumed, and not checked against Eurocode 2.</summary>
    public double ConcreteModulus => 22e9 * Math.Pow(ConcreteStrength / 10e6, 0.3);

    /// <summary>The shear in N that one column's bars carry across a crack. Assumed, and not checked against Tomaževič and Klemenc (1997).</summary>
    public double DowelStrength(double barStrength) => Bars * 0.806 * BarDiameter * BarDiameter * Math.Sqrt(ConcreteStrength * barStrength);
}

/// <summary>The steel of a pier.</summary>
/// <param name="BarStrength">The mean yield stress of every bar, in Pa.</param>
/// <param name="Tie">Null for none.</param>
/// <param name="HorizontalRatio">The area of bars spread through the masonry, over that of the section which they cross.</param>
/// <param name="VerticalRatio">The same for vertical bars.</param>
internal sealed record Reinforcement(double BarStrength, TieColumn? Tie = null, double HorizontalRatio = 0, double VerticalRatio = 0)
{
    /// <summary>Assumed: with less steel than this either way, a wall is as brittle as a plain one.</summary>
    private const double LeastRatio = 0.0005;

    public static Reinforcement None { get; } = new(0);

    public bool AddsDuctility => Tie is not null || Math.Min(HorizontalRatio, VerticalRatio) >= LeastRatio;
}
