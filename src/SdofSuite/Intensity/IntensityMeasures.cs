using System.Runtime.CompilerServices;
using SdofSuite.Numerics;

namespace SdofSuite.Signals;

/// <summary>Measures of a whole motion. Integrals are trapezoidal from rest, with no baseline correction.</summary>
public static class IntensityMeasures
{
    private const double HousnerStep = 0.01;

    private static readonly double[] HousnerPeriods = [.. Enumerable.Range(10, 241).Select(i => i * HousnerStep)];

    /// <summary>Peak absolute acceleration, in m/s².</summary>
    public static double Pga(this Accelerogram motion) => Peak.Magnitude(motion.Samples);

    /// <summary>Peak absolute velocity, in m/s.</summary>
    public static double Pgv(this Accelerogram motion)
    {
        ReadOnlySpan<double> samples = motion.Samples;
        double sum = 0, peak = 0;
        for (int i = 1; i < samples.Length; i++)
        {
            sum += samples[i - 1] + samples[i];
            peak = double.MaxNative(peak, Math.Abs(sum));
        }

        return peak * motion.TimeStep / 2;
    }

    /// <summary>Peak absolute displacement, in m.</summary>
    public static double Pgd(this Accelerogram motion)
    {
        ReadOnlySpan<double> samples = motion.Samples;
        double step = motion.TimeStep, velocity = 0, displacement = 0, peak = 0;
        for (int i = 1; i < samples.Length; i++)
        {
            double before = velocity;
            velocity += (samples[i - 1] + samples[i]) * step / 2;
            displacement += (before + velocity) * step / 2;
            peak = double.MaxNative(peak, Math.Abs(displacement));
        }

        return peak;
    }

    /// <summary>Both in one pass that stores nothing, for the check of drift that every record goes through.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static (double Pgv, double Pgd) PgvAndPgd(this Accelerogram motion)
    {
        ReadOnlySpan<double> samples = motion.Samples;
        double firstSum = 0, secondSum = 0, firstPeak = 0, secondPeak = 0;
        for (int i = 1; i < samples.Length; i++)
        {
            double before = firstSum;
            firstSum += samples[i - 1] + samples[i];
            secondSum += before + firstSum;
            firstPeak = double.MaxNative(firstPeak, Math.Abs(firstSum));
            secondPeak = double.MaxNative(secondPeak, Math.Abs(secondSum));
        }

        double halfStep = motion.TimeStep / 2;
        return (firstPeak * halfStep, secondPeak * halfStep * halfStep);
    }

    /// <summary>Arias intensity, π/(2g) times the integral of a², in m/s.</summary>
    public static double Arias(this Accelerogram motion) => Math.PI / (2 * Accelerogram.StandardGravity) * motion.SquareIntegral();

    /// <summary>The time from 5% to 95% of the Arias intensity, interpolated between samples, in s; 0 for a motion at rest.</summary>
    public static double SignificantDuration(this Accelerogram motion)
    {
        using var scratch = new ScratchArray<double>(motion.Count);
        Span<double> energy = scratch.Span;
        IntegrateSquares(motion, energy);
        return TimeOfShare(energy, 0.95, motion.TimeStep) - TimeOfShare(energy, 0.05, motion.TimeStep);
    }

    /// <summary>Cumulative absolute velocity, the integral of |a|, in m/s.</summary>
    public static double Cav(this Accelerogram motion)
    {
        ReadOnlySpan<double> samples = motion.Samples;
        double sum = -(Math.Abs(samples[0]) + Math.Abs(samples[^1])) / 2;
        foreach (double sample in samples)
        {
            sum += Math.Abs(sample);
        }

        return sum * motion.TimeStep;
    }

    internal static double[] Velocities(this Accelerogram motion) => Integrate(motion.Values, motion.TimeStep);

    internal static double[] Displacements(this Accelerogram motion) => Integrate(motion.Velocities(), motion.TimeStep);

    /// <summary>The integral of a² up to each sample, in m²/s³.</summary>
    internal static double[] RunningSquareIntegral(this Accelerogram motion)
    {
        double[] integral = new double[motion.Count];
        IntegrateSquares(motion, integral);
        return integral;
    }

    internal static double SquareIntegral(this Accelerogram motion)
    {
        using var scratch = new ScratchArray<double>(motion.Count);
        IntegrateSquares(motion, scratch.Span);
        return scratch.Span[^1];
    }

    /// <summary>The integral of the 5%-damped pseudo-velocity over periods from 0.1 to 2.5 s, in m.</summary>
    internal static double HousnerIntensity(this Accelerogram motion) =>
        Integrate(
            [.. motion.SpectralDisplacements(HousnerPeriods).Select((displacement, i) => displacement * 2 * Math.PI / HousnerPeriods[i])], HousnerStep)[^1];

    /// <summary>The geometric mean of the pseudo-acceleration from 0.2 to 3 times <paramref name="period"/>, in steps of 0.05 times it.</summary>
    internal static double AveragePseudoAcceleration(this Accelerogram motion, double period, double damping = 0.05) =>
        Math.Exp(motion.PseudoAccelerations([.. Enumerable.Range(4, 57).Select(i => i * period / 20)], damping).Average(value => Math.Log(value)));

    private static void IntegrateSquares(Accelerogram motion, Span<double> integral)
    {
        ReadOnlySpan<double> samples = motion.Samples;
        double step = motion.TimeStep, sum = integral[0] = 0;
        for (int i = 1; i < samples.Length; i++)
        {
            integral[i] = sum += (samples[i - 1] * samples[i - 1] + samples[i] * samples[i]) * step / 2;
        }
    }

    private static double TimeOfShare(ReadOnlySpan<double> energy, double share, double step)
    {
        double level = share * energy[^1];
        int after = 0;
        while (energy[after] < level)
        {
            after++;
        }

        return after == 0 ? 0 : (after - (energy[after] - level) / (energy[after] - energy[after - 1])) * step;
    }

    private static double[] Integrate(ReadOnlySpan<double> values, double step)
    {
        double[] integral = new double[values.Length];
        for (int i = 1; i < values.Length; i++)
        {
            integral[i] = integral[i - 1] + (values[i - 1] + values[i]) * step / 2;
        }

        return integral;
    }
}
