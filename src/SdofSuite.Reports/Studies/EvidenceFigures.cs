using SdofSuite.Dynamics;
using SdofSuite.Intensity;
using SdofSuite.Pushover;
using SdofSuite.Reports.Figures;
using SdofSuite.Signals;
using SdofSuite.Spectra;
using SdofSuite.Studies;
using SdofSuite.Uncertainty;

namespace SdofSuite.Reports.Studies;

/// <summary>Spectra, loops, Sobol indices and the ranking of intensity measures, for the case that a report shows in full.</summary>
internal sealed class EvidenceFigures(StudyFindings findings)
{
    private const int MostBars = 12;
    private const int MostLimits = 4;

    private readonly StudyCase entry = findings.Detailed.Case;
    private readonly StudyEvidence evidence = findings.Evidence;

    public static Figure Loop(Replay replay, string remark)
    {
        (StudyCase at, PlacedModel placed) = (replay.Case, replay.Placed);
        EquivalentSystem system = at.ModelOf(placed).System;
        string place = at.Place(new Placement(placed.Structure, placed.Site, placed.Floor));
        return ResponseFigures.Loop(
            $"loop {at.Structures[placed.Structure].Name}",
            place,
            $"{place}: {remark}. {at.Motion(replay.Motion, replay.Saved.ScaledTo)}.",
            StudyWords.Labelled($"{system.ControlPoint} displacement".TrimStart(), "mm"),
            system.Load.Label,
            [.. replay.Detail.History.Select(state => (1000 * state.Displacement / system.DisplacementShare, state.Force / system.Load.Size))]);
    }

    public IEnumerable<Func<Figure>> Loops() => evidence.Loops.Where(replay => replay.Detail.History.Count > 1).Select(replay => (Func<Figure>)(() =>
        Loop(replay, replay.Saved.Status == ResponseStatus.Completed
            ? "the largest response of the analyses that completed"
            : "a response that did not complete")));

    public IEnumerable<Func<Figure>> Spectra()
    {
        string level = evidence.ScaledTo is double scaledTo ? $", {entry.Scaling!.Axis.ShownName} {entry.Scaling.Axis.Value(scaledTo)}"
            : evidence.TargetPgv is double target ? $", target rock PGV {Format.Number(1000 * target)} mm/s"
            : "";
        foreach ((int index, (StudySite site, SiteSpectra spectra)) in entry.Sites.Zip(evidence.Spectra).Index())
        {
            string place = entry.IsUnnamed(index) ? "The records" : $"Site {site.Name}";
            (string, double[], bool)[] lines =
            [
                (entry.InputName(), spectra.Rock, false),
                .. site.Column is null ? [] : new[] { ("soil surface", spectra.Surface, false) },
                .. entry.Floors[^1] == 0 ? [] : new[] { (entry.FloorName(entry.Floors.Count - 1), spectra.Roof, false) },
            ];
            yield return () => ResponseFigures.Spectra(
                $"spectra {entry.SiteName(index)}", $"{place}{level}", $"{place}: mean spectra of {evidence.SpectrumMotions} motions{level}.",
                StudyEvidence.Periods, lines);
            if (site.CodeClass is As1170Class code && evidence is { ScaledTo: null, TargetPgv: double pgv })
            {
                double[] codeSpectrum = [.. StudyEvidence.Periods.Select(period => Accelerogram.StandardGravity * As1170Spectrum.InG(code, period, pgv))];
                yield return () => ResponseFigures.Spectra(
                    $"code {site.Name}",
                    $"{site.Name} and AS 1170.4{level}",
                    $"{site.Name}: the mean surface spectrum beside AS 1170.4 Class {code}, taking kp Z = PGV / 750 mm/s (assumed).",
                    StudyEvidence.Periods,
                    ("simulated surface, mean", spectra.Surface, false),
                    ($"AS 1170.4 Class {code}", codeSpectrum, true));
            }
        }
    }

