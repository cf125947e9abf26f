using SdofSuite.Buildings;
using SdofSuite.IO.Text;
using SdofSuite.IO.Toml;
using SdofSuite.IO.Units;

namespace SdofSuite.IO.Structures;

/// <summary>A [building] table: storeys and a period, masses and stiffnesses, or modes.</summary>
internal static class BuildingReader
{
    private static readonly Quantity Ordinate = Quantity.Number(-1e9, 1e9);
    private static readonly Quantity Stiffness = new(Dimension.Stiffness, 1e-3, 1e15);

    /// <summary>The file may hold the keys by themselves or under [building], as a study does.</summary>
    public static ShearBuilding Read(TextFile file)
    {
        Setting root = TomlReader.Read(file);
        return root.Optional("building") is { } table ? Read(table, file.Warnings, "levels") : Read(root, file.Warnings);
    }

    /// <summary><paramref name="callerKeys"/> may also stand in the table.</summary>
    public static ShearBuilding Read(Setting building, List<string> warnings, params string[] callerKeys)
    {
        building.Allow(["storeys", "period", "masses", "stiffnesses", "mode", "damping", .. callerKeys]);
        double damping = building.Or("damping", 0.05).As(Plausible.Damping);
        double[] Masses() => [.. building["masses"].NonEmptyItems.Select(mass => mass.As(new Quantity(Dimension.Mass, 1e-3, 1e10)))];
        string form = building.OneOf("period", "stiffnesses", "mode");
        if (form == "period")
        {
            building.Allow(["storeys", "period", "damping", .. callerKeys]);
            return ShearBuilding.Uniform(building["storeys"].Count(1, ShearBuilding.MostStoreys), building["period"].As(Plausible.Period), damping);
        }

        ShearBuilding result = building.Build(() => form == "stiffnesses"
            ? ShearBuilding.FromStoreys(Masses(), [.. building["stiffnesses"].NonEmptyItems.Select(spring => spring.As(Stiffness))], damping)
            : new ShearBuilding(building["mode"].Tables.Select(mode => ReadMode(mode, damping, building.Optional("masses") is null ? null : Masses()))));
        if (building.Optional("storeys") is { } storeys && storeys.Count(1, ShearBuilding.MostStoreys) != result.Storeys)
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
        mode.Allow("period", "shape", "participation", "damping");
        double period = mode["period"].As(Plausible.Period), damping = mode.Or("damping", buildingDamping).As(Plausible.Damping);
        double[] shape = [.. mode["shape"].NonEmptyItems.Select(value => value.As(Ordinate))];
        if (mode.Optional("participation")?.As(Ordinate) is double factor)
        {
            return mode.Build(() => new BuildingMode(period, damping, shape.Select(value => factor * value)));
        }

        return masses is not null
            ? mode.Build(() => BuildingMode.FromShape(period, damping, shape, masses))
            : throw mode.Error("give this mode its 'participation' factor, or give the building its floor 'masses'.");
    }
}
