using SdofSuite.Signals;

namespace SdofSuite.Intensity;

/// <summary>From <paramref name="Factor"/> up to the next piece, a motion scaled by s measures <paramref name="Coefficient"/> times a power of s.</summary>
internal readonly record struct ScalingPiece(double Factor, double Coefficient);

/// <summary>The measures that count only the shaking above a fixed acceleration, and so jump as a motion is scaled.</summary>
internal static class ThresholdMeasures
{
    private const double BracketThreshold = 0.05 * Accelerogram.StandardGravity;
    private const double WindowThreshold = 0.025 * Accelerogram.StandardGravity;

    /// <summary>From the first to the last sample of 0.05 g or more, in s.</summary>
    public static double BracketedDuration(Accelerogram motion)
    {
        ReadOnlySpan<double> samples = motion.Samples;
        int first = 0, last = samples.Length - 1;
        while (first < last && Math.Abs(samples[first]) < BracketThreshold)
        {
            first++;
        }

        while (last > first && Math.Abs(samples[last]) < BracketThreshold)
        {
            last--;
        }

        return (last - first) * motion.TimeStep;
    }

    /// <summary>The CAV of those whole seconds that reach 0.025 g, in m/s.</summary>
    public static double StandardizedCav(Accelerogram motion) => Seconds(motion).Where(second => second.Peak >= WindowThreshold).Sum(second => second.Cav);

    /// <summary>The whole record's energy spread over the bracketed duration (Bakhshi and Karimi, Table 1).</summary>
    public static double RmsAcceleration(double squareIntegral, double bracket) => bracket > 0 ? Math.Sqrt(squareIntegral / bracket) : 0;

    public static double CharacteristicIntensity(double squareIntegral, double bracket) =>
        Math.Pow(RmsAcceleration(squareIntegral, bracket), 1.5) * Math.Sqrt(bracket);

    /// <summary>The peak factor has no value for a bracket shorter than about a third of a cycle.</summary>
    public static double MedianPeakAcceleration(double squareIntegral, double bracket, double centralFrequency) =>
        RmsAcceleration(squareIntegral, bracket) * Math.Sqrt(2 * Math.Log(Math.Max(1, 2.8 * centralFrequency * bracket)));

    /// <summary>Each factor at which the bracket widens, with the bracketed duration from there on.</summary>
    public static IEnumerable<ScalingPiece> BracketPieces(Accelerogram motion)
    {
        int first = int.MaxValue, last = -1;
        foreach (int i in Enumerable.Range(0, motion.Count).Where(i => motion.Values[i] != 0).OrderByDescending(i => Math.Abs(motion.Values[i])))
        {
            if (i < first || i > last)
            {
                (first, last) = (Math.Min(first, i), Math.Max(last, i));
                yield return new ScalingPiece(BracketThreshold / Math.Abs(motion.Values[i]), (last - first) * motion.TimeStep);
            }
        }
    }

    /// <summary>Each factor at which one more second counts, with the unscaled CAV of all that then do.</summary>
    public static IEnumerable<ScalingPiece> StandardizedCavPieces(Accelerogram motion)
    {
        double sum = 0;
        foreach ((double peak, double cav) in Seconds(motion).Where(second => second.Peak > 0).OrderByDescending(second => second.Peak))
        {
            sum += cav;
            yield return new ScalingPiece(WindowThreshold / peak, sum);
        }
    }

    /// <summary>A step belongs to the second in which it starts.</summary>
    private static List<(double Peak, double Cav)> Seconds(Accelerogram motion)
    {
        ReadOnlySpan<double> samples = motion.Samples;
        List<(double Peak, double Cav)> seconds = [];
        double step = motion.TimeStep, second = 0, peak = 0, cav = 0;
        for (int i = 1; i < samples.Length; i++)
        {
            double start = Math.Abs(samples[i - 1]), end = Math.Abs(samples[i]), time = i * step + 1e-9;
            peak = double.MaxNative(peak, double.MaxNative(start, end));
            cav += (start + end) / 2 * step;
            if (i == samples.Length - 1 || time >= second + 1)
            {
                seconds.Add((peak, cav));
                (second, peak, cav) = (Math.Floor(time), 0, 0);
            }
        }

        return seconds;
    }
}
