using SdofSuite.Fragility;
using SdofSuite.Reports.Figures;
using static SdofSuite.Reports.Fitting.FitWords;

namespace SdofSuite.Reports.Fitting;

/// <summary>The tables, figures and warnings of curves fitted to analyses or a survey.</summary>
internal sealed record CurveReport(string Intensity, string Unit, double Confidence)
{
    private const int MostReplicatesDrawn = 1000;

    public string AxisLabel => Unit == "" ? Intensity : $"{Intensity} ({Unit})";

    /// <summary>That which the curves hold.</summary>
    public double AddedUncertainty { get; init; }

    /// <summary>What a figure's markers are.</summary>
    public string Markers { get; init; } = "the shares that reached each limit, by stripe or in ten bins of intensity";

    /// <summary>The worst misfits come first, so that a summary names those.</summary>
    public IEnumerable<string> Warnings(IEnumerable<NamedFit> curves) => FitWarnings.Summarized(
        curves.OrderByDescending(curve => curve.Fit.Misfit is { IsLarge: true } misfit ? misfit.Largest!.Points : 0),
        curve => FitReport.Join(curve.Group, curve.Name),
        curve => Warnings(curve.Fit, curve.Bootstrap));

    /// <summary><paramref name="unweighted"/> is empty, or holds the same curves fitted with equal weights.</summary>
    public FitReport Of(string title, string method, IReadOnlyList<NamedFit> curves, IReadOnlyList<NamedFit> unweighted) =>
        new(title, [Section(method, [.. curves, .. unweighted])], Figures(curves, unweighted).Concat(Replicates(curves)));

    public FitSection Section(string method, IReadOnlyList<NamedFit> curves) => new(
        "Curves",
        $"P = Φ(ln(im / median) / beta), with the median in the unit of {AxisLabel}. {method} The median's interval is from the sampling covariance"
            + (curves.Any(curve => curve.Bootstrap is not null) ? "; the bootstrap intervals are percentiles of refits to resampled motions or rows." : ".")
            + (AddedUncertainty > 0 ? $" Beta is √(fitted beta² + {Number(AddedUncertainty)}²), and the tests are of the curve as fitted." : "")
            + $" {CheckWords.TestsKey} A misfit is the largest gap that chance does not explain, and no band covers it.",
        [
            "Group", "Curve", "Status", "Exceeded", "Median", "Beta", "Fitted beta", $"Median, {Percent(Confidence)} interval",
            "Median, bootstrap", "Beta, bootstrap", "Fallback", "Deviance test", "Misfit", "Shinozuka's test", "Corrected test",
        ],
        [.. curves.Select(curve => new[]
        {
            curve.Group ?? "", curve.Name, Format.Status(curve.Fit.Status), $"{Format.Count(curve.Fit.Exceedances)} of {Format.Count(curve.Fit.Analyses)}",
            curve.Fit.Curve is null ? "no curve" : Number(curve.Fit.Curve.Median, 5), Number(curve.Fit.Curve?.Beta),
            AddedUncertainty > 0 ? Number(curve.Fit.SampleCurve?.Beta) : "", Interval(curve.Fit.Curve?.MedianInterval(Confidence)),
            Interval(curve.Bootstrap?.MedianInterval(Confidence)), Interval(curve.Bootstrap?.BetaInterval(Confidence)),
            CheckWords.Fallback(curve.Fit), CheckWords.Deviance(curve.Fit), CheckWords.LargestGap(curve.Fit, IntensityText),
            CheckWords.Shinozuka(curve.Fit), CheckWords.Corrected(curve.Fit),
        })]);

