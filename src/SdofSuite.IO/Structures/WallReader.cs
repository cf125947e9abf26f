using SdofSuite.Hysteresis;
using SdofSuite.IO.Models;
using SdofSuite.IO.Text;
using SdofSuite.IO.Toml;
using SdofSuite.IO.Units;
using SdofSuite.Pushover;
using SdofSuite.Studies;
using SdofSuite.Walls;

namespace SdofSuite.IO.Structures;

/// <summary>A [[wall]] table. Displacements are at the control point, and loads are on the whole face.</summary>
internal static class WallReader
{
    private static readonly Quantity Side = new(Dimension.Length, 0.1, 100);
    private static readonly Quantity Thickness = new(Dimension.Length, 0.02, 3);
    private static readonly Quantity Displacement = new(Dimension.Length, 1e-5, 3);
    private static readonly Quantity Period = new(Dimension.Time, 0.005, 10);
    private static readonly Quantity Strength = new(Dimension.Pressure, 50, 1e6);
    private static readonly string[] CurveKeys = ["period", "strength", "post_yield"];
    private static readonly string[] MechanismKeys = [.. WallMechanismReader.StrengthKeys.Union(WallMechanismReader.TwoWayKeys)];

    private static readonly string[] Keys =
    [
        .. StructureReader.StudyKeys, "length", "height", "thickness", "slenderness", "unit_weight", "density", "damping", "damping_model",
        "collapse_displacement", "hysteresis", .. CurveKeys, "support", .. MechanismKeys,
    ];

    public static EquivalentSystem Read(Setting entry, Inputs inputs)
    {
        (OutOfPlaneWall wall, RockingCurve? curve, double? tested) = ReadWall(entry, inputs);
        EquivalentSystem system = wall.ToSystem(curve is null ? "given curve" : curve.Friction is null ? "rocking" : "rocking and friction");
        if (!Period.Allows(system.Oscillator.Period))
        {
            string fix = curve is null ? "Give the backbone's units, as in [\"14 mm\", \"2 kPa\"]." : "Check its sizes and precompression.";
            throw (curve is null ? entry["hysteresis"] : entry).Error(
                $"the wall's period would be {Numbers.Brief(system.Oscillator.Period)} s, which is implausible. {fix}");
        }

        system = system with { Oscillator = OscillatorKeys.Read(entry, system.Oscillator), TestedDisplacement = system.DisplacementShare * tested };
        return StructureNotes.OfWall(system, wall, curve);
    }

    /// <summary>With its curve if that comes from mechanics, and the reach of its test if it comes from a calibrated model.</summary>
    private static (OutOfPlaneWall Wall, RockingCurve? Curve, double? Tested) ReadWall(Setting entry, Inputs inputs)
    {
        WallPanel panel = ReadPanel(entry.Allow(Keys));
        WallMechanism? mechanism = entry.Optional("support") is null ? null : WallMechanismReader.Read(entry, panel, inputs.Warnings);
        if (mechanism is null)
        {
            entry.Refuse(MechanismKeys, "this needs a support. Add support = \"parapet\", \"one-way\" or \"two-way\", or remove it.");
            _ = entry.Optional("hysteresis") ?? throw entry.Error("the key 'hysteresis' is missing. Add it, or derive the curve with support = \"one-way\".");
        }

        WallShape shape = mechanism?.Shape ?? WallShape.OneWay;
        double? collapse = entry.Optional("collapse_displacement")?.As(Displacement);
        OutOfPlaneWall With(HysteresisRule rule) => new() { Panel = panel, Shape = shape, Rule = rule, CollapseDisplacement = collapse };
        Setting hysteresis = entry.OrEmptyTable("hysteresis").ExpandModel(inputs);
        HysteresisRule RuleOn(Backbone? backbone) =>
            new HysteresisReader(hysteresis, inputs.Warnings) { FaceArea = shape.SolidShare * panel.FaceArea, GivenBackbone = backbone }.Read();

        bool isModel = hysteresis.Optional("hysteresis") is not null;
        if (isModel || HysteresisReader.HasOwnBackbone(hysteresis))
        {
            entry.Refuse(CurveKeys, "the wall's hysteresis already fixes this. Give either a backbone, or a period and a strength.");
            entry.Refuse(WallMechanismReader.StrengthKeys, "the wall's hysteresis has its own backbone, so this would have no effect. Remove one of them.");
            ModelFile? model = isModel ? new ModelFile(hysteresis, inputs.Warnings) : null;
            if (model is { HasOscillator: true })
            {
                inputs.Warnings.Add($"{hysteresis.Place}: the model's [oscillator] table is not used, because the wall gives the mass and the damping.");
            }

            return (With(model?.Rule ?? RuleOn(null)), null, model?.TestedDisplacement);
        }

        if (mechanism is null)
        {
            return (With(RuleOn(BackboneFromPeriod(entry, panel))), null, null);
        }

        hysteresis.Or("rule", "rocking");
        RockingCurve curve = ReadRockingCurve(entry, mechanism);
        HysteresisRule rocking = RuleOn((entry.Optional("period") ?? entry).Build(() => curve.Rocking));
        return (With(curve.Friction is { } friction ? new ParallelRule(rocking, new BilinearRule(friction)) : rocking), curve, null);
    }

