using SdofSuite.Loss;

namespace SdofSuite.IO.Exports;

/// <summary>
/// Keeps a vulnerability function to what a beta distribution can be: a mean strictly between 0 and 1, and a variance above 0 and below
/// mean × (1 - mean). OpenQuake interpolates the mean and the coefficient of variation, so that must hold between the levels too.
/// </summary>
internal static class BetaLimits
{
    private const double Least = 1e-8;
    private const double HighestMean = 0.999999;

    /// <summary>Of the largest standard deviation, which is that of a loss of all or nothing.</summary>
    private const double Share = 0.99;

    private const int ChecksPerInterval = 32;

    public static LossRatio[] Apply(IReadOnlyList<LossRatio> points)
    {
        double[] means = [.. points.Select(point => Math.Clamp(point.Mean, Least, HighestMean))];
        double[] covs = [.. points.Select((point, i) => Math.Clamp(point.Cov, Least, Share * LargestCov(means[i])))];

        double FactorAt(int interval, double along) =>
            Share * LargestCov(double.Lerp(means[interval], means[interval + 1], along)) / double.Lerp(covs[interval], covs[interval + 1], along);
        double FactorOf(int interval) => interval < 0 || interval >= points.Count - 1
            ? 1
            : Math.Min(1, Enumerable.Range(0, ChecksPerInterval + 1).Min(step => FactorAt(interval, (double)step / ChecksPerInterval)));

        // Lowering both ends of an interval by one factor lowers all of it by that factor, and can only help its neighbours.
        return [.. points.Select((point, i) => new LossRatio(point.Intensity, means[i], means[i] * covs[i] * Math.Min(FactorOf(i - 1), FactorOf(i))))];
    }

    private static double LargestCov(double mean) => Math.Sqrt(1 / mean - 1);
}
