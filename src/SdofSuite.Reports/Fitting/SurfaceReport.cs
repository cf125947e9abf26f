using SdofSuite.Fragility.Capacities;
using SdofSuite.Reports.Figures;
using static SdofSuite.Reports.Fitting.FitWords;

namespace SdofSuite.Reports.Fitting;

/// <summary>The tables, figures and warnings of fragility surfaces.</summary>
internal sealed record SurfaceReport(string CapacityLabel, string CovariateLabel, double Confidence)
{
    public static IEnumerable<string> Warnings(IEnumerable<FragilitySurface> surfaces) => FitWarnings.Summarized(surfaces, Label, surface =>
    [
        .. surface.Methods.Select(method => method.Status == SurfaceStatus.Fitted ? null
            : $"there is no {method.Method} surface: {StatusOf(method.Status)}."
                + (method.Status == SurfaceStatus.TooFewWindows ? " Try another --window or --step." : "")),
        surface.Regression.Beta is { } beta && Math.Min(beta.At(surface.Range.Lowest), beta.At(surface.Range.Highest)) <= 0
            ? "the line for beta falls to zero within the data. Use the likelihood surface."
            : null,
        surface.Sections.Where(surface.Extrapolates).ToArray() is [double value, ..]
            ? $"{Number(value)} is outside the specimens' range of the covariate, {Number(surface.Range.Lowest)} to {Number(surface.Range.Highest)}."
            : null,
    ]);

    public FitReport Of(IReadOnlyList<FragilitySurface> surfaces) =>
        new("Fragility surfaces", [Lines(surfaces), Sections(surfaces)], surfaces.SelectMany(Figures));

    private static string Label(FragilitySurface surface) => FitReport.Join(surface.Set.Group, surface.Set.Name);

    private static string StatusOf(SurfaceStatus status) => status switch
    {
        SurfaceStatus.Fitted => "fitted",
        SurfaceStatus.TooFew => "too few specimens",
        SurfaceStatus.NoVariation => "the covariate or the capacity does not vary",
        SurfaceStatus.Censored => "some values are censored",
        SurfaceStatus.TooFewWindows => $"under three windows hold {RegressionSurface.LeastInWindow} specimens",
        SurfaceStatus.BetaNotPositive => "beta is not above zero",
        _ => "the likelihood has no maximum",
    };

    private static string[] RowOf(FragilitySurface surface, IFragilitySurface method, params string[] cells) =>
        [surface.Set.Group ?? "", surface.Set.Name, Format.Count(surface.Set.Specimens.Count), method.Method, StatusOf(method.Status), .. cells];

    private FitSection Lines(IReadOnlyList<FragilitySurface> surfaces) => new(
        "Surfaces",
        $"P = Φ(ln(demand / median) / beta), with the median in the unit of {CapacityLabel}, and c = {CovariateLabel}. "
            + "The regression is that of Chiozzi and Miranda (2017): least squares for ln capacity, and a line through the betas in a moving window. "
            + "The likelihood method fits both lines at once. "
            + "Each p is for a slope of zero, by the t-test or the likelihood ratio.",
        ["Group", "Curve", "n", "Method", "Status", "ln median", "p", "R²", "Beta", "p", "R²"],
        [.. surfaces.SelectMany(surface =>
        {
            (RegressionSurface lines, LikelihoodSurface joint) = (surface.Regression, surface.Likelihood);
            return new[]
            {
                RowOf(
                    surface, lines, Line(lines.LnMedian?.Intercept, lines.LnMedian?.Slope, "c"), P(lines.SlopeTest?.P), Fixed(lines.LnMedian?.RSquared),
                    Line(lines.Beta?.Intercept, lines.Beta?.Slope, "c"), "", Fixed(lines.Beta?.RSquared)),
                RowOf(
                    surface, joint, Line(joint.LnMedian?.Intercept, joint.LnMedian?.Slope, "c"), P(joint.LnMedian?.P), "",
                    joint.LnBeta is { } trend ? $"exp({Line(trend.Intercept, trend.Slope, "c")})" : "", P(joint.LnBeta?.P), ""),
            };
        })]);

    private FitSection Sections(IReadOnlyList<FragilitySurface> surfaces) => new(
        "Curves at chosen values",
        "Choose other values of the covariate with --at."
            + (surfaces.Any(surface => surface.AddedUncertainty > 0) ? " These betas hold the added uncertainty, which the lines above do not." : ""),
        ["Group", "Curve", CovariateLabel, "Median, regression", "Beta, regression", "Median, likelihood", "Beta, likelihood"],
        [..
            from surface in surfaces
            from value in surface.Sections
            where surface.Methods.Any(method => method.At(value) is not null)
            select (string[])
            [
                surface.Set.Group ?? "", surface.Set.Name, Number(value),
                .. surface.Methods.SelectMany(method => new[] { Number(method.At(value)?.Median), Fixed(surface.CurveAt(method, value)?.Beta) }),
            ]]);

