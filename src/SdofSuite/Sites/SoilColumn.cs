using System.Numerics;
using SdofSuite.Numerics;

namespace SdofSuite.Sites;

/// <summary>A uniform horizontal layer, analysed as given: its strain is read at mid-depth.</summary>
public sealed record SoilLayer
{
    /// <summary>In m.</summary>
    public required double Thickness { get; init => field = Require.Positive(value, nameof(Thickness)); }

    /// <summary>At small strain, in m/s.</summary>
    public required double ShearVelocity { get; init => field = Require.Positive(value, nameof(ShearVelocity)); }

    /// <summary>In kg/m³.</summary>
    public required double Density { get; init => field = Require.Positive(value, nameof(Density)); }

    /// <summary>How the layer softens and damps with strain.</summary>
    public required SoilCurves Curves { get; init; }

    /// <summary>Equal sublayers, each at most a quarter of the small-strain wavelength at a frequency in Hz.</summary>
    public IReadOnlyList<SoilLayer> Subdivide(double frequency = 25)
    {
        double count = Math.Max(1, Math.Ceiling(4 * Require.Positive(frequency) * Thickness / ShearVelocity - 1e-9));
        Require.Between(count, 1, SoilColumn.MostLayers, "The number of sublayers");
        return [.. Enumerable.Repeat(this with { Thickness = Thickness / count }, (int)count)];
    }
}

/// <summary>The elastic half-space under a column.</summary>
public sealed record Bedrock
{
    /// <summary>In m/s.</summary>
    public required double ShearVelocity { get; init => field = Require.Positive(value, nameof(ShearVelocity)); }

    /// <summary>In kg/m³.</summary>
    public required double Density { get; init => field = Require.Positive(value, nameof(Density)); }

    /// <summary>A fraction of critical; 0.01 by default.</summary>
    public double Damping { get; init => field = Require.Between(value, 0, SoilCurves.LargestDamping, nameof(Damping)); } = 0.01;
}

/// <summary>Soil layers on bedrock. Immutable.</summary>
public sealed class SoilColumn
{
    internal const int MostLayers = 1000;

    /// <summary>From 1 to 1000 layers, listed from the surface down.</summary>
    public SoilColumn(IEnumerable<SoilLayer> layers, Bedrock bedrock)
    {
        Layers = [.. layers];
        Require.Between(Layers.Count, 1, MostLayers, "The number of layers");
        Bedrock = bedrock;
    }

    /// <summary>From the surface down.</summary>
    public IReadOnlyList<SoilLayer> Layers { get; }

    /// <summary>The half-space, which stays linear.</summary>
    public Bedrock Bedrock { get; }

    /// <summary>To the bedrock, in m.</summary>
    internal double Depth => Layers.Sum(layer => layer.Thickness);

    private double TravelTime => Layers.Sum(layer => layer.Thickness / layer.ShearVelocity);

    /// <summary>The period in s of the first peak of the small-strain transfer function; null when it has none.</summary>
    public double? SitePeriod() => SitePeriod(WaveField.Outcrop);

    /// <summary>The search is in steps of 1/2000 of the quarter-wavelength frequency, to 8 times that frequency. Most peaks are below 1.5 times it.</summary>
    internal double? SitePeriod(WaveField input) => FirstPeak(input, bins: 3000) ?? FirstPeak(input, bins: 16000);

    private double? FirstPeak(WaveField input, int bins)
    {
        double frequencyStep = 1 / (4 * TravelTime) / 2000;
        (double, double)[] properties = [.. Layers.Select(layer => layer.Curves.SmallStrain)];
        Complex[] transfer = WavePropagator.SurfaceTransfer(this, properties, frequencyStep, bins, Simd.Width, input);
        for (int i = 1; i + 1 < bins; i++)
        {
            if (transfer[i].Magnitude > 1.001 && transfer[i].Magnitude > transfer[i - 1].Magnitude && transfer[i].Magnitude >= transfer[i + 1].Magnitude)
            {
                return 1 / (i * frequencyStep);
            }
        }

        return null;
    }

    /// <summary>
    /// The ground above a sensor at <paramref name="depth"/>, which is all that its motion acts on: the layers are cut there, or carried down to
    /// it by one of bedrock. Null is the base of the soil.
    /// </summary>
    internal SoilColumn Above(double? depth)
    {
        // A layer thinner than this is what rounding leaves.
        const double Sliver = 1e-3;
        if (depth is not double remaining)
        {
            return this;
        }

        var rock = new SoilLayer
        {
            Thickness = remaining,
            ShearVelocity = Bedrock.ShearVelocity,
            Density = Bedrock.Density,
            Curves = SoilCurves.Linear(Bedrock.Damping),
        };
        List<SoilLayer> above = [];
        foreach (SoilLayer layer in Layers.Append(rock).TakeWhile(_ => remaining > Sliver))
        {
            above.Add(layer with { Thickness = Math.Min(layer.Thickness, remaining) });
            remaining -= layer.Thickness;
        }

        return new SoilColumn(above, Bedrock);
    }

    /// <summary>An estimate of the seconds in which free vibration falls a thousandfold.</summary>
    internal double RingDownTime(WaveField input) => input == WaveField.Within ? RingDownOnRigidBase() : RingDownOnRock();

    /// <summary>
    /// No wave leaves, so only the soil damps. The first mode is taken as the deflection under a uniform acceleration, which errs towards a longer
    /// period, and each layer's damping counts by its share of the strain energy.
    /// </summary>
    private double RingDownOnRigidBase()
    {
        double massAbove = 0, deflection = 0, energy = 0, dampedEnergy = 0;
        foreach (SoilLayer layer in Layers)
        {
            double mass = layer.Density * layer.Thickness, stress = massAbove + mass / 2;
            double slip = stress * layer.Thickness / (layer.Density * layer.ShearVelocity * layer.ShearVelocity);
            massAbove += mass;
            deflection += slip;
            energy += stress * slip;
            dampedEnergy += stress * slip * layer.Curves.SmallStrain.Damping;
        }

        Require.That(dampedEnergy > 0, $"A column with no damping rings for ever under a borehole motion. Give its layers some.");
        return TravelTime + Math.Log(1000) * Math.Sqrt(deflection) * energy / dampedEnergy;
    }

    /// <summary>By soil damping and radiation into the rock.</summary>
    private double RingDownOnRock()
    {
        double impedanceRatio = Layers.Sum(layer => layer.Density * layer.Thickness) / TravelTime / (Bedrock.Density * Bedrock.ShearVelocity);
        double radiation = 2 / Math.PI * Math.Min(impedanceRatio, 1 / impedanceRatio);
        double damping = Layers.Min(layer => layer.Curves.SmallStrain.Damping) + radiation;
        return TravelTime + Math.Log(1000) / (damping * 2 * Math.PI / (4 * TravelTime));
    }
}
