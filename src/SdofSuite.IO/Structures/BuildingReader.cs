using SdofSuite.Buildings;
using SdofSuite.IO.Studies;

namespace SdofSuite.IO.Structures;

/// <summary>A [building] table: storeys and a period, masses and stiffnesses, or modes.</summary>
internal static class BuildingReader
{
    /// <summary>The file may hold the keys by themselves or under [building], as a study does.</summary>
    public static ShearBuilding Read(TextFile file)
    {
        Setting root = TomlReader.Read(file);
        return root.Optional(StudyKeys.Building) is { } table ? Read(table, file.Warnings, inStudy: true) : Read(root, file.Warnings, inStudy: false);
    }

    /// <summary>In a study, the table may also hold keys that are the study's to read.</summary>
    public static ShearBuilding Read(Setting building, List<string> warnings, bool inStudy)
    {
        string[] ofStudy = BuildingKeys.Table.Tagged(KeyTags.OfStudy);
        string[] allowed = [.. BuildingKeys.Table.Names.Where(name => inStudy || !ofStudy.Contains(name))];
        building.Allow(allowed);
        double damping = building.Get(BuildingKeys.Damping);
        double[]? MassesIfGiven() => building.Optional(BuildingKeys.Masses) is null ? null : building.Get(BuildingKeys.Masses);
        string form = building.OneOf(BuildingKeys.Period, BuildingKeys.Stiffnesses, BuildingKeys.Mode);
        if (form == BuildingKeys.Period)
        {
            string[] ofOtherForms = [BuildingKeys.Masses, BuildingKeys.Stiffnesses, BuildingKeys.Mode];
            building.Allow([.. allowed.Except(ofOtherForms)]);
            return ShearBuilding.Uniform(building.Get(BuildingKeys.Storeys), building.Get(BuildingKeys.Period), damping);
        }

        ShearBuilding result = building.Build(() => form == BuildingKeys.Stiffnesses
            ? ShearBuilding.FromStoreys(building.Get(BuildingKeys.Masses), building.Get(BuildingKeys.Stiffnesses), damping)
            : new ShearBuilding(building[BuildingKeys.Mode].Tables.Select(mode => ReadMode(mode, damping, MassesIfGiven()))));
        if (building.Optional(BuildingKeys.Storeys) is { } storeys && BuildingKeys.Storeys.Read(storeys) != result.Storeys)
        {
            throw storeys.Error($"{TomlWriter.Inline(storeys)} disagrees with the {result.Storeys} floors listed. Correct it or remove it.");
        }

        // The sum is 1 with every mode, and about 1.3 at the roof with the first alone.
        double share = Enumerable.Range(0, result.Storeys).Max(floor => result.Modes.Sum(mode => mode.Participation[floor]));
        if (share is < 0.8 or > 1.8)
        {
            string problem = $"participation times shape, summed over the modes, peaks at {Numbers.Brief(share)}, where 1 to 1.5 is usual. "
                + "Give each mode once, with the participation factor that goes with its shape's scale, not its share of the mass.";
            warnings.Add(share < 4 ? $"{building.Place}: {problem}" : throw building.Error(problem));
        }

        return result.Modes[0].Period is >= 0.01 and <= 20
            ? result
            : throw building.Error($"the first period is {Numbers.Brief(result.Modes[0].Period)} s, which is implausible. "
                + "Give the units, as in \"200 t\" and \"900 kN/mm\".");
    }

    private static BuildingMode ReadMode(Setting mode, double buildingDamping, double[]? masses)
    {
        mode.Allow(ModeKeys.Table);
        double period = mode.Get(ModeKeys.Period);
        double damping = mode.Get(ModeKeys.Damping with { Default = buildingDamping });
        double[] shape = mode.Get(ModeKeys.Shape);
        if (mode.Find(ModeKeys.Participation) is double factor)
        {
            return mode.Build(() => new BuildingMode(period, damping, shape.Select(value => factor * value)));
        }

        return masses is not null
            ? mode.Build(() => BuildingMode.FromShape(period, damping, shape, masses))
            : throw mode.Error("give this mode its 'participation' factor, or give the building its floor 'masses'.");
    }
}
