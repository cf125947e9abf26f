using SdofSuite.Numerics;

namespace SdofSuite.Fragility;

/// <summary>The damage state reached at an intensity, in one analysis or in several alike.</summary>
/// <param name="Intensity">In any unit; the median comes back in the same.</param>
/// <param name="State">The highest state reached, 0 for none. With a single limit, 1 means exceeded.</param>
public sealed record Observation(double Intensity, int State)
{
    /// <summary>Above zero.</summary>
    public double Intensity { get; } = Require.Positive(Intensity);

    /// <summary>From 0 to 100.</summary>
    public int State { get; } = Require.Between(State, 0, 100);

    /// <summary>How many analyses this stands for; 1 by default. A fraction means that the sample size is unknown, so no uncertainty is given.</summary>
    public double Count { get; init => field = Require.Between(value, 0, 1e12, nameof(Count)); } = 1;

    /// <summary>Each analysis's share of the hazard; 1 by default. Only ratios matter: a weight adds no information, as a count does.</summary>
    public double Weight { get; init => field = Require.Between(value, 0, 1e12, nameof(Weight)); } = 1;

    /// <summary>Observations with one number share a ground motion and are not independent. Null for independent analyses.</summary>
    public int? Motion { get; init; }

    /// <summary>Observations with one number come from a scenario whose count of motions was fixed in advance. Null if there was no such design.</summary>
    public int? Scenario { get; init; }

    /// <summary>Its draw of a study's uncertain inputs, from 0.</summary>
    internal int Model { get; init; }
}
