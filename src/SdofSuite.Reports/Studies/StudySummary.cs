using SdofSuite.Fragility;
using SdofSuite.Reports.Fitting;
using SdofSuite.Studies;

namespace SdofSuite.Reports.Studies;

/// <summary>A study's curves as tables for people.</summary>
internal sealed class StudySummary(FittedStudy result)
{
    private readonly StudyPlan study = result.Study;

    public string Size => StudyWords.Size(study, result.Store.Count);

    public string CurveReading => $"Median / beta of each curve. Intensity: {string.Join(" or ", study.Cases.Select(entry => entry.Axis.Label()).Distinct())}, "
        + $"with {(study.Cases.Any(entry => entry.Motions.IsWeighted) ? "scenario" : "equal")} weights."
        + (result.MainCurves.Any(main => main.Curve.Fit.Misfit?.Largest is not null) ? $" {CheckWords.MisfitKey}" : "");

    /// <summary>
    /// A table for each run of structures with the same limits. In a sweep, or unless <paramref name="everyLevel"/> is set, the levels are pooled.
    /// </summary>
    public IEnumerable<TextTable> Curves(bool everyLevel)
    {
        bool sweep = study.Parameters.Count > 0, floors = study.Cases.Any(entry => entry.Nominal.Building is not null);
        var rows =
            from entry in result.Cases
            from placement in everyLevel && !sweep ? entry.Placements : entry.Overall
            let names = new[] { entry.Case.Structures[placement.Structure].Name, entry.Case.SiteName(placement.Site), entry.Case.FloorName(placement.Floor) }
            let limits = entry.LimitsOf(placement).Select(StudyWords.Limit).ToArray()
            let fits = limits.Select((_, limit) => CheckWords.Curve(entry.FitOf(placement, limit), entry.Case.Axis.UnitSize()))
            group (IReadOnlyList<string>)[.. entry.Case.Values.Select(value => value.Text), .. names[..(floors ? 3 : 2)], .. fits] by string.Join('\n', limits);
        string[] headings = [.. study.Parameters.Select((_, i) => study.Parameter(i)), "Structure", "Site", .. floors ? ["Level"] : (string[])[]];
        return rows.Select(alike => new TextTable([.. headings, .. alike.Key.Split('\n')], alike));
    }

    /// <summary>Every main fit of a structure at a site, beside its alternatives and its tests.</summary>
    public static TextTable Fits(CaseResult entry, Placement overall)
    {
        double size = entry.Case.Axis.UnitSize();
        string Other(FragilityFit? fit) => fit is null ? "" : CheckWords.Curve(fit, size);
        return new TextTable(
            ["Level", "Limit", "Reached", "Median / beta", $"Median, {Format.Percent(entry.Case.Confidence, 4)} interval",
                "Equal weights", "By counts", "Common beta", "Fallback", "Deviance test", "Misfit", "Shinozuka's test", "Corrected test"],
            from curve in entry.MainCurves
            where (curve.Key.Placement.Structure, curve.Key.Placement.Site) == (overall.Structure, overall.Site)
            let at = curve.Key
            select (IReadOnlyList<string>)[
                entry.Case.FloorName(at.Placement.Floor), entry.LimitsOf(overall)[at.Limit].Name,
                $"{Format.Count(curve.Fit.Exceedances)} of {Format.Count(curve.Fit.Analyses)}",
                Format.Curve(curve.Fit, size), curve.Fit.PoorlyDetermined ? "" : Format.Interval(curve.Fit, entry.Case.Confidence, size),
                Other(entry.Case.Motions.IsWeighted ? entry.FitOf(at.Placement, at.Limit, Weighting.Equal) : null),
                Other(at.Method == FitMethod.Separate ? null : entry.FitBy(FitMethod.Separate, at.Placement, at.Limit)),
                Other(entry.FitBy(FitMethod.CommonBeta, at.Placement, at.Limit)),
                CheckWords.Fallback(curve.Fit), CheckWords.Deviance(curve.Fit), CheckWords.LargestGap(curve.Fit, entry.Case.Axis.Value),
                CheckWords.Shinozuka(curve.Fit), CheckWords.Corrected(curve.Fit)]).WithoutEmptyColumns();
    }
}
