using MathNet.Numerics;
using SdofSuite.Numerics;
using SdofSuite.Signals;

namespace SdofSuite.Filtering;

/// <summary>Changes a motion's time step.</summary>
internal static class Resampling
{
    /// <summary>Zero crossings of the sinc on each side. With a Kaiser β of 8 they give 80 dB, over a band of ±8% of the cut-off.</summary>
    private const int Reach = 32;
    private const double KaiserBeta = 8;
    private const int PointsPerCrossing = 1024;

    /// <summary>Puts the whole of the transition band below the new Nyquist frequency.</summary>
    private const double CutOffShare = 0.9;

    private static readonly double[] Kernel = [.. Enumerable.Range(0, Reach * PointsPerCrossing + 2).Select(i => WindowedSinc((double)i / PointsPerCrossing))];

    /// <summary>Band-limited interpolation, which for a longer step also removes what would alias. The motion is at rest outside its samples.</summary>
    public static Accelerogram Resample(this Accelerogram motion, double timeStep)
    {
        double ratio = timeStep / motion.TimeStep;
        if (Math.Abs(ratio - 1) < 1e-12)
        {
            return motion;
        }

        double count = Math.Floor((motion.Count - 1) / ratio + 1e-9) + 1;
        Require.That(count >= 2, $"A time step of {timeStep:G4} s is longer than the motion. Give a shorter one.");
        double[] values = Accelerogram.Allocate(count, "Resampling");
        double band = ratio > 1 ? CutOffShare / ratio : 1;
        ReadOnlySpan<double> samples = motion.Samples;
        for (int i = 0; i < values.Length; i++)
        {
            double centre = i * ratio, sum = 0;
            int last = (int)Math.Min(samples.Length - 1, centre + Reach / band);
            for (int j = (int)Math.Max(0, Math.Ceiling(centre - Reach / band)); j <= last; j++)
            {
                double position = Math.Abs(j - centre) * band * PointsPerCrossing;
                int below = (int)position;
                sum += samples[j] * (Kernel[below] + (Kernel[below + 1] - Kernel[below]) * (position - below));
            }

            values[i] = sum * band;
        }

        return new Accelerogram(values, timeStep);
    }

    /// <summary>The same piecewise-linear motion, with <paramref name="parts"/> steps in each of its own.</summary>
    public static Accelerogram Subdivide(this Accelerogram motion, int parts)
    {
        if (parts == 1)
        {
            return motion;
        }

        double[] values = Accelerogram.Allocate((motion.Count - 1.0) * parts + 1, "Subdividing the steps");
        for (int i = 0; i < values.Length; i++)
        {
            (int sample, int part) = Math.DivRem(i, parts);
            values[i] = part == 0 ? motion.Values[sample] : double.Lerp(motion.Values[sample], motion.Values[sample + 1], (double)part / parts);
        }

        return new Accelerogram(values, motion.TimeStep / parts);
    }

    private static double WindowedSinc(double x) =>
        x >= Reach ? 0 : Trig.Sinc(x) * SpecialFunctions.BesselI0(KaiserBeta * Math.Sqrt(1 - x * x / (Reach * Reach))) / SpecialFunctions.BesselI0(KaiserBeta);
}
