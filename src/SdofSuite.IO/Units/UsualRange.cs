using SdofSuite.IO.Curves;
using SdofSuite.Loss;
using SdofSuite.Signals;

namespace SdofSuite.IO.Units;

/// <summary>The intensities at which anything is damaged, in SI, and the units in which people write them, largest first.</summary>
internal sealed record UsualRange(double Lowest, double Highest, params string[] Units)
{
    private const double G = Accelerogram.StandardGravity;

    /// <summary>A hazard curve may run on to any intensity at rarer rates than this, per year.</summary>
    private const double RarestRate = 1e-4;

    /// <summary>The most active sites have about this PGA and PGV once in 475 years. Their intensity grows as the return period to this power.</summary>
    private const double HighestPga = 1.6 * G, HighestPgv = 2.2, ReturnPeriodExponent = 0.3;

    /// <summary>Of a response spectrum's plateau over the PGA. It falls as 1 / T beyond a second.</summary>
    private const double Amplification = 2.5;

    private static readonly UsualRange Acceleration = new(0.005 * G, 10 * G, "g", "m/s2", "cm/s2");
    private static readonly UsualRange Velocity = new(0.005, 10, "m/s", "cm/s", "mm/s");
    private static readonly UsualRange Displacement = new(1e-4, 5, "m", "cm", "mm");
    private static readonly UsualRange Drift = new(2e-4, 0.15, "fraction", "%");

    /// <summary>Null unless all the medians lie to one side of the range, or the middle level of a tabulated set does.</summary>
    public static string? Doubt(FragilitySet set)
    {
        double[] medians = [.. set.Limits.Where(limit => limit is { Lognormal: not null, PoorlyDetermined: false }).Select(limit => limit.Lognormal!.Median)];
        return medians.Length > 0 ? Doubt(set.Axis, "a median", medians.Min(), medians.Max())
            : set.Levels.Length > 0 ? Doubt(set.Axis, "a level", set.Levels[set.Levels.Length / 2], set.Levels[^1])
            : null;
    }

    /// <summary>Null unless an intensity above the range is exceeded often, or all the levels lie below it.</summary>
    public static string? Fault(HazardCurve curve, CurveAxis axis)
    {
        double frequent = curve.Levels[Math.Max(0, curve.AnnualRates.Count(rate => rate >= RarestRate) - 1)];
        return Doubt(axis, "a level", frequent, curve.Levels[^1], Excess(curve, axis)?.Factor);
    }

    /// <summary>Null unless the hazard is well above that of the most active sites, as one in m/s2 is when it is read as g.</summary>
    public static string? Doubt(HazardCurve curve, CurveAxis axis)
    {
        if (Excess(curve, axis) is not { Factor: > 1 } excess)
        {
            return null;
        }

        string level = $"{Numbers.Brief(excess.Level / axis.Display.Size)} {axis.Display.Name}";
        string years = Numbers.Brief(Numbers.Tidy(1 / excess.Rate, 3));
        return $"{axis.Symbol} exceeds {level} once in {years} years, which is more than at the most active sites. {Of(axis)!.AskSmaller(axis, excess.Factor)}";
    }

    /// <summary>The level that is furthest above what the most active sites have at its rate. Null for a measure that has no such bound.</summary>
    private static (double Factor, double Level, double Rate)? Excess(HazardCurve curve, CurveAxis axis)
    {
        double? in475Years = axis switch
        {
            { Location: "floor" } => null,
            { Measure: "pga" } => HighestPga,
            { Measure: "pgv" } => HighestPgv,
            { Measure: "sa" or AverageSa.Key } => Amplification * HighestPga / Math.Max(1, axis.Period ?? 1),
            _ => null,
        };
        if (in475Years is not double highest)
        {
            return null;
        }

        // Outside these rates a curve is often only an extrapolation, so the bound stops falling at the one and does not apply past the other.
        const double Rarest = 1e-5, Commonest = 0.02;
        double Bound(double rate) => highest * Math.Pow(475 * Math.Min(rate, Commonest), -ReturnPeriodExponent);
        return curve.Levels.Zip(curve.AnnualRates)
            .Where(point => point.Second >= Rarest)
            .Select(point => ((double, double, double)?)(point.First / Bound(point.Second), point.First, point.Second))
            .Max();
    }

    private static string? Doubt(CurveAxis axis, string what, double notTooHigh, double notTooLow, double? excess = null)
    {
        string Say(double value) => $"{what} of {Numbers.Brief(value / axis.Display.Size)} {axis.Display.Name} is implausible for {axis.Symbol}.";
        return Of(axis) switch
        {
            { } range when notTooHigh > range.Highest => $"{Say(notTooHigh)} {range.AskSmaller(axis, Math.Max(excess ?? 0, notTooHigh / range.Highest))}",
            { } range when notTooLow < range.Lowest => $"{Say(notTooLow)} {Ask(range.Units[0])}",
            _ => null,
        };
    }

    private static string Ask(string unit) => $"Check the unit: are the numbers in {(unit == "fraction" ? "fractions" : unit)}?";

    private static UsualRange? Of(CurveAxis axis) => MeasureKind.Find(axis.Measure) switch
    {
        { IsDrift: true } => Drift,
        { Key: "pgv" or "pfv" } => Velocity,
        { Key: "pgd" or "sd" } => Displacement,
        { } kind when kind.Dimension == Dimension.Acceleration => Acceleration,
        _ => null,
    };

    /// <summary>Suggests the largest unit that would remove an excess, had the numbers been read in the largest of all.</summary>
    private string AskSmaller(CurveAxis axis, double excess)
    {
        MeasureKind kind = MeasureKind.Find(axis.Measure)!;
        return Ask(Units.FirstOrDefault(unit => kind.SizeOf(unit) * excess <= kind.SizeOf(Units[0]), Units[^1]));
    }
}
