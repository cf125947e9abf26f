using SdofSuite.Fragility;
using static System.FormattableString;

namespace SdofSuite.Studies;

/// <summary>Where a study's confidence bands cannot be taken as they stand. Each kind of doubt is raised once, however many curves share it.</summary>
internal static class BandWarnings
{
    private const int MostNamed = 3;
    private const int FewDraws = 8;

    public static IEnumerable<string> Of(FittedStudy result) => [.. OfMisfits(result), .. OfFallbacks(result), .. OfDraws(result)];

    private static IEnumerable<string> OfMisfits(FittedStudy result)
    {
        (CaseResult Case, CaseCurve Curve)[] tested = [.. result.MainCurves.Where(main => main.Curve.Fit.Misfit is not null)];
        string[] misfits = [..
            from main in tested
            let misfit = main.Curve.Fit.Misfit
            where misfit.IsLarge
            orderby Math.Abs(misfit.Largest!.Size) descending
            select $"For {NameOf(main.Case, main.Curve.Key)}, {misfit.Describe(intensity => IntensityText(main.Case.Case.Axis, intensity))}."];
        if (misfits.Length > 0)
        {
            string which = misfits.Length > MostNamed ? $" These are the worst {MostNamed}, and fragility.csv has every misfit_gap." : "";
            yield return $"{misfits.Length} of the {tested.Length} curves that can be tested miss their data by {Misfit.LargePoints} percentage points "
                + $"or more, and the deviance test rejects them. {string.Join(' ', misfits.Take(MostNamed))}{which} "
                + "A band covers sampling error, and not this misfit. Compare the curves with the observed shares before using them.";
        }
    }

    private static IEnumerable<string> OfFallbacks(FittedStudy result)
    {
        FragilityFit[] fits = [.. result.MainCurves.Select(main => main.Curve.Fit)];
        return from fit in fits
               where fit.Fallback is not null
               group fit by fit.Fallback!.Value into alike
               orderby alike.Key
               select $"{alike.Count()} of {fits.Length} fits have a fallback band, because {alike.Key.Cause()}. {Fallbacks.Consequence} "
                   + "fragility.csv marks them in covariance_fallback.";
    }

    private static IEnumerable<string> OfDraws(FittedStudy result)
    {
        int? fewest = result.Study.Cases.Min(entry => entry.Samples.Count / entry.Sampling?.ModelsPerDraw);
        if (fewest < FewDraws)
        {
            yield return $"With uncertainty.samples = {fewest}, the part of the confidence bands that comes from sampling the models is "
                + $"{(fewest == 1 ? "missing" : "rough")}. Use {FewDraws} or more.";
        }
    }

    private static string NameOf(CaseResult entry, CurveKey key)
    {
        (StudyCase at, Placement placement) = (entry.Case, key.Placement);
        string level = at.Nominal.Building is null ? "" : placement.Floor is int index ? $", level {at.Floors[index]}" : ", all levels";
        string name = $"'{entry.LimitsOf(placement)[key.Limit].Name}' of {at.StructureAndSite(placement)}{level}";
        return at.Name == "" ? name : $"{name} ({at.Name})";
    }

    private static string IntensityText(IntensityAxis axis, double intensity)
    {
        (string unit, double size) = axis.AnyMeasure.DisplayUnit;
        return Invariant($"{intensity / size:G4} {unit}").TrimEnd();
    }
}