    private IEnumerable<Figure> Figures(FragilitySurface surface, int index)
    {
        string Name(string kind) => FitReport.FigureName(kind, index, surface.Set.Group, surface.Set.Name);
        if (surface.Set.Specimens.Count > 0)
        {
            yield return Medians(Name("median"), surface);
        }

        if (surface.Methods.Any(method => method.Status == SurfaceStatus.Fitted))
        {
            yield return Betas(Name("beta"), surface);
        }

        foreach (IFragilitySurface method in surface.Methods.Where(method => method.Status == SurfaceStatus.Fitted))
        {
            yield return Probabilities(Name($"surface {method.Method}"), surface, method);
        }
    }

    private Figure Medians(string name, FragilitySurface surface)
    {
        double[] values = [.. Steps(surface.Range.Lowest, surface.Range.Highest, 40)];
        using var chart = new Chart($"Capacity against the covariate, {Label(surface)}", CovariateLabel, CapacityLabel, logY: true);
        foreach (IGrouping<bool, Specimen> kind in surface.Set.Specimens.GroupBy(row => row.Capacity.Censored))
        {
            chart.Points(kind.Select(row => (row.Covariate, row.Capacity.Value)), Chart.Black, kind.Key ? "censored" : "specimens", open: kind.Key, size: 5);
        }

        if (surface.Regression is { LnMedian: { } line } regression)
        {
            chart.Band(Band(values, value => regression.MedianBand(value, Confidence)), 0);
            chart.Line(values.Select(value => (value, Math.Exp(line.At(value)))), 0, $"regression, with {Percent(Confidence)} band");
        }

        if (surface.Likelihood.LnMedian is { } trend)
        {
            chart.Line(values.Select(value => (value, Math.Exp(trend.At(value)))), 1, "likelihood", dashed: true);
        }

        chart.FitLimits();
        return chart.Draw(name, "The median capacity by each method. The band is the confidence band of the regression line.");
    }

    private Figure Betas(string name, FragilitySurface surface)
    {
        using var chart = new Chart($"Dispersion against the covariate, {Label(surface)}", CovariateLabel, "Beta");
        if (surface.Regression.Windows.Where(window => window.Beta is not null).ToArray() is { Length: > 0 } windows)
        {
            chart.Points(windows.Select(window => (window.Centre, window.Beta!.Value)), 0, "moving window");
        }

        foreach ((int series, IFragilitySurface method) in surface.Methods.Index().Where(entry => entry.Item.Status == SurfaceStatus.Fitted))
        {
            IEnumerable<double> values = Steps(surface.Range.Lowest, surface.Range.Highest, 40);
            chart.Line(values.Select(value => (value, method.At(value)?.Beta ?? 0)), series, method.Method, dashed: series > 0);
        }

        chart.FitLimits(fromZero: true);
        return chart.Draw(name, $"Beta by each method. The window is {Number(surface.Regression.Width)} wide and moves by {Number(surface.Regression.Step)}.");
    }

    private Figure Probabilities(string name, FragilitySurface surface, IFragilitySurface method)
    {
        double[] values = RoundSteps(surface.Range.Lowest, surface.Range.Highest);
        LognormalSummary all = LognormalSummary.Of([.. surface.Set.Specimens.Select(row => row.Capacity.Value)]);
        double[] demands = RoundSteps(all.Median * Math.Exp(-2 * all.Beta), all.Median * Math.Exp(2 * all.Beta));
        using var chart = new Chart($"Probability of exceedance by {method.Method}, {Label(surface)}", CapacityLabel, CovariateLabel);
        chart.HeatMap([.. demands.Select(demand => Number(demand))], [.. values.Select(value => Number(value, 6))], (x, y) =>
            surface.CurveAt(method, values[y])?.Probability(demands[x]) is double probability ? (probability, Fixed(probability, 2)) : (null, ""));
        return chart.Draw(name, $"The {method.Method} surface, over the range of the specimens.");
    }

    /// <summary>From five to twelve round, evenly spaced numbers within a range.</summary>
    private static double[] RoundSteps(double lowest, double highest)
    {
        double decade = Math.Pow(10, Math.Floor(Math.Log10((highest - lowest) / 12)));
        double step = decade * Array.Find([1, 2, 2.5, 5, 10, 20], factor => (highest - lowest) / (decade * factor) < 12);
        double first = Math.Ceiling(lowest / step);
        return [.. Enumerable.Range(0, (int)(Math.Floor(highest / step) - first) + 1).Select(i => (first + i) * step)];
    }
}
