using System.Numerics;
using SdofSuite.Numerics;

namespace SdofSuite.Sites;

/// <summary>
/// Vertically travelling shear waves in a layered column, at the frequencies 0, Δf, 2Δf, …, with the motion given at
/// a rock outcrop or at the base of the soil. Its work space belongs to the thread, so only a thread's latest instance may be used.
/// </summary>
internal abstract class WavePropagator
{
    /// <summary>The fewest samples whose peak can be found in single precision. Half as many will do in double.</summary>
    public const int ShortestInSingles = 256;

    /// <summary>
    /// The product of the impedance ratios of the last pass, each taken as above 1. It bounds how far the waves can grow or shrink
    /// between one layer and another.
    /// </summary>
    public double Contrast { get; protected set; }

    /// <summary><paramref name="motion"/> is the spectrum of the motion; <paramref name="width"/> chooses the vectors, and changes no result.</summary>
    public static WavePropagator Create(
        SoilColumn column, WaveField input, double frequencyStep, ReadOnlySpan<Complex> motion, int width, bool inSingles) => (inSingles, width) switch
        {
            (true, 8) => new VectorPropagator<Simd512<float>, float>(column, input, frequencyStep, motion),
            (true, 4) => new VectorPropagator<Simd256<float>, float>(column, input, frequencyStep, motion),
            (true, _) => new VectorPropagator<Simd128<float>, float>(column, input, frequencyStep, motion),
            (false, 8) => new VectorPropagator<Simd512<double>, double>(column, input, frequencyStep, motion),
            (false, 4) => new VectorPropagator<Simd256<double>, double>(column, input, frequencyStep, motion),
            (false, 2) => new VectorPropagator<Simd128<double>, double>(column, input, frequencyStep, motion),
            (false, _) => new VectorPropagator<Simd64, double>(column, input, frequencyStep, motion),
        };

    /// <summary>Surface over input motion in each bin.</summary>
    public static Complex[] SurfaceTransfer(
        SoilColumn column, (double GOverGmax, double Damping)[] properties, double frequencyStep, int bins, int width, WaveField input = WaveField.Outcrop)
    {
        Complex[] transfer = [.. Enumerable.Repeat(Complex.One, bins)];
        WavePropagator propagator = Create(column, input, frequencyStep, transfer, width, inSingles: false);
        propagator.Propagate(properties, bins);
        propagator.CarryToSurface(transfer);
        return transfer;
    }

    /// <summary>Of the signal of <paramref name="samples"/> samples that the lowest bins make up, at each layer's mid-depth.</summary>
    public void PeakStrains((double GOverGmax, double Damping)[] properties, int samples, Span<double> strains)
    {
        Propagate(properties, samples / 2 + 1);
        for (int layer = 0; layer < strains.Length; layer++)
        {
            strains[layer] = PeakStrain(layer, samples);
        }
    }

    /// <summary>Multiplies the input's spectrum by the transfer function of the last pass.</summary>
    public abstract void CarryToSurface(Span<Complex> spectrum);

    protected abstract void Propagate((double GOverGmax, double Damping)[] properties, int bins);

    protected abstract double PeakStrain(int layer, int samples);
}
