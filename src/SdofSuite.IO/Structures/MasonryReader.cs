using SdofSuite.Buildings;
using SdofSuite.Hysteresis;
using SdofSuite.IO.Models;
using SdofSuite.IO.Text;
using SdofSuite.IO.Toml;
using SdofSuite.IO.Units;
using SdofSuite.Pushover;
using SdofSuite.Signals;
using SdofSuite.Studies;

namespace SdofSuite.IO.Structures;

/// <summary>A [[masonry]] table: a building from its plan and materials, or from its own pushover curve.</summary>
internal static class MasonryReader
{
    private static readonly string[] CommonKeys =
        [.. StructureReader.StudyKeys, "storeys", "storey_height", "damping", "damping_model", "collapse_displacement", "hysteresis"];

    private static readonly string[] PlanKeys =
    [
        "length", "width", "thickness", "unit_weight", "density", "floor_load", "roof_load", "floor_share", "walls", "cross_walls", "piers", "opening_height",
        "coupling", "compressive_strength", "tensile_strength", "cohesion", "friction", "elastic_modulus", "shear_modulus", "cracked_stiffness",
        "flexure_drift", "shear_drift", "ties", "reinforcement", "concrete_strength", "bar_strength",
    ];

    private static readonly Quantity Side = new(Dimension.Length, 0.2, 200);
    private static readonly Quantity FloorLoad = new(Dimension.Pressure, 100, 5e4);
    private static readonly Quantity Modulus = new(Dimension.Pressure, 1e7, 5e10);
    private static readonly Quantity Drift = Quantity.Fraction(5e-4, 0.05);

    public static Quantity CompressiveStrength { get; } = new(Dimension.Pressure, 1e5, 1e8);

    public static EquivalentSystem Read(Setting entry, Inputs inputs)
    {
        entry.Allow([.. CommonKeys, .. PlanKeys, .. PushoverReader.Keys]);
        bool given = entry.Optional("pushover") is not null;
        entry.Refuse(
            given ? PlanKeys : PushoverReader.Keys,
            given ? "the pushover curve already fixes this. Remove one of them." : "this applies only with a pushover curve. Remove it, or add one.");
        int storeys = entry["storeys"].Count(1, 20);
        double storeyHeight = entry["storey_height"].As(new Quantity(Dimension.Length, 1, 15));
        MasonryBuilding? building = given ? null : ReadBuilding(entry, storeys, storeyHeight, inputs);
        BuildingCapacity capacity =
            building is null ? PushoverReader.Read(entry, storeys, storeyHeight, inputs) : entry.Build(() => BuildingPushover.Of(building));

        Setting hysteresis = entry.OrEmptyTable("hysteresis");
        hysteresis.Or("rule", "park");
        if (HysteresisReader.HasOwnBackbone(hysteresis))
        {
            throw hysteresis.Error("a building's backbone is its pushover curve. Give yours as 'pushover' in the building's table.");
        }

        HysteresisRule rule = new HysteresisReader(hysteresis, inputs.Warnings) { GivenBackbone = capacity.Pushover.Curve }.Read();
        double? collapse = entry.Optional("collapse_displacement")?.As(PushoverReader.Displacement);
        EquivalentSystem system = capacity.ToSystem(rule, collapse);
        system = system with { Oscillator = OscillatorKeys.Read(entry, system.Oscillator) };
        return system.Oscillator.Period is < 0.005 or > 10
            ? throw entry.Error($"the building's period would be {Numbers.Brief(system.Oscillator.Period)} s, which is implausible. "
                + "Check the units of its sizes, weights and forces.")
            : StructureNotes.OfBuilding(system, capacity, building);
    }

