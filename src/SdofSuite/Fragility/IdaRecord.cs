using SdofSuite.Damage;

namespace SdofSuite.Fragility;

/// <summary>One record's incremental analysis, by rising intensity. A null demand is a collapse.</summary>
internal sealed record IdaRecord(string Name, IReadOnlyList<(double Intensity, double? Demand)> Runs)
{
    public bool Collapses => Runs.Any(run => run.Demand is null);

    /// <summary>The lowest intensity that reaches the limit or, censored, the highest that was survived. It is found as in a study.</summary>
    public (double Intensity, bool Censored) CapacityAt(DemandLimit limit)
    {
        (double intensity, bool censored, _) = CapacitySearch.Estimate([.. Runs.Select(run => new IdaPoint(run.Intensity, run.Demand / limit.Value))]);
        return (intensity, censored);
    }

    /// <summary>Whether its weakest run had reached the limit already, so that nothing bounds the capacity from below.</summary>
    public bool StartsPast(DemandLimit limit) => !(Runs[0].Demand < limit.Value);
}

/// <summary>The records of one group of a table; the group is null when the table is not split.</summary>
internal sealed record IdaGroup(string? Group, IReadOnlyList<IdaRecord> Records)
{
    private const int MostStripes = 40;

    /// <summary>The censored lognormal fit to the records' capacities.</summary>
    public NamedFit Fit(DemandLimit limit)
    {
        Observation[] capacities = [.. Records.Select(record => record.CapacityAt(limit))
            .Select((capacity, i) => new Observation(capacity.Intensity, capacity.Censored ? 0 : 1) { Motion = i })];
        FragilityFit fit = Records.Count == 0 ? new FragilityFit { Status = FitStatus.TooFew } : CensoredLognormal.FitIncremental(capacities, Stripes());
        return new NamedFit(Group, limit.Name, fit);
    }

    /// <summary>Intensities that were analysed, at which a capacity between two levels is known to have been reached or not.</summary>
    private IEnumerable<double> Stripes()
    {
        double[] levels = [.. Records.SelectMany(record => record.Runs).Select(run => run.Intensity).Distinct().Order()];
        int stride = (levels.Length - 1) / MostStripes + 1;
        return levels.Where((_, i) => i % stride == 0);
    }
}
