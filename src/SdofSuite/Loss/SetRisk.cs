using SdofSuite.Fragility;

namespace SdofSuite.Loss;

/// <summary>The risk of one set of curves over a hazard with its tails.</summary>
/// <param name="Option">The annual rate of each limit state.</param>
/// <param name="LossRatio">The expected annual loss over the cost of replacement; null without cost ratios.</param>
internal sealed record SetRisk(OptionRisk Option, RiskIntegral? LossRatio)
{
    public static SetRisk Of(FragilitySet set, SiteHazard hazard)
    {
        LimitRisk RiskOf(LimitCurve limit, int index) => new(limit.Name, Estimate(set, index, hazard.Extended), hazard.Targets.Of(limit.Name));
        return new SetRisk(
            new OptionRisk(set.Name, [.. set.Limits.Select(RiskOf)]),
            set.CostRatios is null ? null : RiskIntegral.Of(ConsequenceOf(set, intensity => set.MeanCostRatio(intensity)!.Value), hazard.Extended));
    }

    /// <summary>A table, or a curve that is held at its ends, does not die away below its first level, so a tail could add without bound.</summary>
    public static double LowestOf(FragilitySet set) => set.Levels.Length > 0 ? set.Levels[0] : set.Held?.Lowest ?? 0;

    private static RiskEstimate Estimate(FragilitySet set, int index, ExtendedHazard hazard)
    {
        LimitCurve limit = set.Limits[index];
        if (limit.RateInStudy is { } inStudy)
        {
            return inStudy(hazard);
        }

        if (!limit.HasCurve)
        {
            return RiskEstimate.Unknown;
        }

        // A fitted curve stands by itself, as it does in its study. Any other is raised where it crosses a more severe one.
        return limit.Lognormal is FragilityCurve { Covariance: not null } fitted && set.NoDamageBelow == 0
            ? RiskEstimate.Of(fitted, set.Supported, hazard, set.Confidence)
            : RiskEstimate.Of(ConsequenceOf(set, intensity => set.Exceedances(intensity)[index]), hazard);
    }

    private static Consequence ConsequenceOf(FragilitySet set, Func<double, double> value) =>
        new(value, set.Corners) { Supported = set.Supported, Lowest = LowestOf(set) };
}
