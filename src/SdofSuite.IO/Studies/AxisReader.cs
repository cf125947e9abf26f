using SdofSuite.Intensity;
using SdofSuite.IO.Curves;
using SdofSuite.IO.Motions;
using SdofSuite.Motions;
using SdofSuite.Studies;

namespace SdofSuite.IO.Studies;

/// <summary>The intensity that curves are drawn against, and the one that motions are scaled to.</summary>
internal static class AxisReader
{
    private const int MostLevels = 200;

    /// <summary>Until the levels are found, these let the study be checked and its size be judged.</summary>
    private static readonly double[] StandInLevels = [.. Enumerable.Range(1, 12).Select(level => (double)level)];

    public static Scaling? ReadScaling(Setting motions)
    {
        if (motions.Optional(MotionKeys.Scaling)?.Allow(ScalingKeys.Table) is not { } table)
        {
            return null;
        }

        IntensityAxis axis = Read(table);
        if (axis.IsTarget || !axis.AnyMeasure.Scalable)
        {
            throw table[AxisKeys.Intensity].Error($"scaling a motion does not change its {axis.Key}. Choose a measure such as pga, pgv, cav or sa.");
        }

        if (table[ScalingKeys.Levels].Value is string word && Names.Same(word, ScalingKeys.Auto))
        {
            return axis.AnyMeasure.SiUnit == "s"
                ? throw table[ScalingKeys.Levels].Error("a duration does not keep growing with the scale, so its levels cannot be found. List them.")
                : new Scaling(axis, StandInLevels) { MostFactor = table.Get(ScalingKeys.MaxFactor) };
        }

        double[] levels = [.. Ranges.Values(table[ScalingKeys.Levels]).Select(level => ReadLevel(level, axis)).Distinct().Order()];
        return levels.Length <= MostLevels
            ? new Scaling(axis, levels)
            : throw table[ScalingKeys.Levels].Error($"there are {levels.Length} levels. Give at most {MostLevels}.");
    }

    /// <summary><paramref name="motions"/> are null if they could not be read.</summary>
    public static IntensityAxis ReadAxis(Setting fragility, Scaling? scaling, MotionSet? motions)
    {
        bool targetsHold = motions?.Targets.Count != 0 && scaling is null;
        bool scatters = motions is { Variability: not MotionVariability.None };
        IntensityAxis? shared = scaling?.Axis ?? motions?.LevelAxis;

        // A curve on the target would hold the scatter of PGV, which a hazard curve holds too.
        string ofScenarios = scatters ? "pgv" : IntensityAxis.TargetPgv;
        Setting name = fragility.Or(AxisKeys.Intensity, shared?.Key ?? (targetsHold ? ofScenarios : "pga"));
        DropKeysOfReplacedMeasure(fragility, name);
        if (shared is not null && Names.Same(name.Text, shared.Key))
        {
            Inherit(fragility, shared);
        }

        IntensityAxis axis = Read(fragility);
        return axis.IsTarget && !targetsHold
            ? throw fragility[AxisKeys.Intensity].Error(
                "the target PGV belongs to scenarios that have one and are not scaled. Choose a measured intensity, such as \"pgv\".")
            : axis with { HoldsScatter = axis.IsTarget && scatters };
    }

    /// <summary>--set cannot remove a key, so one that it has made pointless gives way.</summary>
    private static void DropKeysOfReplacedMeasure(Setting table, Setting name)
    {
        bool IsSet(Key key) => table.Optional(key) is { IsOverride: true };
        string key = Names.Fold(name.Text);
        Key[] pointless =
        [
            .. (name.IsOverride && !IntensityMeasure.NeedsPeriod(key)) || IsSet(AxisKeys.Periods) ? [AxisKeys.Period] : Array.Empty<Key>(),
            .. (name.IsOverride && key != AverageSa.Key) || IsSet(AxisKeys.Periods) ? [AxisKeys.Band] : Array.Empty<Key>(),
            .. (name.IsOverride && key != AverageSa.Key) || IsSet(AxisKeys.Band) ? [AxisKeys.Periods] : Array.Empty<Key>(),
        ];
        foreach (Key stale in pointless.Where(stale => !IsSet(stale)))
        {
            table.Entries.Remove(stale);
        }
    }

