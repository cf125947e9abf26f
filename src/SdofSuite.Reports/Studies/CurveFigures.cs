using SdofSuite.Damage;
using SdofSuite.Fragility;
using SdofSuite.Reports.Figures;
using SdofSuite.Studies;

namespace SdofSuite.Reports.Studies;

/// <summary>The fragility curves of one case, and the demands behind a cloud or an incremental analysis.</summary>
internal sealed class CurveFigures(CaseResult result)
{
    private const int MostCloudPoints = 1500;

    private readonly StudyCase entry = result.Case;
    private readonly FragilityChart chart = new(result.Case.Axis.Label(), result.Case.Axis.UnitSize(), result.Case.Confidence);

    private IEnumerable<Placement> Drawable => result.Overall.Where(placement => result.FitOf(placement, 0).Observed.Count > 0);

    public IEnumerable<Func<Figure>> ByLimit() => Drawable.Select(placement => (Func<Figure>)(() => chart.Draw(
        $"curves {entry.StructureAndSite(placement)}",
        entry.Place(placement),
        $"{entry.Place(placement)}. Markers are " + entry.Design switch
        {
            StudyDesign.StripeLognormal => "from a lognormal demand at each level",
            StudyDesign.Ida => "the records' capacities",
            _ => "weighted shares of the analyses",
        } + $"; bands are {Format.Percent(entry.Confidence, 4)} confidence intervals.",
        [.. result.LimitsOf(placement).Select((limit, i) => new FitSeries(result.FitOf(placement, i), StudyWords.Limit(limit), i, Band: true))])));

    public IEnumerable<Func<Figure>> ByFloor() =>
        from placement in entry.Floors.Count > 1 ? Drawable : []
        from limit in WorthDrawing(placement)
        let title = $"{entry.StructureAndSite(placement)}: {StudyWords.Limit(limit.State)}"
        select (Func<Figure>)(() => chart.Draw(
            $"levels {entry.StructureAndSite(placement)} {limit.State.Name}", title, $"{title} at each level.",
            [.. entry.Floors.Select((_, floor) => new FitSeries(result.FitOf(placement with { Floor = floor }, limit.Index), entry.FloorName(floor), floor))
                .Where(series => series.Fit.Observed.Count > 0)]));

    public IEnumerable<Func<Figure>> ByWeighting() => (entry.Motions.IsWeighted ? Drawable : []).Select(placement => (Func<Figure>)(() => chart.Draw(
        $"weights {entry.StructureAndSite(placement)}",
        entry.Place(placement),
        $"{entry.Place(placement)}: the study's weights (filled markers) against equal weights (open).",
        [.. WorthDrawing(placement).SelectMany(limit => new[]
        {
            new FitSeries(result.FitOf(placement, limit.Index), $"{limit.State.Name}, weighted", limit.Index),
            new FitSeries(result.FitOf(placement, limit.Index, Weighting.Equal), $"{limit.State.Name}, equal", limit.Index, Secondary: true),
        })])));

    /// <summary>At the highest level, since floors differ too much to share one cloud.</summary>
    public IEnumerable<Func<Figure>> Demands() =>
        from overall in entry.Design is StudyDesign.Cloud or StudyDesign.Ida ? Drawable : []
        let placement = overall with { Floor = entry.Floors.Count - 1 }
        select (Func<Figure>)(() => entry.Design == StudyDesign.Ida ? new IncrementalFigure(result, placement).Draw() : DrawCloud(placement));

    /// <summary>The first limit always is; a later one, when it has a usable curve.</summary>
    private IEnumerable<(int Index, LimitState State)> WorthDrawing(Placement placement) =>
        result.LimitsOf(placement).Index()
            .Where(limit => limit.Index == 0 || result.FitOf(placement, limit.Index) is { Curve: not null, PoorlyDetermined: false });

    private Figure DrawCloud(Placement placement)
    {
        Demand demand = result.LimitsOf(placement)[0].Demand;
        (string name, string unit, double size) = StudyWords.Describe(demand);
        double[] weights = entry.Motions.Weights(Weighting.Scenario);
        Exposure[] runs = [.. result.Data.Exposures(placement, demand).Where(run => run.Intensity > 0 && weights[run.Motion.Source] > 0)];
        double axisSize = entry.Axis.UnitSize(), top = 1.5 * runs.Select(run => run.Demand ?? 0).Append(result.LimitsOf(placement)[0].Value).Max();
        double[] ends = [runs.Min(run => run.Intensity), runs.Max(run => run.Intensity)];
        Exposure[] shown = [.. runs.Where((_, i) => i % (1 + runs.Length / MostCloudPoints) == 0)];
        using var cloud = new Chart(entry.Place(placement), entry.Axis.Label(), StudyWords.Labelled(name, unit), logX: true, logY: true);
        cloud.Points(shown.Where(run => run.Demand > 0).Select(run => (run.Intensity / axisSize, run.Demand!.Value / size)), 0, "analyses", size: 5);
        if (shown.Any(run => run.Demand is null))
        {
            IEnumerable<(double, double)> collapses = shown.Where(run => run.Demand is null).Select(run => (run.Intensity / axisSize, top / size));
            cloud.Points(collapses, 1, "collapses, drawn at the top", size: 6);
        }

        CloudModel model = CloudModel.Fit([.. runs.Select(run => new CloudPoint(run.Intensity, run.Demand) { Weight = weights[run.Motion.Source] })]);
        if (model is { LnA: double lnA, B: double b, Sigma: double sigma })
        {
            foreach (int side in (int[])[0, -1, 1])
            {
                IEnumerable<(double, double)> line = ends.Select(end => (end / axisSize, Math.Exp(lnA + side * sigma) * Math.Pow(end, b) / size));
                cloud.Line(line, 6, side == 0 ? "median" : "± sigma", dashed: side != 0, width: 1.5f);
            }
        }

        cloud.FitLimits();
        string terms = model.B is double slope ? $"slope {Format.Fixed(slope, 2)}, sigma {Format.Fixed(model.Sigma!.Value, 2)}" : "no regression";
        return cloud.Draw(
            $"cloud {entry.StructureAndSite(placement)}",
            $"{entry.Place(placement)}: {terms}; {model.Collapses} collapses and {model.Zeros} demands of zero.");
    }
}
