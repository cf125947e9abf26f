using SdofSuite.Fragility;
using SdofSuite.Reports.Figures;
using static SdofSuite.Reports.Fitting.FitWords;

namespace SdofSuite.Reports.Fitting;

/// <summary>The tables, figures and warnings of cloud regressions.</summary>
internal sealed record CloudReport(CurveReport CurveReport, string DemandLabel)
{
    private const int MostPointsDrawn = 3000;

    private string IntensityLabel => CurveReport.AxisLabel;

    private double Confidence => CurveReport.Confidence;

    public static IEnumerable<string> Warnings(IEnumerable<NamedCloud> clouds) => FitWarnings.Summarized(clouds, cloud => cloud.Group ?? "", cloud =>
    [
        cloud.Model.Status == FitStatus.Fitted ? null
            : $"there is no rising regression ({Format.Status(cloud.Model.Status)}), so any curves are fitted to the counts of exceedances.",
        cloud.Model.Zeros == 0 ? null
            : $"{cloud.Model.Zeros} demands are zero. They are a point mass with a logistic probability of its own, and the regression is of the others.",
        cloud.Model.Collapse?.Method == LogisticMethod.Penalized
            ? "collapses and survivals do not overlap, so the collapse curve is Firth's penalised fit."
            : null,
        cloud.Model.Collapse?.Method == LogisticMethod.Constant
            ? "collapse does not become more likely with intensity, so its probability is taken as constant."
            : null,
    ]);

    /// <summary>The model's own probabilities are given at the <paramref name="intensities"/>.</summary>
    public FitReport Of(IReadOnlyList<NamedCloud> clouds, IReadOnlyList<double> intensities)
    {
        NamedFit[] fits = [.. clouds.SelectMany(cloud => cloud.Fits)];
        var regression = new FitSection(
            "Regression",
            "Where there is no collapse and the demand is above zero, ln demand is normal about its line, with the standard deviation sigma. "
                + "Collapses, and any demands of zero, have logistic probabilities, given by their log-odds.",
            ["Group", "Status", "Analyses", "Collapses", "Zeros", "ln demand", "Sigma", "R²", "Log-odds of collapse", "Log-odds of a demand above zero"],
            [.. clouds.Select(cloud => RowOf(cloud.Group, cloud.Model))]);
        const string Method =
            "Each curve has the median of the cloud model's probability, collapse included, and the same ratio between its 16% and 84% points.";
        return new FitReport(
            "Fragility from a cloud of demands",
            [CurveReport.Section(Method, fits), regression, Probabilities(clouds, intensities)],
            clouds.SelectMany(Figures).Concat(CurveReport.Replicates(fits)));
    }

    private static string[] RowOf(string? group, CloudModel model) =>
    [
        group ?? "", Format.Status(model.Status), Format.Count(model.Analyses), Format.Count(model.Collapses),
        model.Zeros == 0 ? "" : Format.Count(model.Zeros),
        Line(model.LnA, model.B, "ln im"), Number(model.Sigma), Fixed(model.RSquared),
        Line(model.Collapse?.Intercept, model.Collapse?.Slope, "ln im"), Line(model.Nonzero?.Intercept, model.Nonzero?.Slope, "ln im"),
    ];

    private FitSection Probabilities(IReadOnlyList<NamedCloud> clouds, IReadOnlyList<double> intensities) => new(
        "Probabilities",
        "From the cloud model itself, collapse included, and not from the lognormal curves that stand for it.",
        ["Group", "Curve", IntensityLabel, "Probability"],
        [..
            from cloud in clouds
            from limit in cloud.Limits
            from intensity in intensities
            select new[] { cloud.Group ?? "", limit.Name, Number(intensity), Number(cloud.Probability(intensity, limit), 3) }]);

    private IEnumerable<Figure> Figures(NamedCloud cloud, int index)
    {
        yield return Scatter(cloud, index);
        if (cloud.Fits.Count > 0)
        {
            yield return Curves(cloud, index);
        }
    }

