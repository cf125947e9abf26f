using SdofSuite.Damage;

namespace SdofSuite.Fragility;

/// <summary>One record's incremental analysis, by rising intensity. A null demand is a collapse.</summary>
internal sealed record IdaRecord(string Name, IReadOnlyList<(double Intensity, double? Demand)> Runs)
{
    /// <summary>A bracket of this relative width, or less, is as good as a known capacity.</summary>
    private const double NarrowBracket = 1e-3;

    public bool Collapses => Runs.Any(run => run.Demand is null);

    /// <summary>Its table did not mark the collapse, which is inferred from where its runs end.</summary>
    public bool CollapseIsAssumed { get; init; }

    /// <summary>
    /// The lowest intensity that reaches the limit. Between two demands it is interpolated, as in a study. A collapse gives nothing to
    /// interpolate to, so it only brackets the capacity.
    /// </summary>
    public Bracket CapacityAt(DemandLimit limit)
    {
        IdaPoint[] points = [.. Runs.Select(run => new IdaPoint(run.Intensity, run.Demand / limit.Value))];
        (double intensity, bool censored, double width) = CapacitySearch.Estimate(points);
        if (censored)
        {
            return new Bracket(intensity, double.PositiveInfinity);
        }

        IdaPoint first = points.First(point => point.Reaches);
        if (first.Ratio is not null || width <= NarrowBracket)
        {
            return new Bracket(intensity, intensity);
        }

        return new Bracket(points.LastOrDefault(point => point.Intensity < first.Intensity).Intensity, first.Intensity);
    }

    /// <summary>Whether the demand of its weakest run is past the limit already, so that its capacity is extrapolated.</summary>
    public bool StartsPast(DemandLimit limit) => Runs[0].Demand >= limit.Value;
}

/// <summary>The records of one group of a table; the group is null when the table is not split.</summary>
internal sealed record IdaGroup(string? Group, IReadOnlyList<IdaRecord> Records)
{
    private const int MostStripes = 40;

    /// <summary>The maximum-likelihood lognormal curve of the records' capacities.</summary>
    public NamedFit Fit(DemandLimit limit)
    {
        Bracket[] capacities = [.. Records.Select(record => record.CapacityAt(limit))];
        return new NamedFit(Group, limit.Name, capacities.Length == 0 ? new FragilityFit { Status = FitStatus.TooFew } : Fit(capacities));
    }

    private static Observation[] Observations(Bracket[] capacities, Func<Bracket, double> intensityOf) =>
        [.. capacities.Select((capacity, i) => new Observation(intensityOf(capacity), capacity.IsSurvival ? 0 : 1) { Motion = i })];

    private FragilityFit Fit(Bracket[] capacities)
    {
        FragilityFit fit = CensoredLognormal.Fit(new Sample(Observations(capacities, capacity => capacity.Middle)));
        if (fit.Curve is { } ofMiddles && capacities.Any(capacity => capacity is { IsExact: false, IsSurvival: false }))
        {
            // Where the levels are too far apart to show a spread, the curve of the middles stands, and counts as poorly determined.
            fit = BracketedLognormal.Fit(capacities, ofMiddles) is var (curve, logLikelihood)
                ? fit with { Curve = curve, LogLikelihood = logLikelihood }
                : fit with { Evidence = 0 };
        }

        // A record is known to have failed only at the top of its bracket.
        Observation[] known = Observations(capacities, capacity => capacity.IsSurvival ? capacity.Lower : capacity.Upper);
        double[] levels = [.. Records.SelectMany(record => record.Runs).Select(run => run.Intensity).Distinct().Order()];
        int stride = (levels.Length - 1) / MostStripes + 1;
        return fit with
        {
            Range = (levels[0], levels[^1]),
            Observed = CensoredLognormal.KaplanMeier(new Sample(known)),
            Misfit = CensoredLognormal.MisfitAt(levels.Where((_, i) => i % stride == 0), known, fit.Curve),
        };
    }
}
