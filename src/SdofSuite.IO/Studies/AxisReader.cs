using SdofSuite.Intensity;
using SdofSuite.IO.Motions;
using SdofSuite.Studies;

namespace SdofSuite.IO.Studies;

/// <summary>The intensity that curves are drawn against, and the one that motions are scaled to.</summary>
internal static class AxisReader
{
    private const int MostLevels = 200;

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

        double[] levels = [.. Ranges.Values(table[ScalingKeys.Levels]).Select(level => ReadLevel(level, axis)).Distinct().Order()];
        return levels.Length <= MostLevels
            ? new Scaling(axis, levels)
            : throw table[ScalingKeys.Levels].Error($"there are {levels.Length} levels. Give at most {MostLevels}.");
    }

    /// <summary>By default the measure that the motions are scaled to, or the scenarios' targets, or else PGA.</summary>
    public static IntensityAxis ReadAxis(Setting fragility, Scaling? scaling, bool hasTargets)
    {
        bool targetsHold = hasTargets && scaling is null;
        string key = fragility.Or(AxisKeys.Intensity, scaling?.Axis.Key ?? (targetsHold ? IntensityAxis.TargetPgv : "pga")).Text;
        if (scaling?.Axis is { } scaled && Names.Same(key, scaled.Key))
        {
            fragility.Or(AxisKeys.Location, Names.Of(scaled.Location));
            if (scaled.Period is double period)
            {
                fragility.Or(AxisKeys.Period, period);
            }
        }

        IntensityAxis axis = Read(fragility);
        return axis.IsTarget && !targetsHold
            ? throw fragility[AxisKeys.Intensity].Error(
                "the target PGV belongs to scenarios that have one and are not scaled. Choose a measured intensity, such as \"pgv\".")
            : axis;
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
            : new IntensityAxis(key, location, table.Find(AxisKeys.Period));
    }

    /// <summary>Accelerations are so often meant in g that a bare number is not taken for m/s².</summary>
    private static double ReadLevel(Setting level, IntensityAxis axis) => axis.AnyMeasure.SiUnit == "m/s2" && level.Unit == ""
        ? throw level.Error($"{TomlWriter.Inline(level)} could be in g or in m/s2. Give its unit, as in \"0.3 g\".")
        : level.As(IntensityUnits.QuantityOf(axis.AnyMeasure));
}
