using System.Collections.ObjectModel;
using SdofSuite.Fragility;
using SdofSuite.Numerics;

namespace SdofSuite.Loss;

/// <summary>A limit state with a lognormal curve, with tabulated probabilities, or with neither and a status that says why.</summary>
internal sealed record LimitCurve(string Name)
{
    public FragilityCurve? Lognormal { get; init; }

    /// <summary>Probabilities of exceedance at the levels of its set.</summary>
    public double[]? Tabulated { get; init; }

    /// <summary>As the source gives it, such as no_exceedances; empty if there is nothing to say.</summary>
    public string Status { get; init; } = "";

    public bool PoorlyDetermined { get; init; }

    /// <summary>The curve less the observed share where they differ most, if its fit found that to be a large misfit.</summary>
    public double? MisfitGap { get; init; }

    /// <summary>False where its table shows that a fit gave no curve that its data accept, or does not show that they do.</summary>
    public bool IsSound { get; init; } = true;

    /// <summary>Its annual rate as its study finds it, with the analyses at hand; null for a curve that is integrated as it is.</summary>
    public Func<ExtendedHazard, RiskEstimate>? RateInStudy { get; init; }

    /// <summary>Of repair, over the replacement cost.</summary>
    public double? CostRatio { get; init; }

    /// <summary>pelicun's shares of the exclusive damage states within this limit state.</summary>
    public IReadOnlyList<double> StateWeights { get; init; } = [];

    /// <summary>Fields of its file that only an export to the same format needs.</summary>
    public IReadOnlyDictionary<string, string> Attributes { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    public bool HasCurve => Lognormal is not null || Tabulated is not null;

    /// <summary>The status in words.</summary>
    public string Remark => PoorlyDetermined ? "poorly determined" : Status.Replace('_', ' ');
}

/// <summary>The limit states of one structure or component, mildest first, on one axis.</summary>
internal sealed record FragilitySet(string Name, CurveAxis Axis, IReadOnlyList<LimitCurve> Limits)
{
    /// <summary>Where it came from, for people to read.</summary>
    public required string Source { get; init; }

    /// <summary>What a user can pick it by: name, wall, site, level or case.</summary>
    public IReadOnlyDictionary<string, string> Labels { get; init; } = new Dictionary<string, string>();

    /// <summary>Fields of its file that only an export to the same format needs.</summary>
    public IReadOnlyDictionary<string, string> Attributes { get; init; } = new Dictionary<string, string>();

    /// <summary>The rising intensities of tabulated curves, which fall in a straight line to zero at <see cref="NoDamageBelow"/>.</summary>
    public double[] Levels { get; init; } = [];

    public double NoDamageBelow { get; init; }

    /// <summary>Outside this range the curves keep their end values, as NRML's minIML and maxIML ask.</summary>
    public (double Lowest, double Highest)? Held { get; init; }

    /// <summary>The intensities that the curves rest on, where the source says.</summary>
    public (double Lowest, double Highest)? Supported { get; init; }

    /// <summary>Of the intervals of its fitted curves.</summary>
    public double Confidence { get; init; } = 0.9;

    public double? ReplacementCost { get; init; }

    public bool IsComplete => Limits.All(limit => limit.HasCurve);

    /// <summary>Null unless every state has one.</summary>
    public double[]? CostRatios => Limits.All(limit => limit.CostRatio is not null) ? [.. Limits.Select(limit => limit.CostRatio!.Value)] : null;

    /// <summary>The intensities at which the curves jump or turn.</summary>
    public double[] Corners => [NoDamageBelow, .. Levels, Held?.Lowest ?? 0, Held?.Highest ?? 0, Supported?.Lowest ?? 0, Supported?.Highest ?? 0];

    /// <summary>The intensities worth showing: those that the curves rest on, or else where they rise.</summary>
    public (double Lowest, double Highest) Span => Levels.Length > 0 ? (Levels[0], Levels[^1]) : Supported ?? Reach(1.5, 1.5) ?? (0, 1);

    /// <summary>From some dispersions below the lowest median to some above the highest; null without a lognormal curve.</summary>
    public (double Lowest, double Highest)? Reach(double below, double above) =>
        Limits.Select(limit => limit.Lognormal).OfType<FragilityCurve>().ToArray() is [_, ..] curves
            ? (curves.Min(curve => curve.Median * Math.Exp(-below * curve.Beta)), curves.Max(curve => curve.Median * Math.Exp(above * curve.Beta)))
            : null;

    /// <summary>Each curve's own value, which is zero where there is no curve. The curves may cross.</summary>
    public double[] Curves(double intensity) => [.. Limits.Select(limit => intensity < NoDamageBelow ? 0 : ValueOf(limit, intensity))];

    /// <summary>Never rising with severity.</summary>
    public double[] Exceedances(double intensity) => DamageMatrix.Ordered([.. Curves(intensity).Select(value => Math.Min(1, value))]);

    /// <summary>No damage first. A published row that sums to just over 1 keeps its printed values.</summary>
    public double[] States(double intensity)
    {
        double[] curves = Curves(intensity);
        double total = Math.Max(1, curves.Max());
        return [.. DamageMatrix.StateProbabilities([.. curves.Select(value => value / total)]).Select(share => Math.Min(1, share * total))];
    }

    /// <summary>Null without cost ratios. A lower bound if a limit state has no curve.</summary>
    public double? MeanCostRatio(double intensity) => CostRatios is { } ratios ? DamageMatrix.MeanCostRatio(States(intensity), ratios) : null;

    /// <summary>Whether a curve anywhere lies more than 0.001 below a more severe one.</summary>
    public bool CurvesCross()
    {
        const double Notable = 0.001;
        LimitCurve[] curves = [.. Limits.Where(limit => limit.HasCurve)];
        if (curves.Length < 2)
        {
            return false;
        }

        foreach (double intensity in Reach(3, 3) is var (lowest, highest) ? Interpolation.LogSpaced(lowest, highest, 300) : Levels)
        {
            double lowestSoFar = 1;
            for (int i = 0; i < curves.Length && intensity >= NoDamageBelow; i++)
            {
                double value = Math.Min(1, ValueOf(curves[i], intensity));
                if (value > lowestSoFar + Notable)
                {
                    return true;
                }

                lowestSoFar = Math.Min(lowestSoFar, value);
            }
        }

        return false;
    }

    private double ValueOf(LimitCurve limit, double intensity) => limit switch
    {
        { Lognormal: { } curve } => curve.Probability(Held is var (lowest, highest) ? Math.Clamp(intensity, lowest, highest) : intensity),
        { Tabulated: { } values } when intensity < Levels[0] => values[0] * (intensity - NoDamageBelow) / (Levels[0] - NoDamageBelow),
        { Tabulated: { } values } => Interpolation.Clamped(Levels, values, intensity),
        _ => 0,
    };
}
