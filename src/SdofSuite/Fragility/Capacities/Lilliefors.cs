using System.Collections.Concurrent;
using SdofSuite.Numerics;

namespace SdofSuite.Fragility.Capacities;

/// <summary>
/// The Kolmogorov-Smirnov gap of a lognormal whose parameters (divisor n - 1) came from the sample itself. Its distribution has no
/// closed form, so it is simulated from a fixed seed, for a few sizes of sample between which the others lie.
/// </summary>
internal static class Lilliefors
{
    /// <summary>Two values always give the same gap.</summary>
    public const int LeastCount = 3;

    /// <summary>About the chance of one trial in a simulation.</summary>
    private const double LeastP = 2e-5;

    private const int PointsPerUnit = 512;
    private const int Reach = 16;

    /// <summary>Beyond the last, √n D + 1 / (6 √n) keeps its distribution.</summary>
    private static readonly int[] SimulatedSizes = [3, 4, 5, 6, 8, 12, 20, 50, 200];

    private static readonly ConcurrentDictionary<int, Lazy<float[]>> Simulated = [];

    /// <summary>Φ, to be interpolated to 1e-7. No value of a sample of n lies more than √n standard deviations from its mean.</summary>
    private static readonly double[] Normal =
        [.. Enumerable.Range(0, 2 * Reach * PointsPerUnit).Select(i => StandardNormal.Cdf((double)i / PointsPerUnit - Reach))];

    public static GapTest Test(int count, double d, double significance)
    {
        Func<double, double> quantile = QuantilesOf(count);
        double gap = Standardized(count, d), low = 0, high = 1;
        while (high - low > LeastP)
        {
            double middle = (low + high) / 2;
            (low, high) = quantile(middle) < gap ? (middle, high) : (low, middle);
        }

        return new GapTest(d, Critical(count, significance), 1 - low);
    }

    public static double Critical(int count, double significance) => (QuantilesOf(count)(1 - significance) - Standardized(count, 0)) / Math.Sqrt(count);

    /// <summary>Runs the simulations that samples of these sizes will need, side by side.</summary>
    public static void Prepare(IEnumerable<int> counts) => Parallel.ForEach(
        counts.Where(count => count >= LeastCount).SelectMany(count => new[] { SizeBelow(count), SizeAbove(count) }).Distinct(), size => GapsOf(size));

    private static double Standardized(int count, double d) => Math.Sqrt(count) * d + 1 / (6 * Math.Sqrt(count));

    private static int SizeBelow(int count) => SimulatedSizes.Last(size => size <= count);

    private static int SizeAbove(int count) => SimulatedSizes.FirstOrDefault(size => size >= count, SimulatedSizes[^1]);

    /// <summary>Of the standardised gap. Between two simulated sizes they are linear in 1 / √n.</summary>
    private static Func<double, double> QuantilesOf(int count)
    {
        (int below, int above) = (SizeBelow(count), SizeAbove(count));
        double share = below == above ? 0 : (1 / Math.Sqrt(count) - 1 / Math.Sqrt(below)) / (1 / Math.Sqrt(above) - 1 / Math.Sqrt(below));
        (float[] ofBelow, float[] ofAbove) = (GapsOf(below), GapsOf(above));
        return probability => double.Lerp(ofBelow[(int)(probability * ofBelow.Length)], ofAbove[(int)(probability * ofAbove.Length)], share);
    }

    private static float[] GapsOf(int size) => Simulated.GetOrAdd(size, _ => new Lazy<float[]>(() => Simulate(size))).Value;

    /// <summary>The sorted, standardised gaps. A small sample gets more trials, since its critical value is larger and so is the error of that.</summary>
    private static float[] Simulate(int count)
    {
        var random = new RandomStream(count);
        float[] gaps = new float[Math.Clamp(4_000_000 / count, 50_000, 400_000)];
        double[] values = new double[count];
        var bins = new (int Count, double Lowest, double Highest)[count + 1];
        for (int trial = 0; trial < gaps.Length; trial++)
        {
            random.FillNormal(values);
            gaps[trial] = (float)Standardized(count, Gap(values, bins));
        }

        Array.Sort(gaps);
        return gaps;
    }

    /// <summary>Needs no sorting: among the probabilities in a bin of width 1 / n, only the lowest and the highest can give the largest gap.</summary>
    private static double Gap(double[] values, (int Count, double Lowest, double Highest)[] bins)
    {
        int n = values.Length;
        double sum = 0, squares = 0;
        foreach (double value in values)
        {
            (sum, squares) = (sum + value, squares + value * value);
        }

        double mean = sum / n, scale = PointsPerUnit / Math.Sqrt((squares - sum * mean) / (n - 1));
        Array.Fill(bins, (0, n, 0));
        foreach (double value in values)
        {
            double position = (value - mean) * scale + Reach * PointsPerUnit;
            int point = (int)position;
            double rank = n * (Normal[point] + (position - point) * (Normal[point + 1] - Normal[point]));
            ref (int Count, double Lowest, double Highest) bin = ref bins[(int)rank];
            bin = (bin.Count + 1, double.MinNative(bin.Lowest, rank), double.MaxNative(bin.Highest, rank));
        }

        double gap = 0;
        int below = 0;
        foreach ((int count, double lowest, double highest) in bins)
        {
            gap = count == 0 ? gap : double.MaxNative(gap, double.MaxNative(lowest - below, below + count - highest));
            below += count;
        }

        return gap / n;
    }
}
