using SdofSuite.Buildings;
using SdofSuite.Motions;
using SdofSuite.Signals;
using SdofSuite.Sites;

namespace SdofSuite.Studies;

/// <summary>
/// Carries motions from the source to the floors, and remembers each until <see cref="Forget"/>, so that cases, samples
/// and structures with a stage in common share its work. One instance serves one thread.
/// </summary>
/// <param name="clock">Receives the time of each stage.</param>
/// <param name="slabLength">The samples that its arena takes at a time; 0 for a chain that is used once.</param>
internal sealed class MotionChain(StageClock clock, int slabLength = 0)
{
    /// <summary>For a chain that is used many times; 2 MB.</summary>
    public const int SlabLength = 1 << 18;

    private const int MostGenerators = 64;

    private readonly Dictionary<(RegionalModel Region, double Magnitude, double Distance, MotionVariability), MotionGenerator> generators = [];
    private readonly Dictionary<(object Source, long Seed, int Realization), CachedMotion> rocks = [];
    private readonly SampleArena arena = new(slabLength);

    /// <summary>Whether soil is solved in double precision, whatever its tolerance.</summary>
    public bool SoilNeedsDoubles { get; init; }

    /// <summary>The samples of all the motions that it remembers.</summary>
    public long HeldSamples { get; private set; }

    /// <summary>Works on several motions, on a few threads. What a chain has made is forgotten after each, so none of it may be kept.</summary>
    public static void ForEach(int count, int threads, Action<int, MotionChain> work) => Parallel.For(
        0,
        count,
        new ParallelOptions { MaxDegreeOfParallelism = threads },
        () => new MotionChain(new StageClock(), SlabLength),
        (i, _, chain) =>
        {
            work(i, chain);
            chain.Forget();
            return chain;
        },
        _ => { });

    /// <summary>Motions handed out before must not be used afterwards, since their arrays are reused.</summary>
    public void Forget()
    {
        rocks.Clear();
        arena.Reclaim();
        HeldSamples = 0;
    }

    /// <summary><paramref name="scaledTo"/> is ignored unless the case scales its motions.</summary>
    public Excitation Follow(StudyCase entry, MotionId motion, PlacedModel placed, double scaledTo)
    {
        ModelSample sample = entry.Samples[placed.Sample];
        (CachedMotion source, double quiet) = Source(entry.Motions, sample.Region, motion);
        CachedMotion rock = ScaledAt(IntensityLocation.Rock, source, entry, placed, scaledTo);
        CachedMotion unscaledSurface = ThroughSoil(rock, sample.Sites[placed.Site], entry.Motions, motion, quiet);
        CachedMotion surface = ScaledAt(IntensityLocation.Surface, unscaledSurface, entry, placed, scaledTo);
        int floorNumber = entry.Floors[placed.Floor];
        CachedMotion unscaledFloor = floorNumber == 0 ? surface : Floors(surface, sample.Building!, quiet)[floorNumber - 1];
        CachedMotion floor = ScaledAt(IntensityLocation.Floor, unscaledFloor, entry, placed, scaledTo);
        CachedMotion driving = floor;
        if (entry.ModelOf(placed).System.Supports is { } supports)
        {
            // With no building, the floor above moves with the ground.
            CachedMotion above = supports.SpansStorey && sample.Building is { } building ? Floors(surface, building, quiet)[floorNumber] : unscaledFloor;
            double scale = floor.ScaleFactor / unscaledFloor.ScaleFactor;
            Accelerogram Combine() => WallInput.Of(supports, unscaledFloor.Motion, above.Motion, floorNumber == 0, quiet > 0).Scale(scale);
            driving = above.Derive(new MotionStep(supports, scale), () => [After(floor, clock.Time(Stage.Floors, Combine))])[0];
        }

        return new Excitation(rock, surface, floor, WithRestAfter(driving, entry.Motions.Rest));
    }

    /// <summary>As <see cref="Follow"/>, but it leaves out the soil and the building where only the rock is asked for.</summary>
    public CachedMotion At(IntensityLocation location, StudyCase entry, MotionId motion, PlacedModel placed, double scaledTo) =>
        location == IntensityLocation.Rock
            ? ScaledAt(location, Source(entry.Motions, entry.Samples[placed.Sample].Region, motion).Rock, entry, placed, scaledTo)
            : Follow(entry, motion, placed, scaledTo).At(location);

