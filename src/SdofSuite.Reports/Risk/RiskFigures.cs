using SdofSuite.Loss;
using SdofSuite.Reports.Figures;

namespace SdofSuite.Reports.Risk;

/// <summary>Annual rates against their target, and the hazard that they come from.</summary>
internal static class RiskFigures
{
    /// <summary>More rows than this could not be labelled, so further options get further figures.</summary>
    public const int MostRows = 20;

    /// <summary>An interval is not followed further than this factor from the rates and the target, or it would squeeze them together.</summary>
    private const double Reach = 30;

    /// <summary>Together they show every option that has a rate or a bound.</summary>
    public static IEnumerable<Func<Figure>> Rates(RiskAnswer answer, double confidence) =>
        answer.Options.Where(option => PositionOf(option.Deciding.Estimate) > 0).Chunk(MostRows)
            .Select(some => (Func<Figure>)(() => DrawRates(some, answer.CommonLimit, confidence)));

    public static string RateLabel(string? limit) => limit is null ? "Annual rate" : $"Annual rate of {limit}";

    /// <summary>The hazard's points, with its tails dashed over the intensities that are to be <paramref name="shown"/>.</summary>
    public static Figure Hazard(ExtendedHazard hazard, string label, double unitSize, (double Lowest, double Highest)? shown)
    {
        using var chart = new Chart("Hazard curve", label, "Annual rate of exceedance", logX: true, logY: true);
        HazardCurve whole = hazard.Curve();
        (double X, double Y) At(double level) => (level / unitSize, whole.RateAt(level));
        (double, double)[] points = [.. hazard.Levels.Select(At).Where(point => point.Y > 0)];
        chart.Line(points, 0, "given");
        chart.Points(points, 0, "given", size: 7);
        double bottom = Math.Max(whole.Levels[0], Math.Min(shown?.Lowest ?? double.MaxValue, hazard.Levels[0] / 1.5));
        chart.Line([At(bottom), At(hazard.Levels[0])], 1, "assumed tails", dashed: true);
        if (hazard.HasUpperTail)
        {
            double top = Math.Min(whole.Levels[^1], Math.Max(shown?.Highest ?? 0, 1.5 * hazard.Levels[^1]));
            chart.Line([At(hazard.Levels[^1]), At(top)], 1, "assumed tails", dashed: true);
        }

        chart.FitLimits();
        return chart.Draw("hazard", "The hazard as it was given, and the power laws that extend it.");
    }

    /// <summary>A vertical line through all the rows.</summary>
    public static void AddTarget(Chart chart, double target, int rows) =>
        chart.Line([(target, -1), (target, rows)], Chart.Black, $"target, {RiskWords.Once(target)}", dashed: true, width: 1.5f);

    /// <summary>Names the rows from the top down, and gives the axis of rates from about three to eight round ticks.</summary>
    public static void LayOutRows(Chart chart, IReadOnlyList<string> names, double lowest, double highest)
    {
        double[] digits = (highest / lowest) switch
        {
            < 2.5 => [1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8],
            < 8 => [1, 1.5, 2, 3, 5, 7],
            < 300 => [1, 2, 5],
            _ => [1],
        };
        int firstDecade = (int)Math.Floor(Math.Log10(lowest));
        int decades = (int)Math.Ceiling(Math.Log10(highest)) - firstDecade + 1;
        IEnumerable<double> ticks = Enumerable.Range(firstDecade, decades).Where(decade => decade % (1 + decades / 10) == 0)
            .SelectMany(decade => digits.Select(digit => digit * Math.Pow(10, decade)));
        chart.RowNames(names);
        chart.Limits(lowest, highest, -0.6, names.Count - 0.4);
        chart.LabelledTicks([.. ticks.Select(rate => (rate, RiskWords.Rate(rate).Replace(".0e", "e", StringComparison.Ordinal)))]);
    }

    private static double? PositionOf(RiskEstimate estimate) => estimate.Rate ?? estimate.Upper ?? estimate.Lower;

    private static int SeriesOf(Verdict? verdict) => verdict switch { Verdict.Exceeds => 1, Verdict.Meets => 2, _ => 0 };

    private static Figure DrawRates(OptionRisk[] options, string? limit, double confidence)
    {
        using var chart = new Chart("", RateLabel(limit), "", logX: true) { Height = 110 + 26 * Math.Max(3, options.Length) };
        double[] targets = [.. options.Select(option => option.Deciding.Target).OfType<double>().Distinct()];
        double[] marked = [.. options.Select(option => PositionOf(option.Deciding.Estimate)!.Value), .. targets];
        double Shown(double rate) => Math.Clamp(rate, marked.Min() / Reach, marked.Max() * Reach);
        List<double> ends = [.. marked];
        foreach ((int index, OptionRisk option) in options.Index())
        {
            double row = options.Length - 1 - index;
            (RiskEstimate estimate, int series) = (option.Deciding.Estimate, SeriesOf(option.Deciding.Verdict));
            if (estimate is { Rate: not null, Lower: double lower, Upper: double upper })
            {
                chart.Line([(Shown(lower), row), (Shown(upper), row)], series, width: 3);
                ends.AddRange(Shown(lower), Shown(upper));
            }

            string label = estimate switch
            {
                { Rate: null, Upper: null } => "lower bound",
                { Rate: null } => "upper bound",
                _ => RiskWords.Of(option.Deciding.Verdict),
            };
            chart.Points([(PositionOf(estimate)!.Value, row)], estimate.Rate is null ? Chart.Black : series, label, open: estimate.Rate is null, size: 14);
        }

        Array.ForEach(targets, target => AddTarget(chart, target, options.Length));
        LayOutRows(chart, [.. options.Select(option => option.Name)], ends.Min() / 1.5, 1.5 * ends.Max());
        string intervals = options.Any(option => RiskWords.Interval(option.Deciding.Estimate) != "")
            ? $" Bars are {Format.Percent(confidence, 4)} intervals for the sampling of the analyses."
            : "";
        return chart.Draw("annual rates", $"{RateLabel(limit)} for each option; further left is safer.{intervals}");
    }
}
