namespace SdofSuite.Loss;

/// <summary>The annual rates that are acceptable: one for every limit state, or one for each of those that are named.</summary>
internal sealed record RateTargets(double? OfEvery, IReadOnlyDictionary<string, double> ByLimit)
{
    public static RateTargets None { get; } = new(null, new Dictionary<string, double>());

    public double? Of(string limit) => ByLimit.TryGetValue(limit, out double target) ? target : OfEvery;
}

/// <summary>The annual rate of one limit state, beside its target.</summary>
internal sealed record LimitRisk(string Limit, RiskEstimate Estimate, double? Target)
{
    /// <summary>Null without a target.</summary>
    public Verdict? Verdict => Target is double target ? Estimate.Against(target) : null;
}

/// <summary>One of the things that an assessment compares, with the risk of each of its limit states from the mildest.</summary>
internal sealed record OptionRisk(string Name, IReadOnlyList<LimitRisk> Limits)
{
    public int DecidingIndex => DecidingAmong(Limits);

    public LimitRisk Deciding => Limits[DecidingIndex];

    /// <summary>The position of the limit that the answer is about: the most severe that has a target, or else the most severe of all.</summary>
    public static int DecidingAmong(IReadOnlyList<LimitRisk> limits) =>
        limits.Index().Where(limit => limit.Item.Target is not null).Select(limit => limit.Index).LastOrDefault(limits.Count - 1);
}
