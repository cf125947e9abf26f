using SdofSuite.Hysteresis;
using SdofSuite.IO.Models;
using SdofSuite.Pushover;
using SdofSuite.Studies;
using SdofSuite.Walls;

namespace SdofSuite.IO.Structures;

/// <summary>A [[wall]] table. Displacements are at the control point, and loads are on the whole face.</summary>
internal static class WallReader
{
    private const double ShortestElasticPeriod = 1e-4;

    public static EquivalentSystem Read(Setting entry, Inputs inputs)
    {
        WallPanel panel = ReadPanel(entry.Allow(WallKeys.Table));
        WallMechanism? mechanism = entry.Optional(WallKeys.Support) is null ? null : WallMechanismReader.Read(entry, panel, inputs.Warnings);
        (OutOfPlaneWall wall, WallCurve? curve, ModelFile? model) = ReadWall(entry, panel, mechanism, inputs);
        EquivalentSystem system = wall.ToSystem(curve is null ? "given curve" : curve.Friction is null ? "rocking" : "rocking and friction");
        bool startsStiff = curve?.Modulus is not null;
        CheckPeriod(entry, system.Oscillator.Period, curve, startsStiff);

        var motion = new WallMotionReader(entry, curve?.Mechanism ?? mechanism ?? new WallMechanism(panel, TopSupported: true));
        bool stiffnessIsAssumed = curve is { IsNoTension: false } && entry.Optional(WallKeys.Period) is null;
        system = system with
        {
            Oscillator = motion.Damped(system.Oscillator, curve is { IsNoTension: true }) with { StartsStiff = startsStiff },
            Supports = motion.Supports(),
            Cracking = curve?.Cracking,
            AssumedBranchEnd = stiffnessIsAssumed ? curve!.Rocking.YieldDisplacement : null,
            HingeHeight = curve?.Mechanism.Hinge,
            Modulus = curve?.Modulus,
            Outline = OutlineOf(entry.Find(WallKeys.Support), panel, mechanism),
        };
        system = WallNotes.Add(system, wall, curve);
        return model?.Describe(system) ?? system;
    }

    private static WallOutline OutlineOf(WallSupport? support, WallPanel panel, WallMechanism? mechanism)
    {
        string kind = support switch
        {
            WallSupport.Parapet => "parapet",
            WallSupport.BracedParapet => "braced parapet",
            WallSupport.Gable => "gable",
            WallSupport.OneWay => "one-way wall",
            WallSupport.TwoWay => "two-way wall",
            _ => "wall",
        };
        TopSupport top = support == WallSupport.BracedParapet ? TopSupport.Brace : mechanism is { TopSupported: false } ? TopSupport.Free : TopSupport.Floor;
        return new WallOutline(kind, panel.Length, panel.Height, panel.Thickness, top, mechanism?.Precompression ?? 0);
    }

    /// <summary>A low wall of elastic masonry really is stiffer than the shortest period that may be typed.</summary>
    private static void CheckPeriod(Setting entry, double period, WallCurve? curve, bool startsStiff)
    {
        Quantity plausible = startsStiff ? WallKeys.Period.Range with { Lowest = ShortestElasticPeriod } : WallKeys.Period.Range;
        if (!plausible.Allows(period))
        {
            string fix = curve is null ? "Give the backbone's units, as in [\"14 mm\", \"2 kPa\"]."
                : startsStiff ? "Check its sizes and its elastic_modulus."
                : "Check its sizes and precompression.";
            Setting culprit = curve is null ? entry[WallKeys.Hysteresis] : entry;
            throw culprit.Error($"the wall's period would be {Numbers.Brief(period)} s, which is implausible. {fix}");
        }
    }

