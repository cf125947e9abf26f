using SdofSuite.Numerics;

namespace SdofSuite.Fragility;

/// <summary>The demand that one analysis reached.</summary>
/// <param name="Intensity">In any unit; medians come back in the same.</param>
/// <param name="Demand">In the unit of the limits; null for a collapse.</param>
public readonly record struct CloudPoint(double Intensity, double? Demand)
{
    /// <summary>Above zero.</summary>
    public double Intensity { get; } = Require.Positive(Intensity);

    /// <summary>Zero or more, or null.</summary>
    public double? Demand { get; } = Demand is double demand ? Require.NotNegative(demand, nameof(Demand)) : null;

    /// <summary>The analysis's share of the hazard; 1 by default. Only ratios matter.</summary>
    public double Weight { get; init => field = Require.Between(value, 0, 1e12, nameof(Weight)); } = 1;

    /// <summary>Points with one number share a ground motion and are not independent. Null for independent analyses.</summary>
    public int? Motion { get; init; }

    /// <summary>Points with one number come from a scenario whose count of motions was fixed in advance. Null if there was no such design.</summary>
    public int? Scenario { get; init; }

    /// <summary>Its draw of a study's uncertain inputs, from 0.</summary>
    internal int Model { get; init; }

    /// <summary>Its cells are the points.</summary>
    internal static SamplingDesign DesignOf(IEnumerable<CloudPoint> points, ModelDraws? models) =>
        new(points.Select((point, i) => new DesignRow(i, point.Intensity, 1, point.Weight, point.Motion, point.Scenario, point.Model)), models);
}
