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
    private const int MostGenerators = 64;

    private readonly Dictionary<(RegionalModel Region, double Magnitude, double Distance), MotionGenerator> generators = [];
    private readonly Dictionary<(object Source, long Seed, int Realization), ChainLink> rocks = [];
    private readonly SampleArena arena = new(slabLength);

    /// <summary>The samples of all the motions that it remembers.</summary>
    public long HeldSamples { get; private set; }

    /// <summary>Motions handed out before must not be used afterwards, since their arrays are reused.</summary>
    public void Forget()
    {
        rocks.Clear();
        arena.Reclaim();
        HeldSamples = 0;
    }

    /// <summary><paramref name="scaledTo"/> is ignored unless the case scales its motions.</summary>
    public Excitation Follow(StudyCase entry, MotionId motion, Slot slot, double scaledTo)
    {
        ModelSample sample = entry.Samples[slot.Sample];
        (ChainLink source, double quiet) = Source(entry.Motions, sample.Region, motion);
        ChainLink rock = ScaledAt(IntensityLocation.Rock, source, entry, slot, scaledTo);
        ChainLink unscaledSurface = ThroughSoil(rock, sample.Sites[slot.Site], entry.Motions, motion, quiet);
        ChainLink surface = ScaledAt(IntensityLocation.Surface, unscaledSurface, entry, slot, scaledTo);
        int level = entry.Levels[slot.Level];
        ChainLink floor = ScaledAt(IntensityLocation.Floor, level == 0 ? surface : Floors(surface, sample.Building!, quiet)[level - 1], entry, slot, scaledTo);
        double rest = entry.Motions.Rest;
        Accelerogram rested = rest == 0 ? floor.Motion : floor.Through(this, rest, 0, () => [After(floor, floor.Motion.AppendRest(rest))])[0].Motion;
        return new Excitation(rock, surface, floor, rested);
    }

    /// <summary>As <see cref="Follow"/>, but it leaves out the soil and the building where only the rock is asked for.</summary>
    public ChainLink At(IntensityLocation location, StudyCase entry, MotionId motion, Slot slot, double scaledTo) => location == IntensityLocation.Rock
        ? ScaledAt(location, Source(entry.Motions, entry.Samples[slot.Sample].Region, motion).Link, entry, slot, scaledTo)
        : Follow(entry, motion, slot, scaledTo).At(location);

    /// <summary>On the case's axis.</summary>
    public double Intensity(StudyCase entry, MotionId motion, Slot slot, double scaledTo) =>
        entry.Axis.IsTarget ? entry.Motions.Scenarios[motion.Source].TargetPgv!.Value
        : entry.Axis == entry.Scaling?.Axis ? scaledTo
        : At(entry.Axis.Location, entry, motion, slot, scaledTo).Measure(entry.Axis.Key, entry.Axis.PeriodFor(entry.PeriodOf(slot.Structure)));

    /// <summary>With the seconds of it that are already at rest.</summary>
    private (ChainLink Link, double Quiet) Source(MotionSet motions, RegionalModel? region, MotionId motion)
    {
        MotionGenerator? generator = region is null ? null : GeneratorOf(region, motions.Scenarios[motion.Source]);
        (object, long, int) key = (generator ?? (object)motions.Records[motion.Source].Motion, motions.Seed, motion.Realization);
        if (!rocks.TryGetValue(key, out ChainLink? link))
        {
            Accelerogram rock = generator is null
                ? motions.Records[motion.Source].Motion
                : clock.Time(Stage.Motions, () => generator.Generate(motions.Seed, motion.Realization, arena.Rent));
            rocks[key] = link = Held(rock, 1, null);
        }

        return (link, generator?.QuietDuration ?? 0);
    }

    private MotionGenerator GeneratorOf(RegionalModel region, Scenario scenario)
    {
        (RegionalModel, double, double) key = (region, scenario.Magnitude, scenario.Distance);
        if (!generators.TryGetValue(key, out MotionGenerator? generator))
        {
            if (generators.Count == MostGenerators)
            {
                generators.Clear();
            }

            generators[key] = generator = clock.Time(Stage.Motions, () => new MotionGenerator(region, scenario.Magnitude, scenario.Distance));
        }

        return generator;
    }

    private ChainLink ScaledAt(IntensityLocation location, ChainLink link, StudyCase entry, Slot slot, double level)
    {
        if (entry.Scaling?.Axis is not { } axis || axis.Location != location)
        {
            return link;
        }

        double ownPeriod = entry.PeriodOf(slot.Structure);
        return link.Through(axis.Key, axis.PeriodFor(ownPeriod) ?? 0, level, () => clock.Time(Stage.Intensity, () =>
        {
            double factor = axis.MeasureAt(ownPeriod).FactorFor(link.Motion, level);
            return new[] { Held(link.Motion.Scale(factor), factor, link.Soil) };
        }))[0];
    }

    private ChainLink ThroughSoil(ChainLink rock, StudySite site, MotionSet motions, MotionId motion, double quiet)
    {
        if (site.Column is not { } column)
        {
            return rock;
        }

        return rock.Through(site, 0, 0, () =>
        {
            double? depth = motions.IsRecorded ? motions.Records[motion.Source].Depth : null;
            var solver = new SiteSolver(column.Above(depth), site.Options with { Input = motions.Input });
            SiteResponse soil = clock.Time(Stage.Site, () => solver.Solve(rock.Motion, quiet, arena.Rent));
            return [Held(soil.Surface, rock.ScaleFactor, soil)];
        })[0];
    }

    /// <summary>A simulated motion ends in a quiet stretch; a record is followed by one, in which the building rings down.</summary>
    private ChainLink[] Floors(ChainLink surface, ShearBuilding building, double quiet) => surface.Through(building, 0, 0, () => clock.Time(Stage.Floors, () =>
    {
        Accelerogram ground = quiet > 0 ? surface.Motion : surface.Motion.AppendRest(building.RingDownTime());
        return building.FloorMotions(ground, arena.Rent).Select(floor => After(surface, floor)).ToArray();
    }));

    private ChainLink After(ChainLink before, Accelerogram motion) => Held(motion, before.ScaleFactor, before.Soil);

    private ChainLink Held(Accelerogram motion, double scaleFactor, SiteResponse? soil)
    {
        HeldSamples += motion.Count;
        return new ChainLink(motion, scaleFactor, soil);
    }
}
