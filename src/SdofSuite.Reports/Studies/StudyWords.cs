using SdofSuite.Damage;
using SdofSuite.Motions;
using SdofSuite.Studies;

namespace SdofSuite.Reports.Studies;

/// <summary>The names of a study's parts, as the terminal, the figures and the report show them.</summary>
internal static class StudyWords
{
    /// <summary>A demand's name, and the unit that people read it in with that unit's size in SI.</summary>
    public static (string Name, string Unit, double Size) Describe(Demand demand) => demand switch
    {
        Demand.Displacement => ("displacement", "mm", 1e-3),
        Demand.Drift => ("drift", "%", 0.01),
        Demand.Thickness => ("displacement over thickness", "", 1),
        Demand.Ductility => ("ductility", "", 1),
        Demand.Residual => ("residual displacement", "mm", 1e-3),
        Demand.Energy => ("hysteretic energy", "J", 1),
        Demand.Cracking => ("displacement over that at cracking", "", 1),
        _ => ("damage index", "", 1),
    };

    public static string Labelled(string name, string unit) => $"{char.ToUpperInvariant(name[0])}{name[1..]}{(unit == "" ? "" : $" ({unit})")}";

    public static string Limit(LimitState limit)
    {
        string value = Format.Number(limit.Value / Describe(limit.Demand).Size);
        return $"{limit.Name} (" + limit.Demand switch
        {
            Demand.Displacement => $"{value} mm",
            Demand.Drift => $"{value}% drift",
            Demand.Thickness => $"{value} x thickness",
            Demand.Ductility => $"ductility {value}",
            Demand.Residual => $"{value} mm residual",
            Demand.Energy => $"{value} J",
            Demand.Cracking => limit.Value == 1 ? "first crack" : $"{value} x cracking displacement",
            _ => $"DI {value}",
        } + ")";
    }

    public static string FloorName(this StudyCase entry, int? floor) => floor is not int index ? "all levels"
        : entry.Floors[index] == 0 ? "ground"
        : entry.Floors[index] == entry.Nominal.Building!.Storeys ? $"floor {entry.Floors[index]} (top)"
        : $"floor {entry.Floors[index]}";

    public static string Place(this StudyCase entry, Placement placement) =>
        entry.Nominal.Building is null ? entry.StructureAndSite(placement) : $"{entry.StructureAndSite(placement)}, {entry.FloorName(placement.Floor)}";

    public static string Label(this IntensityAxis axis) => Labelled(axis.ShownName, axis.AnyMeasure.DisplayUnit.Name);

    public static double UnitSize(this IntensityAxis axis) => axis.AnyMeasure.DisplayUnit.Size;

    public static string Value(this IntensityAxis axis, double intensity) =>
        $"{Format.Number(intensity / axis.UnitSize())} {axis.AnyMeasure.DisplayUnit.Name}".TrimEnd();

    public static string Motion(this StudyCase entry, MotionId motion, double scaledTo)
    {
        Scenario? scenario = entry.Motions.IsRecorded ? null : entry.Motions.Scenarios[motion.Source];
        string name = scenario is null
            ? entry.Motions.Label(motion)
            : $"M {Format.Number(scenario.Magnitude)} at {Format.Number(scenario.Distance / 1000)} km, realisation {motion.Realization}";
        return entry.Scaling is { Axis: var axis } ? $"{name}, scaled to {axis.ShownName} {axis.Value(scaledTo)}" : name;
    }

    public static string Parameter(this StudyPlan study, int index) =>
        SweepParameter.ShortName(study.Parameters[index].Key, study.Parameters.Select(parameter => parameter.Key));

    /// <summary>What the analyses are the product of.</summary>
    public static string Size(StudyPlan study, long analyses)
    {
        StudyCase entry = study.Cases[0];
        (long Count, string Noun, bool Shown)[] factors =
        [
            (study.Cases.Count, "case", study.Parameters.Count > 0),
            (entry.Motions.Sources, entry.Motions.IsFromSimulatedPool ? "synthetic motion" : entry.Motions.IsRecorded ? "record" : "scenario", true),
            (entry.Motions.Realizations, "realisation", !entry.Motions.IsRecorded),
            (entry.Scaling?.Levels.Count ?? 0, "intensity level", entry.Scaling is not null),
            (entry.Sites.Count, "site", true),
            (entry.Floors.Count, "floor", entry.Nominal.Building is not null),
            (entry.Structures.Count, "structure", true),
            (entry.Samples.Count, "sample", entry.Sampling is not null),
        ];
        string product = string.Join(" x ", factors.Where(factor => factor.Shown).Select(factor => Format.Counted(factor.Count, factor.Noun)));
        string total = analyses == 1 ? "1 analysis" : $"{Format.Count(analyses)} analyses";
        return $"{total}: {product}" + (entry.Design == StudyDesign.Ida ? ", stopping at collapse and searching for each capacity."
            : analyses == study.Cases.Count * entry.Motions.Count * entry.AnalysesPerMotion ? "."
            : " in the first case; the others differ.");
    }
}
