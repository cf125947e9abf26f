using SdofSuite.Motions;
using SdofSuite.Numerics;
using SdofSuite.Signals;
using SdofSuite.Spectra;
using SdofSuite.Studies;

namespace SdofSuite.Reports.Figures;

/// <summary>Target spectra, by themselves and with motions.</summary>
internal static class TargetFigures
{
    private const double G = Accelerogram.StandardGravity;
    private const string PeriodLabel = "Period (s)";
    private const int TargetColour = 1;
    private const int MostDrawn = 100;

    /// <summary>A code's spectrum is drawn on the linear axes that codes use, and a table on the logarithmic ones between which it is straight.</summary>
    public static Figure Target(TargetSpectrum target, double longest)
    {
        bool isTable = target is TabulatedSpectrum;
        double[] corners = [.. target.Corners.Where(corner => corner > 0 && (isTable || corner < longest))];
        double[] periods = isTable
            ? [.. Interpolation.LogSpaced(corners[0], corners[^1], 200).Concat(corners).Order()]
            : [.. Enumerable.Range(0, 401).Select(i => longest * i / 400).Concat(corners).Order()];
        using var chart = new Chart(target.Name, PeriodLabel, OrdinateLabel(target), logX: isTable, logY: isTable);
        AddTarget(chart, target, periods);
        chart.FitLimits(fromZero: true);
        if (!isTable)
        {
            chart.Limits(0, longest, 0, 1.08 * periods.Max(target.At) / G);
        }

        return chart.Draw("target", "");
    }

    /// <summary>The scaled spectra on the target, and their scatter beside its own if it has any.</summary>
    public static IEnumerable<Func<Figure>> Of(Suite suite) =>
        suite.ScatterMisfit is null ? [() => Spectra(suite)] : [() => Spectra(suite), () => Scatter(suite)];

    /// <summary><paramref name="level"/> says in words at which level the motions are.</summary>
    public static Figure Comparison(TargetComparison comparison, string level)
    {
        (TargetSpectrum target, double[] periods) = (comparison.Target, comparison.Periods);
        using var chart = new Chart(target.Name, PeriodLabel, OrdinateLabel(target), logX: true, logY: true);
        foreach (double[] spectrum in comparison.Rock)
        {
            chart.Line(InG(periods, i => spectrum[i]), Chart.Background, $"{comparison.InputName} motions", width: 1);
        }

        double[] median = TargetComparison.Median(comparison.Rock);
        chart.Line(InG(periods, i => median[i]), 0, "their geometric mean");
        foreach ((int index, (string site, double[] surface)) in comparison.Surfaces.Index())
        {
            chart.Line(InG(periods, i => surface[i]), 2 + index, $"the same at the surface of {site}");
        }

        AddTarget(chart, target, periods);
        chart.FitLimits();
        return chart.Draw("target", $"{Format.Counted(comparison.Rock.Length, "motion")}{level}, beside {target.Name}.");
    }

    private static Figure Spectra(Suite suite)
    {
        (TargetSpectrum target, IReadOnlyList<double> periods) = (suite.Goal.Target, suite.Periods);
        using var chart = new Chart(target.Name, PeriodLabel, OrdinateLabel(target), logX: true, logY: true);
        double[] drawn = [.. suite.Members.SelectMany(member => member.Spectrum.Select(value => member.Scale * value)), .. periods.Select(target.At)];
        (double bottom, double top) = (drawn.Min() / G / 1.2, drawn.Max() / G * 1.2);
        ShadeRange(chart, suite, bottom, top);
        foreach (SuiteMember member in suite.Members.Take(MostDrawn))
        {
            chart.Line(InG(periods, i => member.Scale * member.Spectrum[i]), Chart.Background, "scaled motions", width: 1);
        }

        AddTarget(chart, target, periods);
        if (target.Rule is MeanRule)
        {
            chart.Line(InG(periods, i => 0.9 * target.At(periods[i])).Where(point => suite.IsInRange(point.Period)), TargetColour, "90% of it", dashed: true);
        }

        // Codes judge the arithmetic mean.
        chart.Line(InG(periods, target.Rule is MeanRule ? suite.MeanAt : suite.MedianAt), 0, target.Rule is MeanRule ? "mean" : "geometric mean");
        foreach (int side in suite.ScatterMisfit is null ? [] : (int[])[-1, 1])
        {
            chart.Line(InG(periods, i => suite.MedianAt(i) * Math.Exp(side * suite.DeviationAt(i)!.Value)), 0, "suite ± one deviation", dashed: true);
        }

        chart.Limits(periods[0], periods[^1], bottom, top);
        return chart.Draw("suite", $"{Format.Counted(suite.Members.Count, "motion")} on {target.Name}. The shaded periods were matched.");
    }

    private static Figure Scatter(Suite suite)
    {
        TargetSpectrum target = suite.Goal.Target;
        (double, double Value)[] wanted = [.. suite.Periods.Select(period => (period, target.DeviationAt(period)))];
        (double, double Value)[] found = [.. suite.Periods.Select((period, i) => (period, suite.DeviationAt(i)!.Value))];
        double top = 1.1 * wanted.Concat(found).Max(point => point.Value);
        using var chart = new Chart(target.Name, PeriodLabel, "Standard deviation of ln Sa", logX: true);
        ShadeRange(chart, suite, 0, top);
        chart.Line(wanted, TargetColour, "target", width: 3);
        chart.Line(found, 0, "suite");
        chart.Limits(suite.Periods[0], suite.Periods[^1], 0, top);
        return chart.Draw("scatter", $"The scatter of the suite and of {target.Name}. The shaded periods were matched.");
    }

    private static void ShadeRange(Chart chart, Suite suite, double bottom, double top) =>
        chart.Band([(suite.Goal.Grid.Shortest, bottom, top), (suite.Goal.Grid.Longest, bottom, top)], Chart.LightBlue);

    private static void AddTarget(Chart chart, TargetSpectrum target, IReadOnlyList<double> periods)
    {
        chart.Line(InG(periods, i => target.At(periods[i])), TargetColour, "target", width: 3);
        foreach (int side in target.HasScatter ? (int[])[-1, 1] : [])
        {
            double Bound(int i) => target.At(periods[i]) * Math.Exp(side * target.DeviationAt(periods[i]));
            chart.Line(InG(periods, Bound), TargetColour, "target ± one deviation", dashed: true);
        }
    }

    private static IEnumerable<(double Period, double Value)> InG(IReadOnlyList<double> periods, Func<int, double> ordinate) =>
        periods.Select((period, i) => (period, ordinate(i) / G));

    private static string OrdinateLabel(TargetSpectrum target) => $"Pseudo-acceleration, {Format.Number(100 * target.Damping)}% damping (g)";
}
