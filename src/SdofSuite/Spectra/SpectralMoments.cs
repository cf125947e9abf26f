using System.Numerics;
using System.Runtime.CompilerServices;
using SdofSuite.Numerics;
using SdofSuite.Signals;

namespace SdofSuite.Spectra;

/// <summary>The sums mₖ of fᵏ times the squared Fourier amplitude, to a common factor.</summary>
internal sealed record SpectralMoments(double Zeroth, double First, double Second)
{
    /// <summary>Three measures of a motion need them, so they last as long as it does.</summary>
    private static readonly ConditionalWeakTable<Accelerogram, SpectralMoments> Known = [];

    /// <summary>√(m₂/m₀) in Hz; 0 for a motion at rest.</summary>
    public double CentralFrequency => Zeroth > 0 ? Math.Sqrt(Second / Zeroth) : 0;

    /// <summary>√(1 - m₁²/(m₀ m₂)): 0 for a pure tone, 0.5 for white noise.</summary>
    public double ShapeFactor => Zeroth * Second > 0 ? Math.Sqrt(Math.Max(0, 1 - First * First / (Zeroth * Second))) : 0;

    public static SpectralMoments Of(Accelerogram motion) => Known.GetValue(motion, Sum);

    private static SpectralMoments Sum(Accelerogram motion)
    {
        int length = FourierSpectrum.LengthFor(motion);
        using var buffer = new ScratchArray<double>(length + 2);
        Span<Complex> bins = Fourier.OfLength(length).ForwardPadded(motion.Samples, buffer.Span);
        double spacing = 1 / (length * motion.TimeStep), zeroth = 0, first = 0, second = 0;
        for (int i = 0; i < bins.Length; i++)
        {
            double frequency = i * spacing, power = bins[i].Real * bins[i].Real + bins[i].Imaginary * bins[i].Imaginary;
            zeroth += power;
            first += frequency * power;
            second += frequency * frequency * power;
        }

        return new SpectralMoments(zeroth, first, second);
    }
}
