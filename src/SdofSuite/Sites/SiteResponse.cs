using SdofSuite.Numerics;
using SdofSuite.Signals;

namespace SdofSuite.Sites;

/// <summary>How the soil's properties are chosen.</summary>
public enum SiteMethod
{
    /// <summary>Iterated until they suit the strain that they produce.</summary>
    EquivalentLinear,

    /// <summary>Kept at their small-strain values.</summary>
    Linear,
}

/// <summary>What the motion that drives a soil column is a record of.</summary>
public enum WaveField
{
    /// <summary>The bedrock where it has a free surface: twice the wave that comes up.</summary>
    Outcrop,

    /// <summary>The base of the lowest layer, as in a borehole: the waves that go up and down together. The bedrock then plays no part.</summary>
    Within,
}

/// <summary>Settings of a site analysis.</summary>
public sealed record SiteOptions
{
    /// <summary>Equivalent-linear by default.</summary>
    public SiteMethod Method { get; init; }

    /// <summary>An outcrop motion by default.</summary>
    public WaveField Input { get; init; }

    /// <summary>Effective over peak strain; 0.65 by default.</summary>
    public double StrainRatio { get; init => field = Require.Between(value, 0.1, 1, nameof(StrainRatio)); } = 0.65;

    /// <summary>The largest relative change of modulus or damping in one pass that counts as converged; 1e-6 by default.</summary>
    public double Tolerance { get; init => field = Require.Between(value, 1e-12, 0.2, nameof(Tolerance)); } = 1e-6;

    /// <summary>1000 by default. A result that reaches it says that it has not converged.</summary>
    public int MaxIterations { get; init => field = Require.Between(value, 1, 100_000, nameof(MaxIterations)); } = 1000;

    /// <summary>The peak strain above which a result is flagged; 0.01 by default.</summary>
    public double StrainLimit { get; init => field = Require.Between(value, 1e-6, 0.1, nameof(StrainLimit)); } = 0.01;
}

/// <summary>The state of one layer in the last pass. Strain and damping are fractions.</summary>
public sealed record LayerResponse
{
    internal LayerResponse()
    {
    }

    /// <summary>At mid-depth, not multiplied by the strain ratio.</summary>
    public double PeakStrain { get; internal init; }

    /// <summary>The secant modulus over the small-strain one.</summary>
    public double GOverGmax { get; internal init; }

    /// <summary>The damping ratio used.</summary>
    public double Damping { get; internal init; }

    /// <summary>The strain is above the limit, or past the end of curves that the iteration read.</summary>
    public bool BeyondRange { get; internal init; }
}

/// <summary>A soil column's response to a rock outcrop or borehole motion, by SHAKE's method.</summary>
public sealed class SiteResponse
{
    internal SiteResponse(Accelerogram surface, IReadOnlyList<LayerResponse> layers, bool converged, int iterations)
    {
        Surface = surface;
        Layers = layers;
        Converged = converged;
        Iterations = iterations;
        PeakStrain = layers.Max(layer => layer.PeakStrain);
        StrainBeyondRange = layers.Any(layer => layer.BeyondRange);
    }

    /// <summary>Longer than the input by the time that the column needs to come to rest.</summary>
    public Accelerogram Surface { get; }

    /// <summary>From the surface down.</summary>
    public IReadOnlyList<LayerResponse> Layers { get; }

    /// <summary>False when the iteration reached its cap; the other values are then those of the last pass.</summary>
    public bool Converged { get; }

    /// <summary>The number of passes made.</summary>
    public int Iterations { get; }

    /// <summary>Some layer is strained beyond the range in which the method can be trusted.</summary>
    public bool StrainBeyondRange { get; }

    internal double PeakStrain { get; }

    /// <summary>Pads the motion with zeros so that nothing wraps around, and propagates it to the surface.</summary>
    /// <remarks><paramref name="outcrop"/> is the motion at the base of the soil instead where <see cref="SiteOptions.Input"/> says so.</remarks>
    public static SiteResponse Analyze(SoilColumn column, Accelerogram outcrop, SiteOptions? options = null) =>
        new SiteSolver(column, options ?? new SiteOptions()).Solve(outcrop, quietDuration: 0, length => new double[length]);
}
