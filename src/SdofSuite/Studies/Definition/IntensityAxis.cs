using SdofSuite.Intensity;
using SdofSuite.Loss;

namespace SdofSuite.Studies;

internal enum IntensityLocation
{
    Rock,
    Surface,
    Floor,
}

/// <summary>An intensity measure at one place in the chain. A spectral one without a <paramref name="Period"/> takes each structure's own.</summary>
internal sealed record IntensityAxis(string Key, IntensityLocation Location, double? Period)
{
    /// <summary>Not a measure of the motion, but the level that its scenario stands for.</summary>
    public const string TargetPgv = "target_pgv";

    /// <summary>Of avg_sa; null for the usual periods.</summary>
    public AveragedPeriods? Averaged { get; init; }

    /// <inheritdoc cref="CurveAxis.HoldsScatter"/>
    public bool HoldsScatter { get; init; }

    /// <summary>Taken on records that pass through no soil column, whose ground may be anything. See <see cref="ShownName"/>.</summary>
    public bool AsRecorded { get; init; }

    public bool IsTarget => Key == TargetPgv;

    public bool UsesOwnPeriod => !IsTarget && Period is null && IntensityMeasure.NeedsPeriod(Key) && Averaged is not { Band: null };

    /// <summary>For its units, which do not depend on the period.</summary>
    public IntensityMeasure AnyMeasure => MeasureAt(1);

    /// <summary>A table of curves carries the whole definition of its axis in this text.</summary>
    public string Name => MeasureName + CurveAxis.Qualifiers(Averaged, HoldsScatter);

    /// <summary>For people, where <see cref="Name"/> is for tables and JSON.</summary>
    public string ShownName => AsRecorded ? CurveAxis.OfRecords(Name) : Name;

    private string MeasureName => IsTarget ? "Target rock PGV"
        : UsesOwnPeriod ? $"{Location} {AnyMeasure.Label.Split('(')[0].TrimEnd()} at the structure's period"
        : $"{Location} {AnyMeasure.Label}";

    public double? PeriodFor(double ownPeriod) => UsesOwnPeriod ? ownPeriod : Period;

    public IntensityMeasure MeasureAt(double ownPeriod) => IntensityMeasure.Of(IsTarget ? "pgv" : Key, PeriodFor(ownPeriod), Averaged);
}

/// <summary>Every motion is scaled, at the axis's place in the chain, to each of the rising <paramref name="Levels"/>.</summary>
internal sealed record Scaling(IntensityAxis Axis, IReadOnlyList<double> Levels)
{
    /// <summary>The cap on scaling the median motion, where <see cref="AutoLevels"/> finds the levels; null where the study gives them.</summary>
    public double? MostFactor { get; init; }
}
