using SdofSuite.Fragility;
using SdofSuite.Reports.Figures;

namespace SdofSuite.Reports.Studies;

/// <summary>Draws the medians of several cases with their intervals. A case without one gets a dashed line over the range where it may lie.</summary>
/// <param name="unitSize">Of the intensities on the chart.</param>
/// <param name="confidence">Of the intervals.</param>
/// <param name="all">Every fit that will be drawn, which sets the range of the axis.</param>
internal sealed class MedianMarks(double unitSize, double confidence, IReadOnlyList<FragilityFit> all)
{
    /// <summary>The end of the axis of intensities, which starts at zero.</summary>
    public double Top => 1.05 * all.Select(ReachOf).Append(1e-9).Max() / unitSize;

    public string Caption => $"Bars are {Format.Percent(confidence, 4)} confidence intervals."
        + (all.Any(fit => Usable(fit) is not null && fit.MedianExtrapolated) ? " Open markers are medians outside the analysed intensities." : "")
        + (all.Any(fit => Usable(fit) is null) ? " A dashed line stands for a case with no usable curve, and spans where its median may lie." : "");

    public static FragilityCurve? Usable(FragilityFit? fit) => fit is { PoorlyDetermined: false } ? fit.Curve : null;

    /// <summary>The range that the observed shares leave for a median: above the intensities if under half reached the limit at each, and so on.</summary>
    public static (double From, double To) BoundsOf(FragilityFit fit) =>
        fit.Observed.Count == 0 ? (0, double.PositiveInfinity)
        : fit.Observed.All(point => point.Fraction < 0.5) ? (fit.Observed[^1].Intensity, double.PositiveInfinity)
        : fit.Status == FitStatus.AllExceeded ? (0, fit.Observed[0].Intensity)
        : (0, double.PositiveInfinity);

    /// <summary><paramref name="at"/> gives the place on the chart of one of its intensities.</summary>
    public void Add(Chart chart, FragilityFit fit, int series, string label, Func<double, (double X, double Y)> at)
    {
        if (Usable(fit) is not { } curve)
        {
            (double from, double to) = BoundsOf(fit);
            chart.Line([at(from / unitSize), at(Math.Min(to / unitSize, Top))], series, $"{label}: no usable curve", dashed: true, width: 1.5f);
            return;
        }

        if (curve.MedianInterval(confidence) is var (lower, upper))
        {
            chart.Whisker(at(lower / unitSize), at(upper / unitSize), series, label);
        }

        chart.Points([at(curve.Median / unitSize)], series, label, open: fit.MedianExtrapolated);
    }

    /// <summary>A line with no upper end needs some room to be seen.</summary>
    private double ReachOf(FragilityFit fit) => Usable(fit) is { } curve ? curve.MedianInterval(confidence)?.Upper ?? curve.Median
        : BoundsOf(fit) is (_, < double.PositiveInfinity and double to) ? to
        : 1.2 * fit.Observed.Select(point => point.Intensity).DefaultIfEmpty().Max();
}