    /// <summary>With its curve if that comes from mechanics, and its model if it comes from a model file.</summary>
    private static (OutOfPlaneWall Wall, WallCurve? Curve, ModelFile? Model) ReadWall(Setting entry, WallPanel panel, WallMechanism? mechanism, Inputs inputs)
    {
        if (mechanism is null)
        {
            entry.Refuse(
                WallKeys.Table.Tagged(KeyTags.WallStrength | KeyTags.TwoWay),
                "this needs a support. Add support = \"parapet\", \"one-way\" or \"two-way\", or remove it.");
            if (entry.Optional(WallKeys.Hysteresis) is null)
            {
                throw entry.Error("the key 'hysteresis' is missing. Add it, or derive the curve with support = \"one-way\".");
            }
        }

        WallShape shape = mechanism?.Shape ?? WallShape.OneWay;
        double? collapse = entry.Find(WallKeys.CollapseDisplacement);
        OutOfPlaneWall With(HysteresisRule rule) => new() { Panel = panel, Shape = shape, Rule = rule, CollapseDisplacement = collapse };
        Setting hysteresis = entry.OrEmptyTable(WallKeys.Hysteresis).ExpandModel(inputs);
        HysteresisRule RuleOn(Backbone? backbone) =>
            new HysteresisReader(hysteresis, inputs.Warnings) { FaceArea = shape.SolidShare * panel.FaceArea, GivenBackbone = backbone }.Read();

        bool isModel = hysteresis.Optional(ModelKeys.Hysteresis) is not null;
        if (isModel || HysteresisReader.HasOwnBackbone(hysteresis))
        {
            entry.Refuse(
                WallKeys.Table.Tagged(KeyTags.WallCurve), "the wall's hysteresis already fixes this. Give either a backbone, or a period and a strength.");
            entry.Refuse(
                WallKeys.Table.Tagged(KeyTags.WallStrength), "the wall's hysteresis has its own backbone, so this would have no effect. Remove one of them.");
            ModelFile? model = isModel ? new ModelFile(hysteresis, inputs.Warnings) : null;
            if (model is { HasOscillator: true })
            {
                inputs.Warnings.Add($"{hysteresis.Place}: the model's [oscillator] table is not used, because the wall gives the mass and the damping.");
            }

            return (With(model?.Rule ?? RuleOn(null)), null, model);
        }

        if (mechanism is null)
        {
            return (With(RuleOn(BackboneFromPeriod(entry, panel))), null, null);
        }

        Setting ruleName = hysteresis.Or(RuleRegistry.Rule, "rocking");
        WallCurve curve = WallCurveReader.Read(entry, mechanism);
        HysteresisRule rocking = RuleOn(curve.Rocking);
        if (curve.Modulus is not null && rocking is not RockingRule { NegativeBackbone: null })
        {
            throw ruleName.Error("a wall with the no-tension curve or a flexural_strength unloads along its curve. Remove the hysteresis table.");
        }

        return (With(curve.Complete(rocking)) with { Shape = curve.Mechanism.Shape }, curve, null);
    }

    /// <summary>The slenderness, height over thickness, may stand for either of them.</summary>
    private static WallPanel ReadPanel(Setting entry)
    {
        double? slenderness = entry.Find(WallKeys.Slenderness);
        string? given = slenderness is null ? null : entry.OneOf(WallKeys.Height, WallKeys.Thickness);
        double Derived(double value, NumberKey size) => size.Range.Allows(value)
            ? value
            : throw entry[WallKeys.Slenderness].Error($"with that {given} the other size would be {Numbers.Brief(value)} m, which is implausible. Check both.");
        return new WallPanel
        {
            Length = entry.Get(WallKeys.Length),
            Height = given == WallKeys.Thickness ? Derived(entry.Get(WallKeys.Thickness) * slenderness!.Value, WallKeys.Height) : entry.Get(WallKeys.Height),
            Thickness = given == WallKeys.Height ? Derived(entry.Get(WallKeys.Height) / slenderness!.Value, WallKeys.Thickness) : entry.Get(WallKeys.Thickness),
            Density = entry.Density(),
        };
    }

    private static Backbone BackboneFromPeriod(Setting entry, WallPanel panel)
    {
        double stiffness = panel.StiffnessFor(entry.Get(WallKeys.Period));
        if (entry.Optional(WallKeys.Strength) is null && entry[WallKeys.Hysteresis][RuleRegistry.Rule].Value is "elastic")
        {
            return new Backbone((1, stiffness));
        }

        double strength = panel.FaceArea * entry.Get(WallKeys.Strength);
        Setting? further = entry.Optional(WallKeys.PostYield);
        IEnumerable<(double, double)> points = further?.Pairs("[mid-height displacement, face pressure]")
            .Select(pair => (pair.First.As(Plausible.Displacement), HysteresisReader.Load(pair.Second, panel.FaceArea))) ?? [];
        return (further ?? entry).Build(() => new Backbone([(strength / stiffness, strength), .. points]));
    }
}