    public IEnumerable<Figure> Replicates(IEnumerable<NamedFit> curves)
    {
        foreach ((int index, IGrouping<string?, NamedFit> group) in curves.GroupBy(curve => curve.Group).Index())
        {
            if (group.Any(curve => curve.Bootstrap is { IsReliable: true }))
            {
                using var chart = new Chart(FitReport.Join("Bootstrap replicates", group.Key), $"Median {AxisLabel}", "Beta", logX: group.Count() > 1);
                foreach ((int series, NamedFit curve) in group.Index().Where(entry => entry.Item.Bootstrap is { IsReliable: true }))
                {
                    IEnumerable<FragilityCurve> drawn = curve.Bootstrap!.Curves.Take(MostReplicatesDrawn);
                    chart.Points(drawn.Select(replicate => (replicate.Median, replicate.Beta)), series, curve.Name, size: 4);
                }

                chart.FitLimits();
                yield return chart.Draw(
                    FitReport.FigureName("bootstrap", index, group.Key), $"Each point is the fit to one resample; at most {MostReplicatesDrawn} are drawn.");
            }
        }
    }

    private string IntensityText(double intensity) => $"{Number(intensity)} {Unit}".TrimEnd();

    private string?[] Warnings(FragilityFit fit, BootstrapCurves? bootstrap) =>
    [
        fit.Misfit is { IsLarge: true } misfit
            ? $"{misfit.Describe(IntensityText)}, and the deviance test rejects it. "
                + "The band covers sampling error, and not this misfit. Compare the curve with the observed shares before using it."
            : null,
        fit.UntestedGap is { Points: >= Misfit.LargePoints } gap
            ? $"the curve is {gap.Describe(IntensityText)}. With no numbers of trials, that cannot be told from chance."
            : null,
        fit.UpperBound is var (highest, upper)
            ? $"nothing exceeded the limit. With 95% confidence the probability is below {Format.Number(upper)} up to intensity {Number(highest)}."
            : null,
        fit.LowerBound is var (lowest, lower)
            ? $"everything exceeded the limit. With 95% confidence the probability is above {Format.Number(lower)} from intensity {Number(lowest)} on."
            : null,
        fit.Status == FitStatus.Penalized
            ? "survivals and exceedances do not overlap, so this is Firth's penalised fit. Its beta reflects the spacing of the intensities."
            : null,
        fit.PoorlyDetermined
            ? "the curve is poorly determined: too few analyses fall on one side of the limit, or its slope or median is very uncertain."
            : null,
        fit.MedianExtrapolated ? $"the median lies outside the analysed range, {Number(fit.Range.Lowest)} to {Number(fit.Range.Highest)}." : null,
        fit is { Curve: not null, Exceedances: 0 } ? "no analysis reached the limit, so the curve rests on the regression alone." : null,
        fit.Fallback is { } fallback ? $"the band is a fallback, because {fallback.Cause()}. {Fallbacks.Consequence}" : null,
        bootstrap is { IsReliable: false }
            ? $"only {bootstrap.Curves.Count} of {bootstrap.Replicates} resamples gave a curve, so there is no bootstrap interval."
            : null,
    ];

    private IEnumerable<Figure> Figures(IReadOnlyList<NamedFit> curves, IReadOnlyList<NamedFit> unweighted)
    {
        var chart = new FragilityChart(AxisLabel, 1, Confidence);
        ILookup<string?, NamedFit> groups = curves.ToLookup(curve => curve.Group);
        foreach ((int index, IGrouping<string?, NamedFit> group) in groups.Index().Where(entry => entry.Item.First().Fit.Analyses > 0))
        {
            FitSeries[] series =
            [
                .. group.Select((curve, i) => new FitSeries(curve.Fit, curve.Name, i, Band: true)),
                .. unweighted.Where(curve => curve.Group == group.Key).Select((curve, i) => new FitSeries(curve.Fit, curve.Name, i, Secondary: true)),
            ];
            bool banded = group.Count() <= FragilityChart.MostBands
                && group.Any(curve => curve.Fit is { Curve.Covariance: not null, PoorlyDetermined: false });
            yield return chart.Draw(
                FitReport.FigureName("fragility", index, group.Key),
                FitReport.Join("Fragility", group.Key, banded ? $"with {Percent(Confidence)} confidence band" : null),
                $"Points are {Markers}. Curves stop at the highest intensity in the table.",
                series);
        }
    }
}
