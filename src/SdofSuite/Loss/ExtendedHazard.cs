namespace SdofSuite.Loss;

/// <summary>The points of a hazard curve, with a tail beyond each end. A tail is the power law λ ∝ intensity^(-slope).</summary>
/// <param name="Levels">One or more rising intensities.</param>
/// <param name="AnnualRates">Of exceeding each. Nothing is stronger than a level whose rate is zero, so there is no tail above it.</param>
/// <param name="LowerSlope">Of the tail below the first level.</param>
/// <param name="UpperSlope">Of the tail above the last level.</param>
internal sealed record ExtendedHazard(IReadOnlyList<double> Levels, IReadOnlyList<double> AnnualRates, double LowerSlope, double UpperSlope)
{
    /// <summary>A tail ends where its intensity has changed by this factor, which is beyond the reach of any fragility curve.</summary>
    private const double IntensityReach = 1000;

    /// <summary>A steep tail ends sooner, where its rate has changed by this factor.</summary>
    private const double RateReach = 1e15;

    /// <summary>Without a <paramref name="slope"/>, which one point needs, each tail keeps that of the curve's end.</summary>
    public static ExtendedHazard Of(IReadOnlyList<double> levels, IReadOnlyList<double> annualRates, double? slope = null)
    {
        if (slope is double given)
        {
            return new ExtendedHazard(levels, annualRates, given, given);
        }

        double Between(int from, int to) =>
            annualRates[to] == 0 ? 0 : Math.Log(annualRates[from] / annualRates[to]) / Math.Log(levels[to] / levels[from]);

        // Rounding can make the last rates equal, and a flat tail would never end.
        int last = levels.Count - 1;
        int lastHigher = Math.Max(0, annualRates.Count(rate => rate > annualRates[last]) - 1);
        return new ExtendedHazard(levels, annualRates, Between(0, 1), Between(lastHigher, last));
    }

    public bool HasUpperTail => AnnualRates[^1] > 0;

    /// <summary>The same points with more hazard in both tails for a factor above 1, and less for one below it.</summary>
    public ExtendedHazard WithHeavierTails(double factor) => this with { LowerSlope = LowerSlope * factor, UpperSlope = UpperSlope / factor };

    /// <summary>The points with their tails. The lower tail stops at <paramref name="lowest"/>, if it gets there.</summary>
    public HazardCurve Curve(double lowest = 0)
    {
        List<(double Level, double Rate)> points = [.. Levels.Zip(AnnualRates)];
        double bottom = Math.Max(lowest, Levels[0] / ReachOf(LowerSlope));
        if (bottom < Levels[0])
        {
            points.Insert(0, (bottom, AnnualRates[0] * Math.Pow(Levels[0] / bottom, LowerSlope)));
        }

        if (HasUpperTail)
        {
            double reach = ReachOf(UpperSlope);
            points.Add((Levels[^1] * reach, AnnualRates[^1] / Math.Pow(reach, UpperSlope)));
        }

        return new HazardCurve(points.Select(point => point.Level), points.Select(point => point.Rate));
    }

    private static double ReachOf(double slope) => Math.Min(IntensityReach, Math.Pow(RateReach, 1 / slope));
}
