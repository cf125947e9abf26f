using SdofSuite.Fragility;
using SdofSuite.Fragility.Capacities;
using static SdofSuite.Reports.Fitting.FitWords;

namespace SdofSuite.Reports.Fitting;

/// <summary>The tables and warnings of fits to capacities, or to their summaries.</summary>
internal static class CapacityReport
{
    private const int FewSpecimens = 5;

    public static FitReport Of(string title, string axisLabel, IReadOnlyList<NamedCapacities> sets, IReadOnlyList<MeanComparison> pairs)
    {
        CapacityOptions options = sets[0].Fit.Options;
        return new FitReport(title, [Curves(axisLabel, sets, options), Families(sets), Comparisons(pairs, options)], new CapacityFigures(axisLabel).Of(sets));
    }

    public static IEnumerable<string> Warnings(IEnumerable<NamedCapacities> sets) => FitWarnings.Summarized(sets, NameOf, set =>
    [
        set.Fit.Curve is null ? $"there is no curve: {StatusOf(set.Fit)}." : null,
        set.Fit.Curve is not null && set.Fit.Count - set.Fit.Censored < FewSpecimens
            ? $"the curve rests on only {set.Fit.Count - set.Fit.Censored} values."
            : null,
        set.Fit is { Curve: not null, Censored: > 0 }
            ? $"{set.Fit.Censored} of {set.Fit.Count} values are censored, so beta is the maximum-likelihood one, "
                + "and the tests of fit and the t-tests do not apply."
            : null,
        set.Fit.CensoredGap is { } gap
            ? $"the curve is {gap.Describe(value => Number(value))}, which chance does not explain. Its intervals do not cover that misfit."
            : null,
        set.Fit.Outlier is double outlier
            ? $"the value {Number(outlier)} lies far from the others. It was kept; check it for a slip of the decimal point or the unit."
            : null,
        set.Fit.Lilliefors is { Rejects: true }
            ? $"Lilliefors's test rejects the lognormal shape at {Percent(set.Fit.Options.Significance)}. Compare the curve with the data."
            : null,
    ]);

    public static string NameOf(Family family) => family == Family.Weibull ? "Weibull" : family.ToString().ToLowerInvariant();

    private static string NameOf(NamedCapacities set) => FitReport.Join(set.Group, set.Name);

    private static string StatusOf(CapacityFit fit) => fit.Status switch
    {
        FitStatus.NoExceedances => "all censored",
        FitStatus.SingleIntensity => "all values equal",
        _ => Format.Status(fit.Status),
    };

    private static string Verdict(GapTest? test) => test is null ? "" : test.Rejects ? "rejects" : "passes";

    private static FitSection Curves(string axisLabel, IReadOnlyList<NamedCapacities> sets, CapacityOptions options) => new(
        "Lognormal curves",
        $"P = Φ(ln(demand / median) / beta), with the median in the unit of {axisLabel}. Beta has the divisor n - 1, "
            + "and the intervals are from Student's t and chi-square; with censored values they are from the likelihood. "
            + (options.AddedUncertainty > 0 ? $"Total beta is √(beta² + {Number(options.AddedUncertainty)}²). " : "")
            + $"Lilliefors's test is at {Percent(options.Significance)}. "
            + "A curve is of high quality if it passes that test at 5% and its beta is below 0.6 (Gulec et al. 2009).",
        [
            "Group", "Curve", "Status", "n", "Censored", "Median", "Beta", "Total beta", $"Median, {Percent(options.Confidence)}",
            $"Beta, {Percent(options.Confidence)}",
            "D", "Critical D", "p", "Lilliefors", "High quality",
        ],
        [.. sets.Select(set => RowOf(set, set.Fit))]);

    private static string[] RowOf(NamedCapacities set, CapacityFit fit) =>
    [
        set.Group ?? "", set.Name, StatusOf(fit), Format.Count(fit.Count), fit.Censored == 0 ? "" : Format.Count(fit.Censored),
        fit.Curve is null ? "no curve" : Number(fit.Curve.Median), Fixed(fit.Curve?.Beta), fit.Options.AddedUncertainty > 0 ? Fixed(fit.TotalBeta) : "",
        Interval(fit.Intervals?.Median), Interval(fit.Intervals?.Beta), Fixed(fit.Lilliefors?.D), Fixed(fit.LillieforsCritical), P(fit.Lilliefors?.P),
        Verdict(fit.Lilliefors), fit.HighQuality switch { true => "yes", false => "no", null => "" },
    ];

    private static FitSection Families(IReadOnlyList<NamedCapacities> sets) => new(
        "Distributions by likelihood",
        "Each has two parameters, fitted by maximum likelihood. Log-likelihoods within about 2 of each other do not tell the families apart. "
            + "The Kolmogorov-Smirnov test assumes known parameters, so it flatters a fitted distribution.",
        ["Group", "Curve", "Rank", "Family", "Parameters", "Log-likelihood", "D", "Critical D", "p", "K-S test"],
        [..
            from set in sets
            from ranked in set.Fit.Ranking
            let test = ranked.KolmogorovSmirnov
            select new[]
            {
                set.Group ?? "", set.Name, Format.Count(ranked.Rank), NameOf(ranked.Distribution.Family),
                string.Join(", ", ranked.Distribution.Parameters.Select(parameter => $"{parameter.Name} {Number(parameter.Value)}")),
                Fixed(ranked.LogLikelihood, 2), Fixed(test?.D), Fixed(test?.Critical), P(test?.P), Verdict(test),
            }]);

    private static FitSection Comparisons(IReadOnlyList<MeanComparison> pairs, CapacityOptions options)
    {
        string Decision(StudentTest test) => test.P < options.Significance ? "differ" : "not shown";
        return new FitSection(
            "Differences between groups",
            $"Two-sided t-tests at {Percent(options.Significance)} on the mean ln capacity, first less second. "
                + "The pooled test assumes equal betas, and Welch's does not. "
                + "Each p is for its own pair: among many pairs, some will differ by chance.",
            ["Curve", "First", "Second", "Difference", "t", "df", "p", "Pooled test", "Welch's t", "df", "p", "Welch's test"],
            [.. pairs.Select(pair => new[]
            {
                pair.Name, pair.First, pair.Second, Fixed(pair.Difference), Fixed(pair.Pooled.T, 2),
                Fixed(pair.Pooled.Freedom, 0), P(pair.Pooled.P), Decision(pair.Pooled),
                Fixed(pair.Welch.T, 2), Fixed(pair.Welch.Freedom, 1), P(pair.Welch.P), Decision(pair.Welch),
            })]);
    }
}