    public IEnumerable<Func<Figure>> Targets() => entry.Motions.Suites.Count > 0
        ? entry.Motions.Suites.SelectMany(TargetFigures.Of)
        : entry.Motions.TargetSpectra.Select(target => (Func<Figure>)(() => Beside(new TargetComparison(entry, target))));

    /// <summary>The tables have every placement, so one figure shows what the ranking is like: that of the limits, if they have one.</summary>
    public IEnumerable<Func<Figure>> Rankings() =>
        from ranking in evidence.Rankings.Where(ranking => ranking.Measures.Count > 1).Take(1)
        let limits = ranking.Limits.Where(limit => limit.Curves.Count > 1).TakeLast(MostLimits).ToArray()
        select (Func<Figure>)(() => limits.Length > 0 ? DrawBetas(ranking.Placement, limits) : DrawSigmas(ranking));

    public IEnumerable<Func<Figure>> Indices() =>
        from placement in findings.Detailed.Overall
        let indices = findings.Scatter(findings.Detailed, placement)?.Indices
        where indices is { Count: > 0 }
        select (Func<Figure>)(() =>
        {
            (UncertainInput Input, SobolIndex Index)[] largest =
                [.. entry.Sampling!.Inputs.Zip(indices).OrderByDescending(pair => pair.Second.Total).Take(MostBars)];
            using var chart = new Chart(entry.Place(placement), "Sobol index", "");
            chart.Rows(
                [.. largest.Select(pair => pair.Input.Name)],
                ("first order", [.. largest.Select(pair => (pair.Index.First, pair.Index.FirstError))]),
                ("total", [.. largest.Select(pair => (pair.Index.Total, pair.Index.TotalError))]));
            return chart.Draw(
                $"sobol {entry.StructureAndSite(placement)}",
                $"{entry.Place(placement)}: each input's share of the model variance, with one standard error either side.");
        });

    private Figure DrawSigmas(IntensityRanking ranking)
    {
        RankedMeasure[] best = [.. ranking.Measures.Take(MostBars)];
        using var chart = new Chart(entry.Place(ranking.Placement), $"Scatter of ln {StudyWords.Describe(ranking.Demand).Name} at a given intensity", "");
        chart.Rows([.. best.Select(measure => measure.Label)], ("", [.. best.Select(measure => (measure.Sigma, 0.0))]));
        return chart.Draw(
            $"ranking {entry.StructureAndSite(ranking.Placement)}",
            $"{entry.Place(ranking.Placement)}: the shorter the bar, the better the measure explains the demand.");
    }

    /// <summary>In the order of the most severe limit. A measure with no curve for a limit has no bar there.</summary>
    private Figure DrawBetas(Placement placement, LimitRanking[] limits)
    {
        IntensityMeasure[] measures = [.. limits[^1].Curves.Select(ranked => ranked.Measure)];
        (double, double) Bar(LimitRanking limit, IntensityMeasure measure) =>
            limit.Curves.FirstOrDefault(ranked => ranked.Measure == measure) is { } found ? (found.AmplitudeBeta, found.AmplitudeError) : (0, 0);
        using var chart = new Chart(entry.Place(placement), "Beta of the fragility curve", "");
        chart.Rows(
            [.. measures.Select(measure => measure.ScalingPower == 2 ? $"√({measure.Label})" : measure.Label)],
            [.. limits.Select(limit => (limit.Limit, measures.Select(measure => Bar(limit, measure)).ToArray()))]);
        return chart.Draw(
            $"ranking {entry.StructureAndSite(placement)}",
            $"{entry.Place(placement)}: the shorter the bar, the better the measure tells the limit. Whiskers are one standard error either side.");
    }

    private Figure Beside(TargetComparison comparison) => TargetFigures.Comparison(comparison, comparison.Level switch
    {
        null => "",
        double level when entry.Scaling is { Axis: var axis } => $" at {axis.ShownName} {axis.Value(level)}, the level nearest to the target",
        double pgv => $" at a target rock PGV of {Format.Number(1000 * pgv)} mm/s, the level nearest to the target",
    });
}
