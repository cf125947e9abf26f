using System.Numerics;
using SdofSuite.Numerics;
using SdofSuite.Signals;

namespace SdofSuite.Spectra;

/// <summary>Unsmoothed Fourier amplitudes dt |DFT| in m/s, from 0 Hz to the Nyquist frequency, <paramref name="Spacing"/> Hz apart.</summary>
internal sealed record FourierSpectrum(double Spacing, double[] Amplitudes)
{
    /// <summary>√(m₂/m₀) in Hz, where mₖ is the sum of fᵏ times the squared amplitude; 0 for a motion at rest.</summary>
    public double CentralFrequency => Moment(0) is > 0 and double power ? Math.Sqrt(Moment(2) / power) : 0;

    /// <summary>√(1 - m₁²/(m₀ m₂)): 0 for a pure tone, 0.5 for white noise.</summary>
    public double ShapeFactor => Moment(0) * Moment(2) is > 0 and double product ? Math.Sqrt(Math.Max(0, 1 - Math.Pow(Moment(1), 2) / product)) : 0;

    /// <summary>Zeros fill the motion up to a power of two, which changes the spacing but not the spectrum that is sampled.</summary>
    public static FourierSpectrum Of(Accelerogram motion)
    {
        int length = Math.Max(4, (int)BitOperations.RoundUpToPowerOf2((uint)motion.Count));
        double[] buffer = new double[length + 2];
        motion.Samples.CopyTo(buffer);
        Span<Complex> bins = Fourier.OfLength(length).Forward(buffer);
        double[] amplitudes = new double[bins.Length];
        for (int i = 0; i < amplitudes.Length; i++)
        {
            amplitudes[i] = bins[i].Magnitude * motion.TimeStep;
        }

        return new FourierSpectrum(1 / (length * motion.TimeStep), amplitudes);
    }

    private double Moment(int order)
    {
        double sum = 0;
        for (int i = 0; i < Amplitudes.Length; i++)
        {
            double frequency = i * Spacing;
            sum += (order == 0 ? 1 : order == 1 ? frequency : frequency * frequency) * Amplitudes[i] * Amplitudes[i];
        }

        return sum;
    }
}
