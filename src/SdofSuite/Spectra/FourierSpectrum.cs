using System.Numerics;
using SdofSuite.Numerics;
using SdofSuite.Signals;

namespace SdofSuite.Spectra;

/// <summary>Unsmoothed Fourier amplitudes dt |DFT| in m/s, from 0 Hz to the Nyquist frequency, <paramref name="Spacing"/> Hz apart.</summary>
internal sealed record FourierSpectrum(double Spacing, double[] Amplitudes)
{
    /// <summary>Zeros fill the motion up to a power of two, which changes the spacing but not the spectrum that is sampled.</summary>
    public static int LengthFor(Accelerogram motion) => Math.Max(4, (int)BitOperations.RoundUpToPowerOf2((uint)motion.Count));

    public static FourierSpectrum Of(Accelerogram motion)
    {
        int length = LengthFor(motion);
        using var buffer = new ScratchArray<double>(length + 2);
        Span<Complex> bins = Fourier.OfLength(length).ForwardPadded(motion.Samples, buffer.Span);
        double[] amplitudes = new double[bins.Length];
        for (int i = 0; i < amplitudes.Length; i++)
        {
            amplitudes[i] = bins[i].Magnitude * motion.TimeStep;
        }

        return new FourierSpectrum(1 / (length * motion.TimeStep), amplitudes);
    }
}
