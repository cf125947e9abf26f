using SdofSuite.Damage;
using SdofSuite.Fragility;
using SdofSuite.Loss;

namespace SdofSuite.Studies;

/// <summary>The analyses of one scenario (null for records) at one scaling level or suite's level (0 for none), and how many reached a limit.</summary>
internal sealed record ExceedanceCount(int? Scenario, double ScaledTo, int Analyses, double Exceedances);

/// <summary>A row of a damage probability matrix. The states start with no damage; the cost ratio is null unless every limit has one.</summary>
internal sealed record DamageRow(double Intensity, double[] Exceedances, double[] States, double? MeanCostRatio);

/// <summary>The 16, 50 and 84% demands of an incremental analysis at one level; null where that share of the series has collapsed.</summary>
internal sealed record FractileRow(double Intensity, double?[] Demands);

/// <summary>What the analyses say at each intensity, with no curve fitted across intensities.</summary>
internal static class StripeTables
{
    public static IReadOnlyList<double> Fractiles { get; } = [0.16, 0.5, 0.84];

    public static IEnumerable<ExceedanceCount> Counts(CaseData data, Placement placement, LimitState limit) =>
        from outcome in data.Outcomes(placement, limit)
        let level = data.Case.IsOnSuiteLevels ? outcome.Run.Intensity : outcome.Run.ScaledTo
        group outcome.Reached by (Scenario: data.Case.Motions.IsRecorded ? (int?)null : outcome.Run.Motion.Source, ScaledTo: level) into cell
        select new ExceedanceCount(cell.Key.Scenario, cell.Key.ScaledTo, cell.Count(), cell.Sum());

    /// <summary>Empty unless the analyses share their intensities and the limits are stages of one demand. It holds any added uncertainty.</summary>
    public static DamageRow[] Matrix(CaseData data, Placement placement)
    {
        StudyStructure structure = data.Case.Structures[placement.Structure];
        if (data.Case.Stripes.Count == 0 || !structure.SharesOneDemand)
        {
            return [];
        }

        var fitter = new CurveFitter(data, placement, Weighting.Scenario);
        double[] weights = data.Case.Motions.Weights(Weighting.Scenario);
        double WeightOf((Exposure Run, double) outcome) => weights[outcome.Run.Motion.Source];
        Dictionary<double, double>[] byLimit = [.. structure.Limits.Select(limit => data.Case.Design == StudyDesign.StripeLognormal
            ? fitter.Stripes(limit).ToDictionary(stripe => stripe.Intensity, stripe => stripe.Probability)
            : data.Outcomes(placement, limit).GroupBy(outcome => outcome.Run.Intensity)
                .ToDictionary(stripe => stripe.Key, stripe => stripe.Sum(outcome => WeightOf(outcome) * outcome.Reached) / stripe.Sum(WeightOf)))];
        if (data.Case.AddedUncertainty > 0)
        {
            FragilityFit[] fits = fitter.Fit(CurveFitter.MethodsOf(data.Case, structure)[0]);
            byLimit = [.. byLimit.Zip(fits, Widened)];
        }

        double[] costs = [.. structure.Limits.Select(limit => limit.CostRatio).OfType<double>()];
        return [.. data.Case.Stripes.Select(intensity =>
        {
            double[] exceedances = [.. byLimit.Select(stripes => stripes[intensity])], states = DamageMatrix.StateProbabilities(exceedances);
            return new DamageRow(intensity, exceedances, states, costs.Length == exceedances.Length ? DamageMatrix.MeanCostRatio(states, costs) : null);
        })];
    }

    /// <summary>A series that has collapsed stays collapsed at every higher level.</summary>
    public static FractileRow[] IdaFractiles(CaseData data, Placement placement, Demand demand)
    {
        SeriesResult[] all = [.. data.SeriesOf(placement)];
        double[] weights = data.Case.Motions.Weights(Weighting.Scenario);
        double total = all.Sum(series => weights[series.Motion.Source]);
        double DemandAt(SeriesResult series, double level) => series.Analyses.Where(analysis => analysis.ScaledTo == level)
            .Select(analysis => analysis.DemandOn(data.Case.ModelOf(series.Placed).Gauge, demand)).FirstOrDefault() ?? double.PositiveInfinity;
        return [.. data.Case.Scaling!.Levels.Select(level =>
        {
            (double Demand, double Weight)[] sorted = [.. all.Select(series => (DemandAt(series, level), weights[series.Motion.Source] / total)).Order()];
            IEnumerable<double> demands = Fractiles.Select(share => Quantile(sorted, share));
            return new FractileRow(level, [.. demands.Select(value => double.IsFinite(value) ? value : (double?)null)]);
        })];
    }

    private static Dictionary<double, double> Widened(Dictionary<double, double> shares, FragilityFit fit)
    {
        double[] intensities = [.. shares.Keys.Order()];
        FragilityCurve? shape = fit.PoorlyDetermined ? null : fit.SampleCurve;
        return intensities.Zip(Widening.Shares(intensities, [.. intensities.Select(level => shares[level])], shape, fit.AddedUncertainty)).ToDictionary();
    }

    /// <summary>The smallest value with at least that share of the weight at or below it.</summary>
    private static double Quantile((double Value, double Weight)[] sorted, double share)
    {
        double below = 0;
        return sorted.First(entry => (below += entry.Weight) >= share - 1e-12).Value;
    }
}
