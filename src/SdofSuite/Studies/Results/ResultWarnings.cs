using MathNet.Numerics.Statistics;
using SdofSuite.Dynamics;
using SdofSuite.Fragility;
using SdofSuite.Motions;
using SdofSuite.Pushover;
using SdofSuite.Signals;
using static System.FormattableString;

namespace SdofSuite.Studies;

/// <summary>What a reviewer must know of a study's analyses and fits before using its curves.</summary>
internal static class ResultWarnings
{
    private const double PgvTolerance = 0.25;
    private const double LargeFactor = 10;

    /// <summary>Of its logarithm, among motions with the total variability.</summary>
    private const double ScatterOfPgv = 0.55;

    public static IReadOnlyList<string> Of(FittedStudy result) =>
    [
        .. PrecisionCheck.Of(result) is { Met: false } check ? [check.Verdict] : (string[])[],
        .. StrongestFirst(result).DistinctBy(entry => (RockOf(entry.Case), entry.Case.Axis.IsTarget)).SelectMany(entry => OfTargets(entry.Data)).Distinct(),
        .. StrongestFirst(result).SelectMany(entry => entry.Case.Sites.Select((site, index) => (entry.Data, Site: site, Index: index)))
            .Where(at => at.Site.Column is not null)
            .DistinctBy(at => (RockOf(at.Data.Case), at.Site))
            .SelectMany(at => OfSite(at.Data, at.Index)).Distinct(),
        .. OfAnalyses(result),
        .. ReachWarnings.Of(result),
        .. OfCurves(result),
        .. BandWarnings.Of(result),
    ];

    /// <summary>The mean over a scenario's realisations and the sampled models.</summary>
    public static double MeanRockPgv(CaseData data, int scenario) => Enumerable.Range(1, data.Case.Motions.Realizations)
        .Average(realization => data.AnalysesUnder(new MotionId(scenario, realization)).Average(analysis => analysis.RockPgv));

    /// <summary>The largest value under each of a scenario's motions.</summary>
    private static IEnumerable<double> PeaksOf(CaseData data, int scenario, Func<Analysis, double> value) =>
        Enumerable.Range(1, data.Case.Motions.Realizations).Select(realization => data.AnalysesUnder(new MotionId(scenario, realization)).Max(value));

    private static double MedianOf(CaseData data, int scenario, Func<Analysis, double> value) => PeaksOf(data, scenario, value).GeometricMean();

    /// <summary>Equal for cases with the same rock motions, whose warnings about those and about a site would only repeat.</summary>
    private static (MotionSet, RegionalModel?, IntensityAxis?, string) RockOf(StudyCase entry) =>
        (entry.Motions, entry.Nominal.Region, entry.Scaling?.Axis, entry.Scaling is { MostFactor: null } given ? string.Join(' ', given.Levels) : "");

    /// <summary>Cases that find their own levels differ only in how far they go, so the one that goes furthest speaks for them all.</summary>
    private static IEnumerable<CaseResult> StrongestFirst(FittedStudy result) =>
        result.Cases.OrderByDescending(entry => entry.Case.Scaling is { MostFactor: not null } found ? found.Levels[^1] : 0);

    private static IEnumerable<string> OfTargets(CaseData data)
    {
        IReadOnlyList<Scenario> scenarios = data.Case.Motions.Scenarios;
        bool scatters = data.Case.Motions.Variability != MotionVariability.None;

        // The median of a few scattered motions can miss by two standard errors without any fault in the scenario.
        double chance = scatters ? Math.Exp(2 * ScatterOfPgv / Math.Sqrt(data.Case.Motions.Realizations)) : 1;
        string[] offTarget = [..
            from scenario in scenarios.Index()
            where data.Case.Scaling is null
            let ratio = (scatters ? MedianOf(data, scenario.Index, analysis => analysis.RockPgv) : MeanRockPgv(data, scenario.Index)) / scenario.Item.TargetPgv
            where ratio < (1 - PgvTolerance) / chance || ratio > (1 + PgvTolerance) * chance
            select Invariant($"M {scenario.Item.Magnitude} at {scenario.Item.Distance / 1000:G6} km gives {ratio:G2} times its target")];
        if (offTarget.Length > 0)
        {
            string examples = string.Join("; ", offTarget.Take(3)) + (offTarget.Length > 3 ? "; ..." : "");
            yield return $"{(scatters ? "Median" : "Mean")} rock PGV is more than 25% from the target "
                + $"in {offTarget.Length} of {scenarios.Count} scenarios ({examples}). "
                + "Motions are not scaled: leave out the distances to have them solved, or use a measured intensity axis.";
        }

        // Among scattered motions a few extreme ones are to be expected.
        IEnumerable<double> peaks = scenarios.Select((_, index) => scatters
            ? MedianOf(data, index, analysis => analysis.RockPga)
            : PeaksOf(data, index, analysis => analysis.RockPga).Max());
        double peak = peaks.DefaultIfEmpty().Max() / Accelerogram.StandardGravity;
        if (peak > Accelerogram.StrongestUsualG)
        {
            string advice = data.Case.Scaling is null
                ? "A point source overstates shaking close to a large earthquake; check the distances."
                : "Check the scaling levels.";
            yield return Invariant($"Rock motions reach {peak:G3} g, which few earthquakes do. {advice}");
        }
    }

