using SdofSuite.Hysteresis;
using SdofSuite.IO.Models;

namespace SdofSuite.IO.Exports;

/// <summary>What keeps a rule from having an exact OpenSees material.</summary>
internal static class OpenSeesObstacles
{
    /// <summary>Every obstacle, each with its fix; none if the rule has an <see cref="OpenSeesEquivalent"/>.</summary>
    public static IEnumerable<string> Of(HysteresisRule rule) => rule switch
    {
        ParallelRule parallel => parallel.Springs.SelectMany((spring, i) => Of(spring).Select(obstacle => $"spring {i + 1}: {obstacle}")),
        ElasticRule or BilinearRule or RockingRule or BoucWenRule => [],
        TakedaRule takeda => [.. Loss(takeda), .. TooManyPoints(takeda), .. Hysteretic(takeda)],
        OriginCenteredRule centered => [.. Loss(centered), .. TooManyPoints(centered), .. UnequalSides(centered)],
        FlagRule flag => [.. UnequalSides(flag), .. SelfCentering(flag)],
        ImkRule imk => PeakOriented(imk),
        _ => [$"no OpenSees material follows the {RuleRegistry.Of(rule).Name} rule. Write the model with another, such as takeda."],
    };

    private static string[] If(bool applies, string obstacle) => applies ? [obstacle] : [];

    private static Backbone[] Sides(TwoSidedRule rule) => [rule.Backbone, rule.NegativeBackbone ?? rule.Backbone];

    /// <summary>A loss that leaves the whole strength is none.</summary>
    private static string[] Loss(BackboneRule rule) =>
        If(rule.StrengthLoss is { Residual: < 1 }, "no OpenSees material loses strength in this way. Remove strength_loss.");

    private static string[] TooManyPoints(TwoSidedRule rule)
    {
        int most = Sides(rule).Max(side => side.Points.Count);
        return If(most > OpenSeesEquivalent.Trilinear, $"the OpenSees material takes three backbone points a side, not {most}. Remove some.");
    }

    private static string[] UnequalSides(TwoSidedRule rule) => If(
        rule.NegativeBackbone?.Points.SequenceEqual(rule.Backbone.Points) == false,
        "the OpenSees material is the same on both sides. Remove negative_backbone.");

    private static string[] Hysteretic(TakedaRule rule)
    {
        // The unloading stiffness times the peak is concave, so the corners decide whether it ever falls below the backbone.
        double[] pastOrigin = [..
            from side in Sides(rule)
            from peak in side.Points
            where side.InitialStiffness * Math.Pow(side.YieldDisplacement / peak.Displacement, rule.Alpha) * peak.Displacement < peak.Force * (1 - 1e-9)
            orderby peak.Displacement
            select peak.Displacement];
        return
        [
            .. If(rule.Beta > 0, "Hysteretic always reloads towards the peak. Set beta = 0."),
            .. If(
                Sides(rule).Any(side => double.IsFinite(side.ZeroForceDisplacement)),
                "Hysteretic adds a slip range to a backbone that falls to zero force. Leave a residual force."),
            .. pastOrigin.Take(1).Select(peak => $"from a peak of {Numbers.Brief(peak)} m Hysteretic would unload past the origin and create energy, "
                + "where this rule keeps to the secant. Lower alpha, or end the backbone sooner."),
        ];
    }

    private static string[] SelfCentering(FlagRule rule) => If(
        rule.Backbone.Points.Count > 2 || rule.Backbone.Slope(1) < 0,
        "SelfCentering has one slope after yield, which does not fall. Give the backbone at most two points, level or rising.");

    private static string[] PeakOriented(ImkRule rule) =>
    [
        .. If(
            Sides(rule).Any(side => side.Points.Count < OpenSeesEquivalent.Trilinear),
            "IMKPeakOriented needs a cap and a residual. Give each backbone three points."),
        .. If(
            Sides(rule).Any(side => Math.Abs(side.InitialStiffness / rule.InitialStiffness - 1) > 1e-9),
            "IMKPeakOriented has one initial stiffness. Give both sides the same."),
    ];
}
