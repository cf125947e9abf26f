namespace SdofSuite.Fragility;

/// <summary>A fit to one group of a table; the group is null when the table is not split.</summary>
internal sealed record NamedFit(string? Group, string Name, FragilityFit Fit, BootstrapCurves? Bootstrap = null);

/// <summary>A demand limit, in the unit of the demands. An infinite one means collapse.</summary>
internal sealed record DemandLimit(string Name, double Value);

/// <summary>One group's cloud, with a fit for each limit.</summary>
internal sealed record NamedCloud(string? Group, CloudModel Model, IReadOnlyList<DemandLimit> Limits, IReadOnlyList<NamedFit> Fits)
{
    /// <summary>That which the fits hold.</summary>
    public double AddedUncertainty { get; init; }

    /// <summary>The model's own, with the added uncertainty.</summary>
    public double Probability(double intensity, DemandLimit limit) =>
        Widening.Probability(level => Model.Probability(level, limit.Value), intensity, AddedUncertainty);
}
