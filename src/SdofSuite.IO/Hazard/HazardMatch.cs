using SdofSuite.IO.Curves;
using SdofSuite.Loss;

namespace SdofSuite.IO.Hazard;

/// <summary>Checks that fragility curves and a hazard curve are functions of the same thing.</summary>
internal static class HazardMatch
{
    public static void Require(FragilitySet set, SiteHazard hazard, GivenAxis givenAxis)
    {
        givenAxis.RequireDefinite(set.Source, set.Axis);
        if (Mismatch(set.Axis, hazard.Axis) is string fix)
        {
            throw new InputException(
                set.Source, $"the curves of {set.Name} are on {set.Axis.Label}, but the hazard of {hazard.Source} is on {hazard.Axis.Label}. {fix}");
        }
    }

    /// <summary>What to do about it, as a sentence; null if the two match.</summary>
    public static string? Mismatch(CurveAxis ours, CurveAxis theirs)
    {
        return ours switch
        {
            _ when MeasureKind.Find(ours.Measure) is { IsDrift: true } && ours.Measure != theirs.Measure =>
                "Curves on drift need a study's demands: name its result folder, and give these curves with --components. "
                + "From a mixed file, pick others with --name.",
            _ when MeasureKind.Find(ours.Measure) is null && ours.Measure != theirs.Measure => "If they are the same measure, name it with --intensity.",
            _ when ours.Measure != theirs.Measure || ours.Unit != theirs.Unit =>
                "One measure cannot be converted to another: use curves and a hazard on the same one.",
            { HoldsScatter: true } =>
                "Both hold the scatter of PGV, which would count twice. Fit the curves on the measured PGV, with "
                + "'sdof report <folder> --set fragility.intensity=pgv'.",
            _ when AverageSa.Differ(ours, theirs) => "They average Sa over different periods: use curves and a hazard with the same band.",
            { Period: double period } when theirs.Period is double other && !MeasureText.SamePeriod(period, other) => "Use the hazard at the curves' period.",
            { Location: "floor" } when theirs.Location != "floor" => "A floor's motion is not the ground's: fit the curves on a rock or surface intensity.",
            { AsRecorded: true } when theirs.Location == "surface" => null,
            _ when theirs.Location != "" && theirs.Location != ours.Location && (ours.Location != "" || theirs.Location == "floor") =>
                "Use the hazard at the curves' location.",
            _ => null,
        };
    }

    /// <summary>What must also hold, but which the files cannot show.</summary>
    public static IEnumerable<string?> Assumptions(CurveAxis ours, CurveAxis theirs) =>
    [
        (ours.Location, theirs.Location) switch
        {
            ("rock", "") when ours.AsRecorded => "the curves are on the motion of the ground under the structure, so the hazard must include any soil there.",
            ("rock", "") => "the curves are on rock motion and include any soil, so the hazard must be for rock.",
            ("surface", "") => "the curves are on the motion of the soil's surface, so the hazard must include that soil.",
            _ => null,
        },
        ours.IsTarget ? $"the scenarios' target {ours.Symbol} is taken as the hazard's {ours.Symbol}, although their motions scatter about it." : null,
        AverageSa.MatchDoubt(ours, theirs),
    ];
}
