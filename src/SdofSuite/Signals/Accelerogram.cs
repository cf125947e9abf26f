using System.Numerics;
using System.Runtime.CompilerServices;
using SdofSuite.Numerics;

namespace SdofSuite.Signals;

/// <summary>Acceleration in m/s² at equal steps from time zero, taken as linear between samples. Immutable.</summary>
public sealed class Accelerogram
{
    /// <summary>The g used in every conversion, in m/s².</summary>
    public const double StandardGravity = 9.80665;

    /// <summary>A ground motion that peaks above this many g draws a warning.</summary>
    internal const double StrongestUsualG = 2;

    /// <summary>The most samples that are read from a file or made by processing: seven hours at 200 a second.</summary>
    internal const int MostSamples = 5_000_000;

    /// <summary>Far above any real motion, and far below what could overflow an analysis.</summary>
    private const double LargestSample = 1e12;

    private readonly ArraySegment<double> values;

    /// <summary>Takes ownership of <paramref name="values"/>, unchecked.</summary>
    internal Accelerogram(ArraySegment<double> values, double timeStep)
    {
        this.values = values;
        TimeStep = timeStep;
    }

    /// <summary>In seconds.</summary>
    public double TimeStep { get; }

    /// <summary>In m/s².</summary>
    public ReadOnlySpan<double> Samples => values;

    /// <summary>The number of samples, at least 2.</summary>
    public int Count => values.Count;

    /// <summary>The time of the last sample, in seconds.</summary>
    public double Duration => (Count - 1) * TimeStep;

    /// <summary>The samples, for a query.</summary>
    internal ArraySegment<double> Values => values;

    /// <summary>Copies at least two finite samples, <paramref name="timeStep"/> seconds apart.</summary>
    public static Accelerogram FromMetresPerSecondSquared(ReadOnlySpan<double> samples, double timeStep) => Create(samples, timeStep, 1);

    /// <summary>Converts at least two finite samples, <paramref name="timeStep"/> seconds apart.</summary>
    public static Accelerogram FromG(ReadOnlySpan<double> samples, double timeStep) => Create(samples, timeStep, StandardGravity);

    /// <summary>A copy with every sample multiplied; a negative factor reverses the direction.</summary>
    public Accelerogram Scale(double factor) => Create(Values, TimeStep, Require.Finite(factor));

    /// <summary>A copy followed by at least <paramref name="duration"/> seconds of zeros.</summary>
    public Accelerogram AppendRest(double duration)
    {
        double added = Math.Ceiling(Require.Between(duration, 0, 1e8 * TimeStep) / TimeStep);
        double[] values = new double[Count + (int)added];
        Values.CopyTo(values, 0);
        return new Accelerogram(values, TimeStep);
    }

    /// <summary>Room for the samples that <paramref name="step"/> would make, unless they are too many.</summary>
    internal static double[] Allocate(double count, string step)
    {
        Require.That(count <= MostSamples, $"{step} would make {count:N0} samples, above the limit of {MostSamples:N0}.");
        return new double[(int)count];
    }

    /// <summary>Copies and checks the samples, each times <paramref name="factor"/>.</summary>
    internal static Accelerogram Create(ReadOnlySpan<double> samples, double timeStep, double factor)
    {
        Require.That(samples.Length >= 2, $"A motion needs at least 2 samples, but has {samples.Length}.");
        double[] values = GC.AllocateUninitializedArray<double>(samples.Length);
        for (int i = ScaleWhileInRange(samples, factor, values); i < values.Length; i++)
        {
            values[i] = Require.Between(samples[i] * factor, -LargestSample, LargestSample, "An acceleration in m/s2");
        }

        return new Accelerogram(values, Require.Positive(timeStep));
    }

    /// <summary>Takes a vector at a time, and gives the count that it has done. It stops at a vector with a sample that is out of range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int ScaleWhileInRange(ReadOnlySpan<double> samples, double factor, Span<double> values)
    {
        int done = 0;
        for (; done + Vector<double>.Count <= samples.Length; done += Vector<double>.Count)
        {
            Vector<double> scaled = new Vector<double>(samples[done..]) * factor;
            if (!Vector.LessThanOrEqualAll(Vector.Abs(scaled), new Vector<double>(LargestSample)))
            {
                break;
            }

            scaled.CopyTo(values[done..]);
        }

        return done;
    }
}