    private static IEnumerable<string> OfSite(CaseData data, int index)
    {
        StudySite site = data.Case.Sites[index];

        // Samples and scaling levels that share a soil analysis have the same strain, and count once.
        (MotionId Motion, double Strain, bool Converged, bool Beyond)[] soil = [.. data.SeriesOf(new Placement(0, index, 0))
            .SelectMany(series => series.Analyses.Select(run => (series.Motion, run.SoilStrain, run.SoilConverged, run.SoilBeyondRange))).Distinct()];
        int runs = soil.Length, unconverged = soil.Count(run => !run.Converged), beyond = soil.Count(run => run.Beyond);
        double strain = soil.Max(run => run.Strain);
        if (unconverged > 0)
        {
            yield return $"{site.Name}: the soil iteration did not converge for {unconverged} of {runs} motions; "
                + "their last pass was used. Raise max_iterations.";
        }

        if (beyond > 0)
        {
            yield return Invariant(
                $"{site.Name}: soil strain is beyond the range of the method or its curves for {beyond} of {runs} motions (up to {100 * strain:G3}%).");
        }
    }

    private static IEnumerable<string> OfAnalyses(FittedStudy result)
    {
        OrderedDictionary<(string Subject, string Text), long> counts = [];
        void Count(bool applies, string subject, string text)
        {
            if (applies)
            {
                counts[(subject, text)] = counts.GetValueOrDefault((subject, text)) + 1;
            }
        }

        foreach ((_, Analysis analysis) in result.Store.Rows(result.Study))
        {
            StudyCase entry = result.Study.Cases[analysis.Case];
            PlacedModel placed = entry.PlacedModelAt(analysis.PlacedIndex);
            (string name, EquivalentSystem system) = (entry.Structures[placed.Structure].Name, entry.ModelOf(placed).System);
            bool diverged = analysis.Status == ResponseStatus.Diverged;
            bool untested = analysis.Peak * system.DisplacementShare > system.TestedDisplacement;
            bool keepsToUsualCap = entry.Scaling?.MostFactor <= LargeFactor;
            bool overscaled = analysis.ScaleFactor > LargeFactor && !keepsToUsualCap;
            Count(diverged, name, "analyses diverged, and count as exceeding every limit. Remove analysis.substeps or raise it.");
            Count(untested, name, "analyses went beyond the displacement up to which the model was calibrated.");
            Count(analysis.Intensity <= 0, "", "analyses have an intensity of zero, and are left out of the fits. Choose a measure that every motion has.");
            Count(overscaled, "", "analyses scale their motion by more than 10, which can bias the demand. Use stronger motions.");
        }

        return counts.Select(count => $"{(count.Key.Subject == "" ? "" : $"{count.Key.Subject}: ")}{count.Value} {count.Key.Text}");
    }

    private static IEnumerable<string> OfCurves(FittedStudy result)
    {
        FragilityFit[] fits = [.. result.MainCurves.Select(main => main.Curve.Fit)];
        (Func<FragilityFit, bool> Applies, string Text)[] checks =
        [
            (fit => fit.Status == FitStatus.NoExceedances, "have no exceedances, so there is no curve, only an upper bound on the probability."),
            (fit => fit.Status == FitStatus.AllExceeded, "have only exceedances, so there is no curve, only a lower bound on the probability."),
            (fit => fit is { Curve: null, Status: not (FitStatus.NoExceedances or FitStatus.AllExceeded) }, "define no rising curve; their status says why."),
            (fit => fit.PoorlyDetermined, "are poorly determined: under five analyses lie on one side of the limit, or the slope or the median is "
                + "too uncertain. Only fragility.csv gives their parameters. Add motions, samples or intensities."),
            (fit => fit.Status == FitStatus.Penalized,
                "are penalised fits to data that do not overlap: their beta reflects the spacing of the intensities. Add intensities or motions."),
            (fit => fit.MedianExtrapolated, "have a median outside the analysed intensities. Use them only within that range."),
            (fit => fit.FittedByCounts, "are a fallback to the counts of exceedances, because the study's method gave no curve. "
                + "fragility.csv marks them as fitted_by_counts."),
        ];
        foreach ((Func<FragilityFit, bool> applies, string text) in checks)
        {
            if (fits.Count(applies) is > 0 and int count)
            {
                yield return $"{count} of {fits.Length} fits {text}";
            }
        }

        if (result.MainCurves.Count(main => Crosses(main.Case, main.Curve)) is > 0 and int crossing)
        {
            yield return $"{crossing} of {fits.Length} fits rise above that of a milder limit within the analysed intensities. "
                + "Common-beta curves, where they exist, cannot cross.";
        }

        int rough = result.MainCurves.Sum(main => RoughCapacities(main.Case, main.Curve.Key));
        if (rough > 0)
        {
            yield return $"{rough} capacities are not bracketed within the search's tolerance, and were interpolated between the analyses at hand.";
        }
    }

    /// <summary>A pool of levels is passed over, since its capacities are counted at each level.</summary>
    private static int RoughCapacities(CaseResult entry, CurveKey key)
    {
        if (entry.Case.Design != StudyDesign.Ida || key.Placement.Floor is null)
        {
            return 0;
        }

        Capacity[] capacities = entry.Data.Capacities(key.Placement, entry.LimitsOf(key.Placement)[key.Limit]);
        return capacities.Count(capacity => capacity.Width > 1.001 * entry.Case.SearchTolerance);
    }

    private static bool Crosses(CaseResult entry, CaseCurve severe) =>
        severe.Key.Limit > 0 && entry.Case.Structures[severe.Key.Placement.Structure].SharesOneDemand
        && severe.Fit.Curve is { } upper && entry.FitOf(severe.Key.Placement, severe.Key.Limit - 1).Curve is { } lower
        && new[] { severe.Fit.Range.Lowest, severe.Fit.Range.Highest }.Any(intensity => upper.Probability(intensity) > lower.Probability(intensity) + 0.001);
}