    private Figure Scatter(NamedCloud cloud, int index)
    {
        CloudModel model = cloud.Model;
        int stride = (model.Analyses - 1) / MostPointsDrawn + 1;
        CloudPoint[] points = [.. model.Points.Where((_, i) => i % stride == 0)];
        double[] ends = [model.Points.Min(point => point.Intensity), model.Points.Max(point => point.Intensity)];
        double[] demands = [.. points.Select(point => point.Demand ?? 0).Concat(cloud.Limits.Select(limit => limit.Value))
            .Where(value => value is > 0 and < double.MaxValue)];
        double top = 1.6 * demands.DefaultIfEmpty(1).Max(), bottom = demands.DefaultIfEmpty(1).Min() / 1.6;
        using var chart = new Chart(FitReport.Join("Demand against intensity", cloud.Group), IntensityLabel, DemandLabel, logX: true, logY: true);
        chart.Points(points.Where(point => point.Demand > 0).Select(point => (point.Intensity, point.Demand!.Value)), Chart.LightBlue, "analyses", size: 5);
        if (model.Collapses > 0)
        {
            chart.Points(
                points.Where(point => point.Demand is null).Select(point => (point.Intensity, top)),
                Chart.Black, "collapses (at the top)", open: true, size: 4);
        }

        if (model.Zeros > 0)
        {
            chart.Points(
                points.Where(point => point.Demand == 0).Select(point => (point.Intensity, bottom)),
                Chart.LightBlue, "zeros (at the bottom)", open: true, size: 4);
        }

        foreach ((int series, DemandLimit limit) in cloud.Limits.Index().Where(entry => double.IsFinite(entry.Item.Value)))
        {
            chart.Line(ends.Select(intensity => (intensity, limit.Value)), series, limit.Name, width: 1.5f);
        }

        foreach (int sigmas in model.LnA is null ? [] : (int[])[0, -1, 1])
        {
            double Demand(double intensity) =>
                Math.Exp(Math.Clamp(model.LnA!.Value + model.B!.Value * Math.Log(intensity) + sigmas * model.Sigma!.Value, -600, 600));
            bool middle = sigmas == 0;
            chart.Line(ends.Select(level => (level, Demand(level))), Chart.Black, middle ? "median" : "± sigma", dashed: !middle, width: middle ? 2 : 1);
        }

        chart.Limits(ends[0] / 1.1, ends[1] * 1.1, bottom / 1.2, top * 1.2);
        string drawn = stride == 1 ? "every analysis" : $"one analysis in {stride}";
        return chart.Draw(FitReport.FigureName("cloud", index, cloud.Group), $"The regression and the limits, with {drawn}.");
    }

    private Figure Curves(NamedCloud cloud, int index)
    {
        using var chart =
            new Chart(FitReport.Join("Fragility", cloud.Group, $"with {Percent(Confidence)} confidence band"), IntensityLabel, "Probability of exceedance");
        (double lowest, double highest) = cloud.Fits[0].Fit.Range;
        foreach ((int series, NamedFit named) in cloud.Fits.Index())
        {
            string label = CheckWords.Legend(named.Name, named.Fit);
            if (named.Fit is { Curve: { } curve, PoorlyDetermined: false })
            {
                chart.Band(Band(Steps(lowest, highest), level => curve.Band(level, Confidence)!.Value), series);
                chart.Line(Steps(0, highest).Select(level => (level, curve.Probability(level))), series, label);
            }

            chart.Points(named.Fit.Observed.Select(point => (point.Intensity, point.Fraction)), series, label);
        }

        foreach ((int series, DemandLimit limit) in cloud.Limits.Index().Where(_ => cloud.Model.Status == FitStatus.Fitted))
        {
            chart.Line(Steps(0, highest).Select(level => (level, cloud.Probability(level, limit))), series, dashed: true, width: 1);
        }

        chart.Limits(0, 1.03 * highest, -0.02, 1.02);
        return chart.Draw(
            FitReport.FigureName("fragility", index, cloud.Group),
            "Solid lines are the lognormal curves, and dashed ones the full cloud model. "
                + $"Points are {CurveReport.Markers}.{CheckWords.Caption([.. cloud.Fits.Select(named => named.Fit)])}");
    }
}
