using SdofSuite.Fragility;
using SdofSuite.Reports.Fitting;
using SdofSuite.Studies;

namespace SdofSuite.Reports.Studies;

/// <summary>The evidence for a structure's curves at one site.</summary>
internal static class FitTables
{
    /// <summary>Every main fit that has a curve, beside its tests. The long table of curves says why the others have none.</summary>
    public static TextTable Tests(CaseResult entry, Placement overall) => new TextTable(
        ["Floor", "Limit", "Fallback", "Deviance test", "Misfit", "Shinozuka's test", "Corrected test"],
        from curve in CurvesAt(entry, overall)
        select (IReadOnlyList<string>)[
            .. Names(entry, curve.Key), CheckWords.Fallback(curve.Fit), CheckWords.Deviance(curve.Fit),
            CheckWords.LargestGap(curve.Fit, entry.Case.Axis.Value), CheckWords.Shinozuka(curve.Fit), CheckWords.Corrected(curve.Fit)]).WithoutEmptyColumns();

    /// <summary>The same fits, beside those with other weights and by other methods.</summary>
    public static TextTable Alternatives(CaseResult entry, Placement overall)
    {
        string[] Cells(FragilityFit? fit) => fit is { Curve: { } curve, PoorlyDetermined: false }
            ? [Format.Number(curve.Median / entry.Case.Axis.UnitSize()), Format.Fixed(curve.Beta, 2)]
            : ["", ""];
        return new TextTable(
            ["Floor", "Limit", "Median", "beta", "Equal weights: median", "beta", "By counts: median", "beta", "Common beta: median", "beta"],
            from curve in CurvesAt(entry, overall)
            let at = curve.Key
            select (IReadOnlyList<string>)[
                .. Names(entry, at), .. Cells(curve.Fit),
                .. Cells(entry.Case.Motions.IsWeighted ? entry.FitOf(at.Placement, at.Limit, Weighting.Equal) : null),
                .. Cells(at.Method == FitMethod.Separate ? null : entry.FitBy(FitMethod.Separate, at.Placement, at.Limit)),
                .. Cells(entry.FitBy(FitMethod.CommonBeta, at.Placement, at.Limit))]).WithoutEmptyColumns();
    }

    private static IEnumerable<CaseCurve> CurvesAt(CaseResult entry, Placement overall) => entry.MainCurves
        .Where(curve => curve.Key.Placement with { Floor = overall.Floor } == overall && curve.Fit.Curve is not null);

    private static string[] Names(CaseResult entry, CurveKey key) =>
        [entry.Case.Nominal.Building is null ? "" : entry.Case.FloorName(key.Placement.Floor), entry.LimitsOf(key.Placement)[key.Limit].Name];
}
