using SdofSuite.Fragility;
using SdofSuite.Loss;

namespace SdofSuite.Studies;

/// <summary>The annual rates of a case's curves.</summary>
internal static class CaseRisk
{
    /// <summary>A curve that chance cannot reconcile with its data is not sound, however small the gap, since the lower tail governs the rate.</summary>
    public static bool IsSound(FragilityFit fit) => fit is { Status: FitStatus.Fitted, PoorlyDetermined: false, Misfit: null or { Rejects: false } };

    /// <summary><paramref name="fromCurveIfAny"/> overrules the test of the curve, for a rate that is to be compared with another.</summary>
    public static RiskEstimate Of(CaseData data, CurveKey key, FragilityFit fit, ExtendedHazard hazard, bool? fromCurveIfAny = null)
    {
        double confidence = data.Case.Confidence;
        FragilityCurve? curve = fit.PoorlyDetermined ? null : fit.Curve;
        RiskEstimate? fromCurve = curve is null ? null : RiskEstimate.Of(curve, fit.Range, hazard, confidence);
        RiskEstimate? fromData = Observed(data, key.Placement, key.Limit, key.Weighting) is { } observed
            ? RiskEstimate.Of(observed, curve is null ? null : fit.SampleCurve!.Beta, data.Case.AddedUncertainty, hazard, confidence)
            : null;
        return RiskEstimate.Choose(fromCurve, fromCurveIfAny ?? IsSound(fit), fromData);
    }

    /// <summary>Null if no analysis has an intensity and a weight above zero.</summary>
    public static ObservedCurve? Observed(CaseData data, Placement placement, int limit, Weighting weighting)
    {
        StudyCase entry = data.Case;
        double[] weights = entry.Motions.Weights(weighting);
        Outcome[] outcomes = [..
            from outcome in data.Outcomes(placement, entry.Structures[placement.Structure].Limits[limit])
            let run = outcome.Run
            where run.Intensity > 0 && weights[run.Motion.Source] > 0
            select new Outcome(
                run.Intensity, outcome.Reached, weights[run.Motion.Source], entry.Motions.ClusterOf(run.Motion),
                Scenario: entry.Motions.IsRecorded ? null : run.Motion.Source,
                Model: entry.DrawOf(run.Sample))];
        return outcomes.Length == 0 ? null : new ObservedCurve(outcomes, onStripes: entry.Stripes.Count > 0, data.Models);
    }
}
