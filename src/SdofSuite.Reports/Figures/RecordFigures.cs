using SdofSuite.Numerics;
using SdofSuite.Signals;
using SdofSuite.Spectra;

namespace SdofSuite.Reports.Figures;

/// <summary>A line against the period, in the unit of its axis. A null value leaves a gap.</summary>
internal sealed record PeriodSeries(string Label, IEnumerable<(double Period, double? Value)> Points);

/// <summary>Figures of recorded motions and of their spectra.</summary>
internal static class RecordFigures
{
    private const double G = Accelerogram.StandardGravity;

    /// <summary>More lines than this cannot be told apart by colour.</summary>
    public const int MostLabelled = 6;

    public static IReadOnlyList<double> Periods { get; } = Interpolation.LogSpaced(0.02, 5, 161);

    /// <summary>Acceleration, velocity and displacement, in figures whose names end in <paramref name="suffix"/>.</summary>
    public static IEnumerable<Figure> Histories(string suffix, string title, Accelerogram motion)
    {
        Figure Draw(string name, string yLabel, double[] values, double size) =>
            ResponseFigures.AgainstTime($"{name}{suffix}", title, yLabel, ("", InTime(motion, values, size)));
        yield return Draw("acceleration", "Acceleration (g)", [.. motion.Samples], G);
        yield return Draw("velocity", "Velocity (mm/s)", motion.Velocities(), 1e-3);
        yield return Draw("displacement", "Displacement (mm)", motion.Displacements(), 1e-3);
    }

    public static Figure Husid(IEnumerable<(string Label, Accelerogram Motion)> motions) => ResponseFigures.AgainstTime(
        "husid", "Build-up of Arias intensity", "Arias intensity (m/s)",
        [.. motions.Select(entry => (entry.Label, InTime(entry.Motion, entry.Motion.RunningSquareIntegral(), 2 * G / Math.PI)))]);

    /// <summary>Each line is the root mean square over bands a twenty-fourth of an octave wide, so that one channel does not hide another.</summary>
    public static Figure Fourier(IEnumerable<(string Label, FourierSpectrum Spectrum)> spectra)
    {
        using var chart = new Chart("Fourier amplitude, averaged over 1/24 octave", "Frequency (Hz)", "Amplitude (m/s)", logX: true, logY: true);
        List<(double X, double Y)> all = [];
        foreach ((int series, (string label, FourierSpectrum spectrum)) in spectra.Index())
        {
            (double, double)[] bands = [.. Enumerable.Range(1, spectrum.Amplitudes.Length - 1).GroupBy(bin => Math.Floor(24 * Math.Log2(bin)))
                .Select(band => (band.Average() * spectrum.Spacing, Math.Sqrt(band.Average(bin => Math.Pow(spectrum.Amplitudes[bin], 2)))))];
            chart.Line(bands, series, label, width: 1.4f);
            all.AddRange(bands);
        }

        double highest = Math.Max(all.Max(point => point.Y), 1e-12), nyquist = all.Max(point => point.X);
        chart.Limits(Math.Min(Math.Max(all.Min(point => point.X), 0.05), nyquist / 10), nyquist, highest / 1e4, 1.5 * highest);
        return chart.Draw("fourier", "");
    }

    /// <summary>From pseudo-accelerations in m/s² at <see cref="Periods"/>. A large set is drawn as its geometric mean and its spread.</summary>
    public static Figure Spectra(IReadOnlyList<(string Label, double[] Values)> spectra, double damping)
    {
        string yLabel = $"Pseudo-acceleration, {Format.Number(100 * damping)}% damping (g)";
        if (spectra.Count <= MostLabelled)
        {
            IEnumerable<(double, double?)> InG(double[] values) => Periods.Zip(values, (period, value) => (period, (double?)value / G));
            return AgainstPeriod("spectra", "Elastic response spectra", yLabel, spectra.Select(each => new PeriodSeries(each.Label, InG(each.Values))));
        }

        using var chart = new Chart($"Elastic response spectra of {Format.Count(spectra.Count)} channels", "Period (s)", yLabel, logX: true, logY: true);
        double[][] sorted = [.. Periods.Select((_, i) => spectra.Select(spectrum => Math.Max(spectrum.Values[i] / G, 1e-12)).Order().ToArray())];
        IEnumerable<(double, double)> Curve(Func<double[], double> statistic) => Periods.Zip(sorted, (period, values) => (period, statistic(values)));
        IEnumerable<(double, double)> Quantile(double share) => Curve(values => MathNet.Numerics.Statistics.SortedArrayStatistics.Quantile(values, share));
        chart.Band([.. Periods.Zip(sorted, (period, values) => (period, values[0], values[^1]))], 0);
        chart.Line(Curve(values => Math.Exp(values.Average(value => Math.Log(value)))), 0, "geometric mean, with the whole range shaded");
        chart.Line(Quantile(0.16), 1, "16th and 84th percentiles", dashed: true);
        chart.Line(Quantile(0.84), 1, "16th and 84th percentiles", dashed: true);
        chart.FitLimits();
        return chart.Draw("spectra", "");
    }

    /// <summary>The axis of period is logarithmic.</summary>
    public static Figure AgainstPeriod(string name, string title, string yLabel, IEnumerable<PeriodSeries> series, bool logY = false)
    {
        using var chart = new Chart(title, "Period (s)", yLabel, logX: true, logY);
        foreach ((int index, (string label, IEnumerable<(double Period, double? Value)> points)) in series.Index())
        {
            (double Period, double? Value)[] rest = [.. points.Where(point => point.Period > 0).OrderBy(point => point.Period)];
            for (int start = 0; start < rest.Length; start++)
            {
                (double, double)[] run = [.. rest.Skip(start).TakeWhile(point => point.Value is not null).Select(point => (point.Period, point.Value!.Value))];
                if (run.Length == 1)
                {
                    chart.Points(run, index, label, size: 5);
                }
                else if (run.Length > 1)
                {
                    chart.Line(run, index, label);
                }

                start += run.Length;
            }
        }

        chart.FitLimits(fromZero: true);
        return chart.Draw(name, "");
    }

    private static (double, double)[] InTime(Accelerogram motion, double[] values, double size) =>
        [.. values.Select((value, i) => (i * motion.TimeStep, value / size))];
}
