using SdofSuite.Damage;
using SdofSuite.Reports.Figures;
using SdofSuite.Studies;

namespace SdofSuite.Reports.Studies;

/// <summary>The demand of each record against its intensity, and their fractiles, in the units of the axes. The demand is that of the last limit.</summary>
internal sealed class IncrementalFigure(CaseResult result, Placement placement)
{
    private const int MostTraces = 60;

    /// <summary>Demands of more times the last limit than this would squeeze the limits against a linear axis.</summary>
    private const double LinearReach = 5;

    private readonly StudyCase entry = result.Case;
    private readonly LimitState last = result.LimitsOf(placement)[^1];

    private double DemandSize => StudyWords.Describe(last.Demand).Size;

    public Figure Draw()
    {
        (SeriesResult Series, Capacity Collapse)[] all =
            [.. result.Data.SeriesOf(placement).Zip(result.Data.Capacities(placement, last with { Value = double.PositiveInfinity }))];

        // Every record is drawn once before any is drawn with a second sampled model.
        Trace[] records = [.. all.OrderBy(row => row.Series.Placed.Sample).Take(MostTraces).Select(row => OfRecord(row.Series, row.Collapse))];
        FractileRow[] rows = StripeTables.IdaFractiles(result.Data, placement, last.Demand);
        Trace[] fractiles = [.. StripeTables.Fractiles.Select((share, i) => OfFractile(rows, i, CollapseOf(1 - share, all)))];
        LimitState[] limits = [.. result.LimitsOf(placement).Where(limit => limit.Demand == last.Demand)];

        Trace[] traces = [.. records, .. fractiles];
        (double X, double Y)[] points = [.. traces.SelectMany(trace => trace.Points)];
        double lowestLevel = entry.Scaling!.Levels[0] / entry.Axis.UnitSize();
        double right = 1.08 * points.Select(point => point.X).Append(last.Value / DemandSize).Max();
        double top = 1.08 * points.Select(point => point.Y).Concat(traces.Select(trace => trace.Collapse ?? lowestLevel)).Max();
        bool log = right > LinearReach * last.Value / DemandSize;
        double left = log ? points.Select(point => point.X).Where(x => x > 0).Append(limits[0].Value / DemandSize / 2).Min() : 0;
        double bottom = log ? points.Min(point => point.Y) : 0;

        (string name, string unit, _) = StudyWords.Describe(last.Demand);
        using var chart = new Chart(entry.Place(placement), StudyWords.Labelled(name, unit), entry.Axis.Label(), logX: log, logY: log);
        Array.ForEach(records, trace => chart.Line(trace.Line(right, log), Chart.Background, "single records", width: 1));
        Array.ForEach(limits, limit =>
            chart.Line([(limit.Value / DemandSize, bottom), (limit.Value / DemandSize, top)], Chart.Black, "limits", dashed: true, width: 1));
        foreach ((int i, double share) in StripeTables.Fractiles.Index())
        {
            chart.Line(fractiles[i].Line(right, log), i, Format.Percent(share), width: 2.5f);
        }

        chart.Limits(left, right, bottom, top);
        return chart.Draw(
            $"ida {entry.StructureAndSite(placement)}",
            $"{entry.Place(placement)}: incremental curves and their fractiles of demand. Each runs to the highest level, or turns flat at collapse."
                + (all.Length > MostTraces ? $" The fractiles are of all {Format.Count(all.Length)} curves, of which {MostTraces} are drawn." : ""));
    }

    private Trace OfRecord(SeriesResult series, Capacity collapse) => TraceOf(
        series.Analyses.Select(run => (run.DemandOn(entry.ModelOf(series.Placed).Gauge, last.Demand), run.ScaledTo)),
        collapse.Censored ? null : collapse.Intensity);

    /// <summary>Past its last level, a fractile joins the record whose collapse ends it.</summary>
    private Trace OfFractile(FractileRow[] rows, int fractile, Trace? ending)
    {
        Trace atLevels = TraceOf(rows.Select(row => (row.Demands[fractile], row.Intensity)), null);
        double lastLevel = atLevels.Points.Select(point => point.Y).DefaultIfEmpty().Max();
        return ending is null ? atLevels : ending with { Points = [.. atLevels.Points, .. ending.Points.TakeLast(1).Where(point => point.Y > lastLevel)] };
    }

    private Trace TraceOf(IEnumerable<(double? Demand, double Intensity)> runs, double? collapse) => new(
        [.. runs.TakeWhile(run => run.Demand is not null).Select(run => (run.Demand!.Value / DemandSize, run.Intensity / entry.Axis.UnitSize()))],
        collapse / entry.Axis.UnitSize());

    /// <summary>The record at whose collapse more than that share of the weight has collapsed; null if it never has.</summary>
    private Trace? CollapseOf(double share, (SeriesResult Series, Capacity Collapse)[] all)
    {
        double[] weights = entry.Motions.Weights(Weighting.Scenario);
        double standing = (share + 1e-12) * all.Sum(row => weights[row.Series.Motion.Source]);
        foreach ((SeriesResult series, Capacity collapse) in all.Where(row => !row.Collapse.Censored).OrderBy(row => row.Collapse.Intensity))
        {
            standing -= weights[collapse.Motion.Source];
            if (standing < 0)
            {
                return OfRecord(series, collapse);
            }
        }

        return null;
    }

    /// <summary>The runs that stood, and the intensity of any collapse.</summary>
    private sealed record Trace((double X, double Y)[] Points, double? Collapse)
    {
        /// <summary>From the origin, where the axes have one, and flat from its collapse to the <paramref name="right"/>.</summary>
        public (double X, double Y)[] Line(double right, bool log)
        {
            (double X, double Y)[] standing = log ? [.. Points.Where(point => point.X > 0)] : [(0, 0), .. Points];
            return Collapse is double flat && standing.Length > 0 ? [.. standing, (standing[^1].X, flat), (right, flat)] : standing;
        }
    }
}
