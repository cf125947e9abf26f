using SdofSuite.Damage;
using SdofSuite.Fragility;
using SdofSuite.Intensity;

namespace SdofSuite.Studies;

/// <summary>The curve that a limit has on one measure.</summary>
internal sealed record MeasureCurve(IntensityMeasure Measure, FragilityCurve Curve)
{
    /// <summary>Beta as a scatter of the motion's amplitude. Arias intensity goes with the square of that, which doubles its beta at no fault.</summary>
    public double AmplitudeBeta => Curve.Beta / Measure.ScalingPower!.Value;

    /// <summary>The standard error of <see cref="AmplitudeBeta"/>.</summary>
    public double AmplitudeError => Math.Sqrt(Curve.Covariance!.BetaVariance) / Measure.ScalingPower!.Value;
}

/// <summary>The measures by the beta of one limit's curve on them, the smallest first. One whose curve is poorly determined is left out.</summary>
internal sealed record LimitRanking(string Limit, int Motions, IReadOnlyList<MeasureCurve> Curves)
{
    /// <summary>Betas can be compared only among measures that grow as a power of the motion.</summary>
    public static bool CanRank(IntensityMeasure measure) => measure.ScalingPower > 0;

    /// <summary>For each limit at its median, and for collapse where that is not the same as reaching the last.</summary>
    public static LimitRanking[] Of(StudyCase entry, IReadOnlyList<MeasuredSeries> sample, IReadOnlyList<IntensityMeasure> measures)
    {
        List<LimitState> limits = [.. entry.Structures[sample[0].Placed.Structure].Limits];
        LimitState last = limits[^1];
        double?[] demands = [.. sample.SelectMany(series => series.Analyses.Select(run => run.DemandOn(entry.ModelOf(series.Placed).Gauge, last.Demand)))];
        if (demands.Contains(null) && demands.Any(demand => demand >= last.Value))
        {
            string name = limits.Exists(limit => limit.Name.Equals("collapse", StringComparison.OrdinalIgnoreCase)) ? "dynamic collapse" : "collapse";
            limits.Add(new LimitState(name, last.Demand, double.PositiveInfinity));
        }

        return [.. limits.Select(limit => new LimitRanking(limit.Name, sample.Count, [..
            from measure in measures.Where(CanRank)
            let fit = Fit(entry, sample, limit, measure)
            where fit is { Curve.Covariance: not null, PoorlyDetermined: false }
            let ranked = new MeasureCurve(measure, fit.Curve!)
            orderby ranked.AmplitudeBeta
            select ranked]))];
    }

    /// <summary>To the capacities of an incremental analysis, and otherwise to the outcomes. Null if the measure is zero for some motion.</summary>
    private static FragilityFit? Fit(StudyCase entry, IReadOnlyList<MeasuredSeries> sample, LimitState limit, IntensityMeasure measure)
    {
        double[] weights = entry.Motions.Weights(Weighting.Scenario);
        MeasuredSeries[] weighted = [.. sample.Where(series => weights[series.Motion.Source] > 0)];
        if (weighted.Length == 0 || weighted.Any(series => series[measure].Contains(0)))
        {
            return null;
        }

        bool incremental = entry.Design == StudyDesign.Ida;
        var observations = new Sample(
            from series in weighted
            let gauge = entry.ModelOf(series.Placed).Gauge
            let points = series.Analyses.Zip(series[measure], (run, intensity) => run.PointOn(gauge, limit) with { Intensity = intensity }).ToArray()
            from observed in incremental ? [CapacityOf(points)] : points.Select(point => new Observation(point.Intensity, point.Reaches ? 1 : 0))
            select observed with { Weight = weights[series.Motion.Source], Motion = entry.Motions.ClusterOf(series.Motion) });
        return incremental ? CensoredLognormal.Fit(observations) : FragilityFitter.FitLimit(observations, 1);
    }

    private static Observation CapacityOf(IdaPoint[] points)
    {
        (double capacity, bool censored, _) = CapacitySearch.Estimate(points);
        return new Observation(capacity, censored ? 0 : 1);
    }
}