    /// <summary>On the case's axis.</summary>
    public double Intensity(StudyCase entry, MotionId motion, PlacedModel placed, double scaledTo) =>
        entry.Axis.IsTarget ? entry.Motions.Scenarios[motion.Source].TargetPgv!.Value
        : entry.Axis == entry.Scaling?.Axis ? scaledTo
        : entry.IsOnSuiteLevels ? entry.Motions.Records[motion.Source].Level!.Value
        : At(entry.Axis.Location, entry, motion, placed, scaledTo)
            .Measure(entry.Axis.Key, entry.Axis.PeriodFor(entry.PeriodOf(placed.Structure)), entry.Axis.Averaged);

    /// <summary>With the seconds of it that are already at rest.</summary>
    private (CachedMotion Rock, double Quiet) Source(MotionSet motions, RegionalModel? region, MotionId motion)
    {
        MotionGenerator? generator = region is null ? null : GeneratorOf(region, motions.Scenarios[motion.Source], motions.Variability);
        (object, long, int) key = (generator ?? (object)motions.Records[motion.Source].Motion, motions.Seed, motion.Realization);
        if (!rocks.TryGetValue(key, out CachedMotion? cached))
        {
            Accelerogram rock = generator is null
                ? motions.Records[motion.Source].Motion
                : clock.Time(Stage.Motions, () => generator.Generate(motions.Seed, motion.Realization, arena.Rent));
            rocks[key] = cached = Held(rock, 1, null);
        }

        return (cached, generator?.QuietDuration ?? 0);
    }

    private MotionGenerator GeneratorOf(RegionalModel region, Scenario scenario, MotionVariability variability)
    {
        (RegionalModel, double, double, MotionVariability) key = (region, scenario.Magnitude, scenario.Distance, variability);
        if (!generators.TryGetValue(key, out MotionGenerator? generator))
        {
            if (generators.Count == MostGenerators)
            {
                generators.Clear();
            }

            generators[key] = generator = clock.Time(Stage.Motions, () => SharedGenerators.Of(region, scenario.Magnitude, scenario.Distance, variability));
        }

        return generator;
    }

    private CachedMotion ScaledAt(IntensityLocation location, CachedMotion cached, StudyCase entry, PlacedModel placed, double level)
    {
        if (entry.Scaling?.Axis is not { } axis || axis.Location != location)
        {
            return cached;
        }

        double ownPeriod = entry.PeriodOf(placed.Structure);
        var step = new MotionStep(axis.Averaged ?? (object)axis.Key, level, axis.PeriodFor(ownPeriod) ?? 0);
        return cached.Derive(step, () => clock.Time(Stage.Intensity, () =>
        {
            double factor = axis.MeasureAt(ownPeriod).FactorFor(cached.Motion, level);
            return new[] { Held(cached.Motion.Scale(factor), factor, cached.Soil) };
        }))[0];
    }

    private CachedMotion ThroughSoil(CachedMotion rock, StudySite site, MotionSet motions, MotionId motion, double quiet)
    {
        if (site.Column is not { } column)
        {
            return rock;
        }

        return rock.Derive(new MotionStep(site), () =>
        {
            double? depth = motions.IsRecorded ? motions.Records[motion.Source].Depth : null;
            var solver = new SiteSolver(column.Above(depth), site.Options with { Input = motions.Input }) { NeedsDoubles = SoilNeedsDoubles };
            SiteResponse soil = clock.Time(Stage.Site, () => solver.Solve(rock.Motion, quiet, arena.Rent));
            return [Held(soil.Surface, rock.ScaleFactor, soil)];
        })[0];
    }

    /// <summary>A simulated motion ends in a quiet stretch; a record is followed by one, in which the building rings down.</summary>
    private CachedMotion[] Floors(CachedMotion surface, ShearBuilding building, double quiet) =>
        surface.Derive(new MotionStep(building), () => clock.Time(Stage.Floors, () =>
        {
            Accelerogram ground = quiet > 0 ? surface.Motion : surface.Motion.AppendRest(building.RingDownTime());
            return building.FloorMotions(ground, arena.Rent).Select(floor => After(surface, floor)).ToArray();
        }));

    private Accelerogram WithRestAfter(CachedMotion floor, double seconds)
    {
        if (seconds == 0)
        {
            return floor.Motion;
        }

        return floor.Derive(new MotionStep(nameof(WithRestAfter), seconds), () => [After(floor, floor.Motion.AppendRest(seconds))])[0].Motion;
    }

    private CachedMotion After(CachedMotion before, Accelerogram motion) => Held(motion, before.ScaleFactor, before.Soil);

    private CachedMotion Held(Accelerogram motion, double scaleFactor, SiteResponse? soil)
    {
        HeldSamples += motion.Count;
        return new CachedMotion(motion, scaleFactor, soil);
    }
}
