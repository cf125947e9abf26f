using SdofSuite.Fragility;
using SdofSuite.Reports.Fitting;

namespace SdofSuite.Reports.Figures;

/// <summary>A fit as it is to be drawn. A secondary one is dashed, with open markers.</summary>
internal sealed record FitSeries(FragilityFit Fit, string Label, int Series, bool Band = false, bool Secondary = false);

/// <summary>Curves with their data. They stop at the highest intensity analysed, so that no extrapolation is drawn.</summary>
internal sealed record FragilityChart(string AxisLabel, double UnitSize, double Confidence)
{
    private const int Steps = 160;

    /// <summary>More bands than colours would run together.</summary>
    public const int MostBands = 7;

    public Figure Draw(string name, string title, string caption, IReadOnlyList<FitSeries> fits)
    {
        using var chart = new Chart(title, AxisLabel, "Probability of exceedance");
        double top = 0;
        bool crowded = fits.Count(series => series.Band) > MostBands;
        foreach (FitSeries series in fits)
        {
            FragilityFit fit = series.Fit;
            double[] levels = [.. Enumerable.Range(1, Steps).Select(i => fit.Range.Highest * i / Steps)];
            string label = fit.PoorlyDetermined ? $"{series.Label}: poorly determined"
                : fit.Status == FitStatus.Fitted ? series.Label
                : $"{series.Label}: {Format.Status(fit.Status)}";
            label = CheckWords.Legend(label, fit);
            top = Math.Max(top, fit.Observed.Max(point => point.Fraction));
            FragilityCurve? curve = fit.PoorlyDetermined ? null : fit.Curve;
            if (curve is not null)
            {
                if (series.Band && !crowded && curve.Covariance is not null)
                {
                    // Below the lowest intensity a band is as much an extrapolation as a curve is above the highest.
                    (double X, double Lower, double Upper)[] band = [.. levels.Where(level => level > fit.Range.Lowest).Prepend(fit.Range.Lowest)
                        .Select(level => (X: level / UnitSize, Band: curve.Band(level, Confidence)!.Value))
                        .Select(point => (point.X, point.Band.Lower, point.Band.Upper))];
                    chart.Band(band, series.Series);
                    top = Math.Max(top, band.Max(point => point.Upper));
                }

                chart.Line(levels.Prepend(0).Select(level => (level / UnitSize, curve.Probability(level))), series.Series, label, series.Secondary);
                top = Math.Max(top, curve.Probability(fit.Range.Highest));
                if (series.Band && !crowded && fit is { AddedUncertainty: > 0, SampleCurve: { } fitted })
                {
                    chart.Line(levels.Select(level => (level / UnitSize, fitted.Probability(level))), series.Series, dashed: true, width: 1);
                }
            }

            chart.Points(fit.Observed.Select(point => (point.Intensity / UnitSize, point.Fraction)), series.Series, label, series.Secondary);
        }

        if (!crowded && fits.Any(series => series is { Band: true, Fit: { AddedUncertainty: > 0, PoorlyDetermined: false, Curve: not null } }))
        {
            chart.Line([], Chart.Background, "without the added uncertainty", dashed: true);
        }

        // Rare damage would lie flat on the axis of a full-height chart.
        top = top is > 0 and < 0.3 ? 1.15 * top : 1;
        chart.Limits(0, 1.03 * fits.Max(series => ReachOf(series.Fit)) / UnitSize, -0.02 * top, 1.02 * top);
        caption += crowded ? $" The bands of more than {MostBands} curves are not drawn; fragility.csv has their intervals." : "";
        return chart.Draw(name, caption + CheckWords.Caption([.. fits.Select(series => series.Fit)]));
    }

    /// <summary>Intensities well past the point where both the curve and the data have come to 1 would only squeeze the rest.</summary>
    private static double ReachOf(FragilityFit fit)
    {
        if (fit is not { PoorlyDetermined: false, Curve: { } curve })
        {
            return fit.Range.Highest;
        }

        double curveEnd = curve.Median * Math.Exp(3 * curve.Beta);
        double end = fit.Observed.Where(point => point.Fraction < 0.995).Select(point => point.Intensity).Append(curveEnd).Max();
        return Math.Min(fit.Range.Highest, 1.2 * end);
    }
}
