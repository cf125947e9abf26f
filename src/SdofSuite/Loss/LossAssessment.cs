namespace SdofSuite.Loss;

internal enum HazardIntegration
{
    /// <summary>Exact for a hazard curve that is a power law between its levels.</summary>
    LogLog,

    /// <summary>The engine's sum over the levels, which leaves out every earthquake above the last.</summary>
    Openquake,
}

/// <summary>A site's hazard, how it is integrated, and the span of years for which probabilities are given.</summary>
internal sealed record SiteHazard(HazardCurve Curve, CurveAxis Axis, string Source)
{
    public HazardIntegration Integration { get; init; }

    public double Years { get; init; } = 50;

    /// <summary>With its tails.</summary>
    public ExtendedHazard Extended { get => field ?? ExtendedHazard.Of(Curve.Levels, Curve.AnnualRates); init; }

    /// <summary>Whether it is a code's few points. Those mean nothing without their tails, so <see cref="Curve"/> holds the tails too.</summary>
    public bool IsFromPoints { get; init; }

    public RateTargets Targets { get; init; } = RateTargets.None;
}

/// <summary>An annual rate or loss, with what its inputs cannot vouch for, all per year.</summary>
/// <param name="Value">Over the hazard curve.</param>
/// <param name="Below">An estimate of what is left out below the hazard curve's first level.</param>
/// <param name="Above">The most that can be left out above its last level.</param>
/// <param name="Extrapolated">The part of the value from intensities that the fragility curves do not rest on.</param>
internal sealed record AnnualValue(double Value, double Below, double Above, double Extrapolated);

/// <summary>
/// The rate of reaching each limit, the probability of the worst state in the span of years (no damage first), and the
/// expected annual loss ratio.
/// </summary>
internal sealed record AnnualRisk(IReadOnlyList<AnnualValue> Rates, IReadOnlyList<double> WorstStates, AnnualValue? LossRatio);

/// <summary>The damage and cost at one intensity. No damage is the first of the states.</summary>
internal sealed record MatrixRow(double Intensity, IReadOnlyList<double> Exceedances, IReadOnlyList<double> States, double? MeanCostRatio);

/// <summary>The damage probability matrix of one set of curves, and with a hazard, its <paramref name="Risk"/> over that curve's own range.</summary>
internal sealed record LossAssessment(FragilitySet Set, IReadOnlyList<MatrixRow> Matrix, AnnualRisk? Risk)
{
    /// <summary>The risk with the hazard's tails; null without a hazard.</summary>
    public SetRisk? WithTails { get; private init; }

    /// <summary>Without <paramref name="intensities"/>, the matrix is given at the set's own levels or at round ones.</summary>
    public static LossAssessment Of(FragilitySet set, IReadOnlyList<double>? intensities, SiteHazard? hazard) => new(
        set,
        [.. (intensities ?? UsualLevels(set)).Select(level => new MatrixRow(level, set.Exceedances(level), set.States(level), set.MeanCostRatio(level)))],
        hazard is null ? null : RiskOf(set, hazard))
    {
        WithTails = hazard is null ? null : SetRisk.Of(set, hazard),
    };

    private static AnnualRisk RiskOf(FragilitySet set, SiteHazard hazard)
    {
        HazardCurve curve = hazard.IsFromPoints ? hazard.Extended.Curve(SetRisk.LowestOf(set)) : hazard.Curve;
        bool atLevels = hazard.Integration == HazardIntegration.Openquake;

        // Each limit's exceedance, and last the cost.
        double[] Consequences(double intensity) => [.. set.Exceedances(intensity), set.MeanCostRatio(intensity) ?? 0];
        (Occurrence Lump, double[] Values)[] Evaluate(IEnumerable<Occurrence> lumps) => [.. lumps.Select(lump => (lump, Consequences(lump.Intensity)))];
        (Occurrence Lump, double[] Values)[] within = Evaluate(atLevels ? curve.OccurrencesAtLevels() : curve.Occurrences(set.Corners));
        (Occurrence Lump, double[] Values)[] below = Evaluate(curve.OccurrencesBelow(set.Corners));
        double[] atTop = Consequences(curve.Levels[^1]);
        (double lowest, double highest) = set.Supported ?? (0, double.PositiveInfinity);

        AnnualValue Total(int index, double worst) => new(
            within.Sum(part => part.Lump.Rate * part.Values[index]),
            below.Sum(part => part.Lump.Rate * part.Values[index]),
            curve.AnnualRates[^1] * Math.Max(0, worst - (atLevels ? 0 : atTop[index])),
            within.Where(part => part.Lump.Intensity < lowest || part.Lump.Intensity > highest).Sum(part => part.Lump.Rate * part.Values[index]));

        AnnualValue[] rates = [.. set.Limits.Select((_, index) => Total(index, 1))];
        return new AnnualRisk(
            rates,
            DamageMatrix.StateProbabilities([.. rates.Select(rate => Poisson.Probability(rate.Value, hazard.Years))]),
            set.CostRatios is { } ratios ? Total(set.Limits.Count, ratios.Max()) : null);
    }

    /// <summary>Five even steps over a supported range; otherwise 1, 2, 5, 10, ... in the unit that people read.</summary>
    private static IEnumerable<double> UsualLevels(FragilitySet set)
    {
        if (set.Levels.Length > 0 || !set.Limits.Any(limit => limit.HasCurve))
        {
            return set.Levels;
        }

        (double lowest, double highest) = set.Span;
        if (set.Supported is not null && set.Held is null)
        {
            return Enumerable.Range(0, 5).Select(step => lowest + (highest - lowest) * step / 4).Distinct();
        }

        double size = set.Axis.Display.Size;
        int firstDecade = (int)Math.Floor(Math.Log10(lowest / size)), lastDecade = (int)Math.Ceiling(Math.Log10(highest / size));
        return Enumerable.Range(firstDecade, lastDecade - firstDecade + 1)
            .SelectMany(decade => ((double[])[1, 2, 5]).Select(digit => digit * Math.Pow(10, decade) * size))
            .Where(level => level >= lowest / 1.6 && level <= highest * 1.6 && !(level > set.Held?.Highest));
    }
}