    private static MasonryBuilding ReadBuilding(Setting entry, int storeys, double storeyHeight, Inputs inputs)
    {
        double floorLoad = entry["floor_load"].As(FloorLoad);
        var building = new MasonryBuilding
        {
            Length = entry["length"].As(Side),
            Width = entry["width"].As(Side),
            Storeys = storeys,
            StoreyHeight = storeyHeight,
            Thickness = entry["thickness"].As(new Quantity(Dimension.Length, 0.05, 3)),
            UnitWeight = entry.Density() * Accelerogram.StandardGravity,
            FloorLoad = floorLoad,
            RoofLoad = entry.Optional("roof_load")?.As(FloorLoad) ?? floorLoad,
            FloorShare = entry.Optional("floor_share")?.As(Quantity.Fraction(0, 1)),
            Walls = entry.Or("walls", 2).Count(1, 100),
            CrossWalls = entry.Or("cross_walls", 2).Count(0, 100),
            Piers = entry.Optional("piers")?.NonEmptyItems.Select(pier => pier.As(Side)).ToArray(),
            OpeningHeight = entry.Optional("piers") is null ? null : entry["opening_height"].As(new Quantity(Dimension.Length, 0.2, storeyHeight)),
            Coupling = entry.Or("coupling", Names.Of(Coupling.None)).Choice<Coupling>(),
            Material = ReadMaterial(entry),
            Steel = ReadSteel(entry, inputs),
            FlexureDrift = entry.Optional("flexure_drift")?.As(Drift),
            ShearDrift = entry.Optional("shear_drift")?.As(Drift),
        };
        CheckFit(entry, building);
        return building;
    }

    private static void CheckFit(Setting entry, MasonryBuilding building)
    {
        if (building.Piers is null)
        {
            entry.Refuse(["opening_height"], "the walls have no openings. List the lengths between them, as in piers = [\"2 m\", \"1.5 m\"].");
        }

        if (building.PierLengths.Sum() > building.Length * (1 + 1e-9))
        {
            throw entry["piers"].Error(
                $"the piers add up to {Numbers.Brief(building.PierLengths.Sum())} m, more than the length. List those of one wall only.");
        }

        if (building.Walls * building.Thickness >= building.Width)
        {
            throw entry["thickness"].Error($"{building.Walls} walls this thick fill the whole width of {Numbers.Brief(building.Width)} m. Check both.");
        }

        if (2 * building.Steel.Tie?.Size >= building.PierLengths.Min())
        {
            throw entry["ties"]["size"].Error(
                $"two such ties fill a pier {Numbers.Brief(building.PierLengths.Min())} m long. Make them smaller, or leave that pier out.");
        }
    }

    private static MasonryMaterial ReadMaterial(Setting entry)
    {
        var usual = new MasonryMaterial(
            entry["compressive_strength"].As(CompressiveStrength), entry["tensile_strength"].As(new Quantity(Dimension.Pressure, 5e3, 5e6)));
        return usual.TensileStrength >= usual.CompressiveStrength
            ? throw entry["tensile_strength"].Error("this is not below the compressive strength. Check that they are not swapped.")
            : usual with
            {
                Cohesion = entry.Optional("cohesion")?.AsZeroOr(new Quantity(Dimension.Pressure, 1e3, 5e6)) ?? usual.Cohesion,
                Friction = entry.Or("friction", MasonryMaterial.UsualFriction).As(Quantity.Number(0.05, 1.5)),
                ElasticModulus = entry.Optional("elastic_modulus")?.As(Modulus) ?? usual.ElasticModulus,
                GivenShearModulus = entry.Optional("shear_modulus")?.As(Modulus),
                CrackedShare = entry.Or("cracked_stiffness", MasonryMaterial.UsualCrackedShare).As(Quantity.Fraction(0.05, 1)),
            };
    }

    private static Reinforcement ReadSteel(Setting entry, Inputs inputs)
    {
        Setting? ties = entry.Optional("ties")?.Allow("size", "bars", "bar_diameter"), bars = entry.Optional("reinforcement")?.Allow("horizontal", "vertical");
        if (ties is null && entry.Optional("concrete_strength") is { } concrete)
        {
            inputs.Warnings.Add($"{concrete.Place}: this has no effect, because the building has no ties.");
        }

        if (ties is null && bars is null)
        {
            if (entry.Optional("bar_strength") is { } steel)
            {
                inputs.Warnings.Add($"{steel.Place}: this has no effect, because the building has no ties or reinforcement.");
            }

            return Reinforcement.None;
        }

        TieColumn? tie = ties is null ? null : new TieColumn(
            ties["size"].As(new Quantity(Dimension.Length, 0.05, 1)),
            ties["bars"].Count(1, 40),
            ties["bar_diameter"].As(new Quantity(Dimension.Length, 0.003, 0.05)),
            entry["concrete_strength"].As(new Quantity(Dimension.Pressure, 2e6, 1.5e8)));
        double Ratio(string direction) => bars?.Or(direction, 0).As(Quantity.Fraction(0, 0.04)) ?? 0;
        return new Reinforcement(entry["bar_strength"].As(new Quantity(Dimension.Pressure, 5e7, 2e9)), tie, Ratio("horizontal"), Ratio("vertical"));
    }
}
