using SdofSuite.Damage;
using SdofSuite.Dynamics;
using SdofSuite.Pushover;

namespace SdofSuite.Studies;

/// <summary>How analyses are chosen and turned into curves.</summary>
internal enum StudyDesign
{
    /// <summary>Maximum likelihood on which analyses reached each limit.</summary>
    Counts,

    /// <summary>A lognormal demand at each intensity level.</summary>
    StripeLognormal,

    /// <summary>Regression of demand on intensity, with collapse.</summary>
    Cloud,

    /// <summary>Incremental dynamic analysis: a search for each record's capacity.</summary>
    Ida,
}

/// <summary>A wall, building or bare oscillator, with its limit states from the mildest.</summary>
internal sealed record StudyStructure(string Name, string Description, IReadOnlyList<LimitState> Limits, ParkAng Damage)
{
    /// <summary>A whole building, as against a part of one or a bare model.</summary>
    public bool IsBuilding { get; init; }

    /// <summary>
    /// The nominal wall with its initial stiffness multiplied, and its strength and its overturning displacement as they were.
    /// Null, or a function that gives null, where its keys cannot say that.
    /// </summary>
    public Func<double, EquivalentSystem?>? WithStiffness { get; init; }

    /// <summary>Whether reaching a limit means having reached all before it, as it does when they are sharp and on one demand.</summary>
    public bool LimitsAreNested => SharesOneDemand && Limits.All(limit => limit.Beta == 0);

    public bool SharesOneDemand => Limits.All(limit => limit.Demand == Limits[0].Demand);
}

/// <summary>One sampled structure at one site and floor; each is a position in the case's lists.</summary>
internal readonly record struct PlacedModel(int Site, int Floor, int Structure, int Sample);

/// <summary>Every combination of motion, scaling level, site, floor, structure and sample, and how to fit curves to them.</summary>
internal sealed record StudyCase
{
    /// <summary>A capacity search usually needs about this many runs for each limit, beyond the levels.</summary>
    private const int RunsPerSearch = 3;

    /// <summary>Empty unless the study is a sweep.</summary>
    public string Name { get; init; } = "";

    /// <summary>One for each of the study's parameters.</summary>
    public IReadOnlyList<SweepValue> Values { get; init; } = [];

    public required MotionSet Motions { get; init; }

    public required Scaling? Scaling { get; init; }

    /// <summary>Where the structures stand, rising: 0 is the ground and the number of storeys is the roof.</summary>
    public required IReadOnlyList<int> Floors { get; init; }

    public required IReadOnlyList<StudyStructure> Structures { get; init; }

    /// <summary>With every uncertain input at its median.</summary>
    public required ModelSample Nominal { get; init; }

    /// <summary>The models analysed; only the nominal one when nothing is uncertain.</summary>
    public required IReadOnlyList<ModelSample> Samples { get; init; }

    public required Sampling? Sampling { get; init; }

    public required NewmarkOptions Integration { get; init; }

    public required IntensityAxis Axis { get; init; }

    public required StudyDesign Design { get; init; }

    /// <summary>The relative width to which a search brackets a capacity.</summary>
    public required double SearchTolerance { get; init; }

    public required double Confidence { get; init; }

    /// <summary>Null if the study asks for no annual rates.</summary>
    public StudyHazard? Hazard { get; init; }

    /// <summary>A dispersion that the analyses do not hold, added to every curve's beta as a root sum of squares.</summary>
    public double AddedUncertainty { get; init; }

    public IReadOnlyList<StudySite> Sites => Nominal.Sites;

    public int PlacedModelCount => Sites.Count * Floors.Count * Structures.Count * Samples.Count;

    public long AnalysesPerMotion => (long)Sites.Count * Floors.Count * Samples.Count
        * Structures.Sum(structure => (Scaling?.Levels.Count ?? 1) + (Design == StudyDesign.Ida ? RunsPerSearch * structure.Limits.Count : 0));

    /// <summary>The intensities that the analyses share, rising; empty where each has its own.</summary>
    public IReadOnlyList<double> Stripes => Axis.IsTarget ? Motions.Targets
        : Axis == Scaling?.Axis ? Scaling.Levels
        : IsOnSuiteLevels ? [.. Motions.Records.Select(record => record.Level!.Value).Distinct().Order()]
        : [];

    /// <summary>Whether the curves are on the measure in which each selected suite's motions are alike.</summary>
    public bool IsOnSuiteLevels => Scaling is null && Axis with { AsRecorded = false } == Motions.LevelAxis;

    /// <summary>The nominal one, so that an intensity does not depend on the sample.</summary>
    public double PeriodOf(int structure) => Nominal.Structures[structure].System.Oscillator.Period;

    /// <summary>The draw of the uncertain inputs that a sample belongs to. For Sobol indices, one draw has several samples.</summary>
    public int DrawOf(int sample) => sample / (Sampling?.ModelsPerDraw ?? 1);

    public StructureModel ModelOf(PlacedModel placed) => Samples[placed.Sample].Structures[placed.Structure];

    public int IndexOf(PlacedModel placed) =>
        ((placed.Site * Floors.Count + placed.Floor) * Structures.Count + placed.Structure) * Samples.Count + placed.Sample;

    public PlacedModel PlacedModelAt(int index)
    {
        (index, int sample) = Math.DivRem(index, Samples.Count);
        (index, int structure) = Math.DivRem(index, Structures.Count);
        (int site, int floor) = Math.DivRem(index, Floors.Count);
        return new PlacedModel(site, floor, structure, sample);
    }
}