    private static void Inherit(Setting fragility, IntensityAxis shared)
    {
        fragility.Or(AxisKeys.Location, Names.Of(shared.Location));
        if (fragility.Optional(AxisKeys.Periods) is not null)
        {
            return;
        }

        if (shared.Period is double period)
        {
            fragility.Or(AxisKeys.Period, period);
        }

        if (shared.Averaged?.Band is var (low, high))
        {
            fragility.Or(AxisKeys.Band, new[] { low, high });
        }
        else if (shared.Averaged is { } list && (fragility.Optional(AxisKeys.Band) ?? fragility.Optional(AxisKeys.Period)) is null)
        {
            fragility.Or(AxisKeys.Periods, list.At(period: 0));
        }
    }

    /// <summary>Null for the usual periods.</summary>
    private static AveragedPeriods? ReadAveraged(Setting table, string key)
    {
        if (key != AverageSa.Key)
        {
            table.Refuse([AxisKeys.Band, AxisKeys.Periods], "this applies only to intensity = \"avg_sa\". Remove it, or change the intensity.");
            return null;
        }

        if (table.Optional(AxisKeys.Periods) is { } list)
        {
            table.Refuse([AxisKeys.Period, AxisKeys.Band], "this cannot be given together with 'periods', which lists them all. Remove one of them.");
            return list.Build(() => AveragedPeriods.OfList([.. Ranges.Values(list).Select(period => period.As(Plausible.Period))]));
        }

        if (table.Optional(AxisKeys.Band) is not { } band)
        {
            return null;
        }

        AveragedPeriods averaged = AxisKeys.Band.Read(band) is [double low, double high]
            ? band.Build(() => AveragedPeriods.OfBand(low, high))
            : throw band.Error($"{TomlWriter.Inline(band)} is not two multiples of the period. Give them as in [0.2, 1.5].");
        return averaged == AveragedPeriods.Usual ? null : averaged;
    }

    private static IntensityAxis Read(Setting table)
    {
        Setting name = table[AxisKeys.Intensity];
        string[] keys = [IntensityAxis.TargetPgv, .. IntensityMeasure.Keys];
        string key = keys.FirstOrDefault(known => Names.Same(known, name.Text))
            ?? throw name.Error($"{Names.Quote(name.Text)} is not known. {Names.Suggest(name.Text, keys)}");
        IntensityLocation location = table.Get(AxisKeys.Location);
        if (key == IntensityAxis.TargetPgv && location != IntensityLocation.Rock)
        {
            throw table[AxisKeys.Location].Error("the target PGV is defined on rock. Set intensity = \"pgv\" to measure it elsewhere.");
        }

        return !IntensityMeasure.NeedsPeriod(key) && table.Optional(AxisKeys.Period) is { } unused
            ? throw unused.Error("a period applies only to intensity = \"sa\" or \"avg_sa\". Remove it, or change the intensity.")
            : new IntensityAxis(key, location, table.Find(AxisKeys.Period)) { Averaged = ReadAveraged(table, key) };
    }

    /// <summary>Accelerations are so often meant in g that a bare number is not taken for m/s².</summary>
    public static double ReadLevel(Setting level, IntensityAxis axis) => axis.AnyMeasure.SiUnit == "m/s2" && level.Unit == ""
        ? throw level.Error($"{TomlWriter.Inline(level)} could be in g or in m/s2. Give its unit, as in \"0.3 g\".")
        : level.As(IntensityUnits.QuantityOf(axis.AnyMeasure));
}
