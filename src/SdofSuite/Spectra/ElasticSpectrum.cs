using SdofSuite.Numerics;

namespace SdofSuite.Signals;

/// <summary>
/// Peak response of a linear oscillator, exact for a motion that is linear between samples. Peaks are read at the
/// samples. Periods are in seconds and damping is a fraction of critical, from 0 to 0.99.
/// </summary>
public static class ElasticSpectrum
{
    /// <summary>Sd, in m.</summary>
    public static double SpectralDisplacement(this Accelerogram motion, double period, double damping = 0.05) =>
        OscillatorFor(motion, period, damping).PeakDisplacement(motion.Samples);

    /// <summary>(2π/T)² Sd, in m/s².</summary>
    public static double PseudoAcceleration(this Accelerogram motion, double period, double damping = 0.05) =>
        motion.SpectralDisplacement(period, damping) * Math.Pow(2 * Math.PI / period, 2);

    /// <summary>Sd in m at each period, one period per SIMD lane. The values are those of <see cref="SpectralDisplacement"/> to the last bit.</summary>
    public static double[] SpectralDisplacements(this Accelerogram motion, IReadOnlyList<double> periods, double damping = 0.05) =>
        ExactOscillator.PeakDisplacements([.. periods.Select(period => OscillatorFor(motion, period, damping))], motion.Samples, Simd.Width);

    /// <summary>(2π/T)² Sd in m/s² at each period, one period per SIMD lane.</summary>
    public static double[] PseudoAccelerations(this Accelerogram motion, IReadOnlyList<double> periods, double damping = 0.05) =>
        [.. motion.SpectralDisplacements(periods, damping).Select((displacement, i) => displacement * Math.Pow(2 * Math.PI / periods[i], 2))];

    private static ExactOscillator OscillatorFor(Accelerogram motion, double period, double damping) =>
        new(Require.Positive(period), Require.Between(damping, 0, 0.99), motion.TimeStep);
}
