using SdofSuite.Fragility;
using static System.FormattableString;

namespace SdofSuite.Studies;

/// <summary>How precise a study's medians are against its target, and how many realisations to try next.</summary>
/// <param name="Target">What was asked for.</param>
/// <param name="Realizations">What was run.</param>
/// <param name="Worst">The largest share by which a median's confidence interval reaches above it; null if there is no curve at all.</param>
/// <param name="Short">The curves that miss the target.</param>
/// <param name="WithoutCurve">The limits that have no curve, and so no median to judge.</param>
internal sealed record PrecisionCheck(PrecisionTarget Target, int Realizations, double? Worst, int Short, int WithoutCurve)
{
    public bool Met => Worst is not null && Short == 0;

    /// <summary>Null when the target is met or the cap reached. An interval narrows as the square root of the realisations.</summary>
    public int? NextRealizations => Met || Realizations >= Target.MostRealizations ? null
        : (int)Math.Min(Target.MostRealizations, Math.Ceiling(Realizations * Math.Clamp(1.1 * Math.Pow((Worst ?? 1) / Target.Tolerance, 2), 1.25, 4)));

    public string Verdict
    {
        get
        {
            string target = Invariant($"The target of {100 * Target.Tolerance:G3}% on each median");
            string missed = Invariant($"{target} was not met: the cap of {Realizations} realisations was reached");
            if (Worst is not double worst)
            {
                return $"{missed} with no curve at all.";
            }

            string verdict = Met
                ? Invariant($"{target} was met with {Realizations} realisations; the widest interval reaches {100 * worst:G3}%.")
                : Invariant($"{missed} with {Short} of the curves short of it, the widest at {100 * Math.Min(worst, 99):G4}%.");
            return WithoutCurve > 0 ? $"{verdict} Limits with no curve ({WithoutCurve}) have no median to judge." : verdict;
        }
    }

    public static PrecisionCheck? Of(FittedStudy result)
    {
        if (result.Study.Precision is not { } target)
        {
            return null;
        }

        (FragilityFit Fit, double Confidence)[] fits = [.. result.MainCurves.Select(main => (main.Curve.Fit, main.Case.Case.Confidence))];

        // A poorly determined or penalised curve's own interval cannot be trusted, so it never passes.
        double[] reaches = [..
            from entry in fits
            where entry.Fit.Curve is not null
            let reach = entry.Fit.Curve!.MedianInterval(entry.Confidence)?.Upper / entry.Fit.Curve.Median - 1 ?? 1
            select entry.Fit.PoorlyDetermined || entry.Fit.Status == FitStatus.Penalized ? Math.Max(reach, 2 * target.Tolerance) : reach];
        double? worst = reaches.Length == 0 ? null : reaches.Max();
        int missing = reaches.Count(reach => reach > target.Tolerance);
        return new PrecisionCheck(
            target, result.Study.Cases[0].Motions.Realizations, worst, missing, fits.Length - reaches.Length);
    }
}
