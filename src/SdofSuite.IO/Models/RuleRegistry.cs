using SdofSuite.Hysteresis;
using SdofSuite.IO.Text;
using SdofSuite.IO.Units;

namespace SdofSuite.IO.Models;

/// <summary>Every rule that a file can name. An entry here is all that reading, writing and listing a rule need.</summary>
internal static class RuleRegistry
{
    private static readonly Quantity Share = Quantity.Number(0, 1);
    private static readonly Quantity Multiple = Quantity.Number(0.1, 1e9);

    private static readonly RuleKey Backbone = new(
        "backbone", RuleKeyKind.Points, "required", "[displacement, force] points from the yield point on; flat past the last.");

    private static readonly RuleKey ShortBackbone = Backbone with { Description = "The yield point, and optionally a point that sets the slope after it." };

    private static readonly RuleKey Negative = new("negative_backbone", RuleKeyKind.Points, "mirrored", "The backbone for negative displacement.");

    private static readonly RuleKey Loss = new(
        "strength_loss", RuleKeyKind.Table, "none", "Linear loss by \"cycles\" or \"ductility\" from start to end, down to a residual share.",
        "by", "start", "end", "residual");

    private static readonly RuleKey Pinching = new(
        "pinching", RuleKeyKind.Table, "none", "The pinch point: x of the way to the target, at y of its force. Each 0 to 1.", "x", "y");

    private static readonly RuleKey Damage = new(
        "damage", RuleKeyKind.Table, "none", "Growth of the target at each reversal, by ductility (0 to 1) and by energy (0 to 10).", "ductility", "energy");

    private static readonly RuleKey Capacity = new(
        "capacity", RuleKeyKind.Table, "none", "Each mode's energy capacity over Fy uy. A mode left out does not deteriorate.",
        "strength", "post_cap", "reloading", "unloading");

    // The backbones of the examples.
    private static readonly Backbone Hardening = new((0.004, 6000), (0.06, 9000));
    private static readonly Backbone Capped = new((0.004, 6000), (0.024, 7200), (0.1, 1500));
    private static readonly Backbone Overturning = new((0.004, 6000), (0.018, 6000), (0.064, 0));

