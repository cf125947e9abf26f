using System.Text.Json.Nodes;
using SdofSuite.Fragility.Capacities;
using SdofSuite.IO.Results;

namespace SdofSuite.IO.Fitting;

/// <summary>The fields of fits to capacities, for CSV and JSON.</summary>
internal static class CapacityFields
{
    private static readonly string[] ParameterNames = ["median", "beta_mle", "shape", "rate", "scale", "a", "b", "upper"];

    /// <summary>The curve to use, whose beta holds the added uncertainty.</summary>
    public static FieldList Curve(NamedCapacities set) =>
    [
        .. Identity(set),
        ("median", set.Fit.Curve?.Median),
        ("beta", set.Fit.TotalBeta),
        ("beta_sample", set.Fit.Curve?.Beta),
        ("added_uncertainty", set.Fit.Options.AddedUncertainty),
        .. Intervals(set.Fit),
        .. Lilliefors(set.Fit).Prefixed("lilliefors"),
        ("high_quality", set.Fit.HighQuality),
    ];

    /// <summary>A row for each family, with a column for every family's parameters.</summary>
    public static IEnumerable<FieldList> Distributions(NamedCapacities set) => set.Fit.Ranking.Select(ranked =>
    {
        Dictionary<string, object?> own = Parameters(ranked).ToDictionary();
        FieldList labels = [("name", set.Name), ("group", set.Group), ("family", Names.Of(ranked.Distribution.Family))];
        return new FieldList([.. labels, .. ParameterNames.Select(name => (name, own.GetValueOrDefault(name))), .. Merit(ranked)]);
    });

    public static IEnumerable<FieldList> Positions(NamedCapacities set) =>
        set.Fit.Positions.Select(
            point => new FieldList([("name", set.Name), ("group", set.Group), ("capacity", point.Value), ("probability", point.Probability)]));

    public static FieldList Of(MeanComparison pair, double significance) =>
    [
        ("name", pair.Name),
        ("first", pair.First),
        ("second", pair.Second),
        ("difference", pair.Difference),
        .. Of(pair.Pooled, significance),
        .. Of(pair.Welch, significance).Prefixed("welch"),
    ];

    public static JsonObject ToJson(NamedCapacities set)
    {
        CapacityFit fit = set.Fit;
        RankedDistribution? Ranked(Family family) => fit.Ranking.FirstOrDefault(ranked => ranked.Distribution.Family == family);
        JsonObject? Member(Family family) => Ranked(family) is { } ranked ? new FieldList([.. Parameters(ranked), .. Merit(ranked)]).ToJson() : null;
        FieldList lognormal =
        [
            ("median", fit.Curve?.Median),
            ("ln_median", fit.Intervals?.LnMedian),
            ("beta", fit.Curve?.Beta),
            ("beta_mle", fit.Summary?.Beta * Math.Sqrt(1 - 1.0 / fit.Count) ?? fit.Curve?.Beta),
            ("beta_total", fit.TotalBeta),
            .. Intervals(fit),
            .. Ranked(Family.Lognormal) is { } own ? Merit(own) : [],
        ];
        JsonObject json = Identity(set).ToJson();
        json["lognormal"] = lognormal.ToJson();
        json["gamma"] = Member(Family.Gamma);
        json["weibull"] = Member(Family.Weibull);
        json["beta_distribution"] = Member(Family.Beta);
        json["ranking"] = JsonOutput.List(fit.Ranking, ranked => Names.Of(ranked.Distribution.Family));
        json["lilliefors"] = Lilliefors(fit).ToJson();
        json["high_quality"] = fit.HighQuality;
        json["positions"] = JsonOutput.List(fit.Positions, point => new JsonObject { ["capacity"] = point.Value, ["probability"] = point.Probability });
        return json;
    }

    private static FieldList Identity(NamedCapacities set) =>
        [("name", set.Name), ("group", set.Group), ("status", Names.Of(set.Fit.Status)), ("n", set.Fit.Count), ("censored", set.Fit.Censored)];

    private static FieldList Intervals(CapacityFit fit) =>
    [
        ("confidence", fit.Options.Confidence),
        ("median_lower", fit.Intervals?.Median.Lower),
        ("median_upper", fit.Intervals?.Median.Upper),
        ("beta_lower", fit.Intervals?.Beta.Lower),
        ("beta_upper", fit.Intervals?.Beta.Upper),
    ];

    private static FieldList Lilliefors(CapacityFit fit) =>
        [("d", fit.Lilliefors?.D), ("critical", fit.LillieforsCritical), ("p", fit.Lilliefors?.P), ("rejects", fit.Lilliefors?.Rejects)];

    private static FieldList Parameters(RankedDistribution ranked) => [.. ranked.Distribution.Parameters.Select(each => (each.Name, (object?)each.Value))];

    private static FieldList Merit(RankedDistribution ranked) =>
    [
        ("rank", ranked.Rank),
        ("log_likelihood", ranked.LogLikelihood),
        ("ks_d", ranked.KolmogorovSmirnov?.D),
        ("ks_critical", ranked.KolmogorovSmirnov?.Critical),
        ("ks_p", ranked.KolmogorovSmirnov?.P),
        ("ks_rejects", ranked.KolmogorovSmirnov?.Rejects),
    ];

    private static FieldList Of(StudentTest test, double significance) =>
        [("t", test.T), ("df", test.Freedom), ("p", test.P), ("differs", test.P < significance)];
}
