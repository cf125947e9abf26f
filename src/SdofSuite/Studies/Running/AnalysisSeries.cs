using SdofSuite.Damage;
using SdofSuite.Dynamics;

namespace SdofSuite.Studies;

/// <summary>The analyses of one placed model under one motion: a single one, one at each scaling level, or those of a capacity search.</summary>
internal sealed class AnalysisSeries(StudyCase entry, int caseIndex, MotionId motion, int placedIndex)
{
    /// <summary>Ends a search that cannot close its bracket, such as one for a limit that any motion reaches.</summary>
    private const int MostRunsPerLimit = 25;

    private readonly List<Analysis> done = new(1);
    private int levelsTried;

    public StudyCase Case => entry;

    public MotionId Motion => motion;

    public PlacedModel Placed { get; } = entry.PlacedModelAt(placedIndex);

    /// <summary>By rising intensity.</summary>
    public IEnumerable<Analysis> Analyses => done.Count == 1 ? done : done.OrderBy(analysis => analysis.ScaledTo);

    /// <summary>The intensity to scale the next analysis to, 0 for no scaling, or null when the series is complete. Each call uses up its answer.</summary>
    public double? Next()
    {
        IReadOnlyList<double> levels = entry.Scaling?.Levels ?? [0];
        bool searching = entry.Design == StudyDesign.Ida;
        if (levelsTried < levels.Count && !(searching && done.Exists(analysis => analysis.Status != ResponseStatus.Completed)))
        {
            return levels[levelsTried++];
        }

        IReadOnlyList<LimitState> limits = entry.Structures[Placed.Structure].Limits;
        DemandGauge gauge = entry.ModelOf(Placed).Gauge;
        return !searching || done.Count >= levelsTried + MostRunsPerLimit * limits.Count ? null : limits
            .Select(limit => CapacitySearch.Next([.. done.Select(analysis => analysis.PointOn(gauge, limit))], entry.SearchTolerance))
            .FirstOrDefault(level => level is not null);
    }

    public void Add(double scaledTo, double intensity, Excitation excitation, Response response)
    {
        double share = entry.ModelOf(Placed).System.DisplacementShare;
        bool valid = response.Status != ResponseStatus.Diverged;
        done.Add(new Analysis
        {
            Case = caseIndex,
            PlacedIndex = placedIndex,
            ScaledTo = scaledTo,
            ScaleFactor = excitation.Floor.ScaleFactor,
            Intensity = intensity,
            Status = response.Status,
            Peak = valid ? response.PeakDisplacement / share : 0,
            Residual = valid ? response.ResidualDisplacement / share : 0,
            Energy = valid ? response.HystereticEnergy : 0,
            Steps = response.Steps,
            RockPga = excitation.Rock.Pga,
            RockPgv = excitation.Rock.Measure("pgv", null),
            SurfacePga = excitation.Surface.Pga,
            FloorPga = excitation.Floor.Pga,
            SoilStrain = excitation.Floor.Soil?.PeakStrain ?? 0,
            SoilConverged = excitation.Floor.Soil?.Converged ?? true,
            SoilBeyondRange = excitation.Floor.Soil?.StrainBeyondRange ?? false,
        });
    }
}