    /// <summary>The slenderness, height over thickness, may stand for either of them.</summary>
    private static WallPanel ReadPanel(Setting entry)
    {
        double? slenderness = entry.Optional("slenderness")?.As(Quantity.Number(1, 100));
        string? given = slenderness is null ? null : entry.OneOf("height", "thickness");
        double Derived(double value, Quantity quantity) => quantity.Allows(value)
            ? value
            : throw entry["slenderness"].Error($"with that {given} the other size would be {Numbers.Brief(value)} m, which is implausible. Check both.");
        return new WallPanel
        {
            Length = entry["length"].As(Side),
            Height = given == "thickness" ? Derived(entry["thickness"].As(Thickness) * slenderness!.Value, Side) : entry["height"].As(Side),
            Thickness = given == "height" ? Derived(entry["height"].As(Side) / slenderness!.Value, Thickness) : entry["thickness"].As(Thickness),
            Density = entry.Density(),
        };
    }

    private static Backbone BackboneFromPeriod(Setting entry, WallPanel panel)
    {
        double stiffness = panel.StiffnessFor(entry["period"].As(Period));
        if (entry.Optional("strength") is null && entry["hysteresis"]["rule"].Value is "elastic")
        {
            return new Backbone((1, stiffness));
        }

        double strength = panel.FaceArea * entry["strength"].As(Strength);
        Setting? further = entry.Optional("post_yield");
        IEnumerable<(double, double)> points = further?.Pairs("[mid-height displacement, face pressure]")
            .Select(pair => (pair.First.As(Displacement), HysteresisReader.Load(pair.Second, panel.FaceArea))) ?? [];
        return (further ?? entry).Build(() => new Backbone([(strength / stiffness, strength), .. points]));
    }

    /// <summary>A strength or a period that is known replaces the derived one.</summary>
    private static RockingCurve ReadRockingCurve(Setting entry, WallMechanism mechanism)
    {
        entry.Refuse(["post_yield"], "the support already fixes the curve after yield. Remove one of them.");
        RockingCurve curve = RockingCurve.Of(mechanism, entry.Or("degradation", Names.Of(Degradation.Moderate)).Choice<Degradation>());
        WallShape shape = mechanism.Shape;
        if (entry.Optional("strength") is { } strength)
        {
            curve = curve.WithStrength(shape.SolidShare * mechanism.Panel.FaceArea * strength.As(Strength));
        }

        return entry.Optional("period") is { } period
            ? curve with { PlateauStart = curve.Strength / shape.StiffnessFor(mechanism.Panel, period.As(Period)) }
            : curve;
    }
}