    public static IReadOnlyList<RuleDefinition> All { get; } =
    [
        RuleDefinition.Of(
            "elastic", "A linear spring.", new ElasticRule(2e5), keys => keys.Elastic(),
            (new("stiffness", RuleKeyKind.Quantity, "required", "Force per displacement."), rule => rule.InitialStiffness),
            (Backbone with { Default = "none", Description = "Instead of the stiffness: a point on the line." }, _ => null)),
        RuleDefinition.Of(
            "bilinear", "Kinematic hardening; with one point, elastic-plastic or friction.", new BilinearRule(Hardening),
            keys => new BilinearRule(keys.Positive()),
            (ShortBackbone, rule => rule.Backbone)),
        RuleDefinition.Of(
            "takeda", "Peak-oriented with softening unloading, and optional pinching and damage.",
            new TakedaRule(Hardening) { Alpha = 0.3, PinchX = 0.6, PinchY = 0.25, EnergyDamage = 0.03 },
            keys => new TakedaRule(keys.Positive())
            {
                NegativeBackbone = keys.Negative(),
                StrengthLoss = keys.Loss(),
                Alpha = keys.Number("alpha", 0.5, 0, 1),
                Beta = keys.Number("beta", 0, 0, 1),
                PinchX = keys.Field(Pinching, "x", Share, required: true) ?? 1,
                PinchY = keys.Field(Pinching, "y", Share, required: true) ?? 1,
                DuctilityDamage = keys.Field(Damage, "ductility", Share) ?? 0,
                EnergyDamage = keys.Field(Damage, "energy", Quantity.Number(0, 10)) ?? 0,
            },
            (Backbone, rule => rule.Backbone),
            (Negative, rule => rule.NegativeBackbone),
            (Number("alpha", "0.5", "Unloading stiffness is k0 / ductility^alpha. 0 to 1."), rule => rule.Alpha),
            (Number("beta", "0", "Reloading aims short of the peak by this share of the plastic excursion. 0 to 1."), rule => rule.Beta),
            (Pinching, rule => rule.Pinches ? new object[] { rule.PinchX, rule.PinchY } : null),
            (Damage, rule => rule.IsDamaged ? new object[] { rule.DuctilityDamage, rule.EnergyDamage } : null),
            (Loss, rule => Fields(rule.StrengthLoss))),
        RuleDefinition.Of(
            "origin-centered", "Unloads and reloads on the secant from the origin to the peak.", new OriginCenteredRule(Hardening),
            keys => new OriginCenteredRule(keys.Positive()) { NegativeBackbone = keys.Negative(), StrengthLoss = keys.Loss() },
            (Backbone, rule => rule.Backbone),
            (Negative, rule => rule.NegativeBackbone),
            (Loss, rule => Fields(rule.StrengthLoss))),
        RuleDefinition.Of(
            "rocking", "Nonlinear elastic: out and back along the backbone. Zero force is overturning.", new RockingRule(Overturning),
            keys => new RockingRule(keys.Positive()) { NegativeBackbone = keys.Negative() },
            (Backbone, rule => rule.Backbone),
            (Negative, rule => rule.NegativeBackbone)),
        RuleDefinition.Of(
            "sliding", "Rocking on a base that slides: S-shaped loops with a residual displacement.", new SlidingRule(Hardening) { Slip = 0.3 },
            keys => new SlidingRule(keys.Positive())
            {
                NegativeBackbone = keys.Negative(),
                Slip = keys.Number("slip", 0.2, 0, 0.9),
                NegativeSlip = keys.OptionalNumber("negative_slip", 0, 0.9),
            },
            (Backbone, rule => rule.Backbone),
            (Negative, rule => rule.NegativeBackbone),
            (Number("slip", "0.2", "The share of the displacement past yield that slides, and so stays. 0 to 0.9."), rule => rule.Slip),
            (Number("negative_slip", "the same", "That share towards negative displacement."), rule => rule.NegativeSlip)),
        RuleDefinition.Of(
            "flag", "Flag-shaped: self-centering, with dissipation.", new FlagRule(Hardening),
            keys => new FlagRule(keys.Positive()) { NegativeBackbone = keys.Negative(), Beta = keys.Number("beta", 0.5, 0, 1) },
            (Backbone, rule => rule.Backbone),
            (Negative, rule => rule.NegativeBackbone),
            (Number("beta", "0.5", "The flag's height over the yield force. 0 to 1."), rule => rule.Beta)),
        RuleDefinition.Of(
            "imk", "Peak-oriented Ibarra-Medina-Krawinkler, with cyclic deterioration.",
            new ImkRule(Capped) { StrengthCapacity = 150, PostCapCapacity = 200, ReloadingCapacity = 150, UnloadingCapacity = 250 },
            keys => new ImkRule(keys.Positive())
            {
                NegativeBackbone = keys.Negative(),
                StrengthCapacity = keys.Field(Capacity, "strength", Multiple),
                PostCapCapacity = keys.Field(Capacity, "post_cap", Multiple),
                ReloadingCapacity = keys.Field(Capacity, "reloading", Multiple),
                UnloadingCapacity = keys.Field(Capacity, "unloading", Multiple),
                Exponent = keys.Number("exponent", 1, 0.5, 3),
            },
            (Backbone with { Description = "The yield point, the cap, and the start of the residual strength." }, rule => rule.Backbone),
            (Negative, rule => rule.NegativeBackbone),
            (Capacity, rule => new object?[] { rule.StrengthCapacity, rule.PostCapCapacity, rule.ReloadingCapacity, rule.UnloadingCapacity }),
            (Number("exponent", "1", "An excursion deteriorates by (its energy / capacity left)^exponent. 0.5 to 3."), rule => rule.Exponent)),
        RuleDefinition.Of(
            "bouc-wen", "Smooth hysteresis that degrades with the work done, in units of Fy uy.",
            new BoucWenRule(Hardening) { DeltaNu = 0.005, DeltaEta = 0.02 },
            keys => new BoucWenRule(keys.Positive())
            {
                Sharpness = keys.Number("n", 1, 1, 20),
                Beta = keys.Number("beta", 0.5, 0.5, 1),
                DeltaA = keys.Number("delta_a", 0, 0, 1),
                DeltaNu = keys.Number("delta_nu", 0, 0, 10),
                DeltaEta = keys.Number("delta_eta", 0, 0, 10),
            },
            (ShortBackbone, rule => rule.Backbone),
            (Number("n", "1", "The sharpness of yield. 1 to 20."), rule => rule.Sharpness),
            (Number("beta", "0.5", "beta / (beta + gamma); above 0.5 unloading starts stiffer. 0.5 to 1."), rule => rule.Beta),
            (Number("delta_a", "0", "Loss of strength and stiffness per unit of work. 0 to 1."), rule => rule.DeltaA),
            (Number("delta_nu", "0", "Loss of strength per unit of work. 0 to 10."), rule => rule.DeltaNu),
            (Number("delta_eta", "0", "Loss of stiffness per unit of work. 0 to 10."), rule => rule.DeltaEta)),
        RuleDefinition.Of(
            "park", "Park's three parameters: stiffness degradation, strength loss and pinching.",
            new ParkRule(Hardening) { Alpha = 4, Beta = 0.1, Gamma = 0.4 },
            keys => new ParkRule(keys.Positive())
            {
                NegativeBackbone = keys.Negative(),
                StrengthLoss = keys.Loss(),
                Alpha = keys.Number("alpha", 2, 0, 1000),
                Beta = keys.Number("beta", 0, 0, 1),
                Gamma = keys.OptionalNumber("gamma", 0, 10),
            },
            (Backbone, rule => rule.Backbone),
            (Negative, rule => rule.NegativeBackbone),
            (Number("alpha", "2", "Unloading aims at the initial line at -alpha Fy. 0 to 1000."), rule => rule.Alpha),
            (Number("beta", "0", "The target moves out by beta times the energy dissipated, over Fy. 0 to 1."), rule => rule.Beta),
            (Number("gamma", "none", "Pinching: reloading aims at gamma Fy until the cracks close. 0 to 10."), rule => rule.Gamma),
            (Loss, rule => Fields(rule.StrengthLoss))),
        RuleDefinition.Of(
            "parallel", "Springs that add their forces, such as rocking plus friction.",
            new ParallelRule(new RockingRule(Overturning), new BilinearRule(new Backbone((0.001, 600)))), keys => new ParallelRule(keys.Springs()),
            (new("spring", RuleKeyKind.Springs, "required", "A [[hysteresis.spring]] table for each, with its own rule and keys."), rule => rule.Springs)),
    ];

    /// <summary>An unknown name is an argument fault, to which the caller adds the place.</summary>
    public static RuleDefinition Named(string name) =>
        All.FirstOrDefault(rule => Names.Same(rule.Name, name.Replace("centred", "centered", StringComparison.OrdinalIgnoreCase)))
        ?? throw new ArgumentException($"{Names.Quote(name)} is not a rule. {Names.Suggest(name, All.Select(rule => rule.Name), "Rules")}");

    public static RuleDefinition Of(HysteresisRule rule) => All.First(definition => definition.Values(rule) is not null);

    private static RuleKey Number(string name, string fallback, string description) => new(name, RuleKeyKind.Number, fallback, description);

    private static object[]? Fields(StrengthLoss? loss) =>
        loss is null ? null : [loss.CountsCycles ? "cycles" : "ductility", loss.Start, loss.End, loss.Residual];
}
