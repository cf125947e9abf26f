using SdofSuite.Hysteresis;

namespace SdofSuite.IO.Models;

/// <summary>Every rule that a file can name. An entry here is all that reading, writing and listing a rule need.</summary>
internal static class RuleRegistry
{
    public static readonly Key Rule = new("rule", ValueForm.Offered(() => All!.Select(rule => rule.Name)), "See 'sdof rules'.");

    private static readonly Key Points = RuleKeys.Backbone;
    private static readonly Key TwoPoints = Points with { Hint = "The yield point, and optionally a point that sets the slope after it." };
    private static readonly Key Negative = RuleKeys.NegativeBackbone;
    private static readonly Key Loss = RuleKeys.StrengthLoss;

    // The backbones of the examples.
    private static readonly Backbone Hardening = new((0.004, 6000), (0.06, 9000));
    private static readonly Backbone Capped = new((0.004, 6000), (0.024, 7200), (0.1, 1500));
    private static readonly Backbone Overturning = new((0.004, 6000), (0.018, 6000), (0.064, 0));

    public static IReadOnlyList<RuleDefinition> All { get; } =
        [Elastic(), Bilinear(), Takeda(), OriginCentered(), Rocking(), Sliding(), Flag(), Imk(), BoucWen(), Park(), Parallel()];

    /// <summary>Each with what it means in each rule that has it.</summary>
    public static KeyTable KeysOfAnyRule { get; } = new(() => [
        Rule,
        .. from rule in All
           from key in rule.Keys
           group (Rule: rule.Name, Key: key) by key.Name into uses
           let meanings = uses.GroupBy(use => use.Key.Hint).Select(same => $"{string.Join(", ", same.Select(use => use.Rule))}: {same.Key}")
           select uses.First().Key with { Hint = string.Join(' ', meanings) }])
    {
        TakesDistributions = true,
    };

    /// <summary>An unknown name is an argument fault, to which the caller adds the place.</summary>
    public static RuleDefinition Named(string name) =>
        All.FirstOrDefault(rule => Names.Same(rule.Name, name.Replace("centred", "centered", StringComparison.OrdinalIgnoreCase)))
        ?? throw new ArgumentException($"{Names.Quote(name)} is not a rule. {Names.Suggest(name, All.Select(rule => rule.Name), "Rules")}");

    public static RuleDefinition Of(HysteresisRule rule) => All.First(definition => definition.Values(rule) is not null);

    private static RuleDefinition Elastic() => RuleDefinition.Of(
        "elastic", "A linear spring.", new ElasticRule(2e5), keys => keys.Elastic(),
        (RuleKeys.Stiffness, rule => rule.InitialStiffness),
        (Points with { Otherwise = null, Hint = "Instead of the stiffness: a point on the line." }, _ => null));

    private static RuleDefinition Bilinear() => RuleDefinition.Of(
        "bilinear", "Kinematic hardening; with one point, elastic-plastic or friction.", new BilinearRule(Hardening),
        keys => new BilinearRule(keys.Positive()),
        (TwoPoints, rule => rule.Backbone));

    private static RuleDefinition Takeda()
    {
        NumberKey alpha = Number("alpha", 0.5, 0, 1, "Unloading stiffness is k0 / ductility^alpha.");
        NumberKey beta = Number("beta", 0, 0, 1, "Reloading aims short of the peak by this share of the plastic excursion.");
        NumberKey pinchX = Field("x", 0, 1) with { Otherwise = Key.Required };
        NumberKey pinchY = pinchX with { Name = "y" };
        NumberKey byDuctility = Field("ductility", 0, 1);
        NumberKey byEnergy = Field("energy", 0, 10);
        var pinching = new FieldGroup(
            "pinching", $"The pinch point: x of the way to the target, at y of its force. Each {pinchX.Range.InWords}.", pinchX, pinchY);
        var damage = new FieldGroup(
            "damage", $"Growth of the target at each reversal, by ductility ({byDuctility.Range.InWords}) and by energy ({byEnergy.Range.InWords}).",
            byDuctility, byEnergy);
        return RuleDefinition.Of(
            "takeda", "Peak-oriented with softening unloading, and optional pinching and damage.",
            new TakedaRule(Hardening) { Alpha = 0.3, PinchX = 0.6, PinchY = 0.25, EnergyDamage = 0.03 },
            keys => new TakedaRule(keys.Positive())
            {
                NegativeBackbone = keys.Negative(),
                StrengthLoss = keys.Loss(),
                Alpha = keys.Get(alpha),
                Beta = keys.Get(beta),
                PinchX = keys.Field(pinching, pinchX) ?? 1,
                PinchY = keys.Field(pinching, pinchY) ?? 1,
                DuctilityDamage = keys.Field(damage, byDuctility) ?? 0,
                EnergyDamage = keys.Field(damage, byEnergy) ?? 0,
            },
            (Points, rule => rule.Backbone),
            (Negative, rule => rule.NegativeBackbone),
            (alpha, rule => rule.Alpha),
            (beta, rule => rule.Beta),
            (pinching, rule => rule.Pinches ? new object[] { rule.PinchX, rule.PinchY } : null),
            (damage, rule => rule.IsDamaged ? new object[] { rule.DuctilityDamage, rule.EnergyDamage } : null),
            (Loss, rule => Fields(rule.StrengthLoss)));
    }

    private static RuleDefinition OriginCentered() => RuleDefinition.Of(
        "origin-centered", "Unloads and reloads on the secant from the origin to the peak.", new OriginCenteredRule(Hardening),
        keys => new OriginCenteredRule(keys.Positive()) { NegativeBackbone = keys.Negative(), StrengthLoss = keys.Loss() },
        (Points, rule => rule.Backbone),
        (Negative, rule => rule.NegativeBackbone),
        (Loss, rule => Fields(rule.StrengthLoss)));

    private static RuleDefinition Rocking() => RuleDefinition.Of(
        "rocking", "Nonlinear elastic: out and back along the backbone. Zero force is overturning.", new RockingRule(Overturning),
        keys => new RockingRule(keys.Positive()) { NegativeBackbone = keys.Negative() },
        (Points, rule => rule.Backbone),
        (Negative, rule => rule.NegativeBackbone));

    private static RuleDefinition Sliding()
    {
        NumberKey slip = Number("slip", 0.2, 0, 0.9, "The share of the displacement past yield that slides, and so stays.");
        var negativeSlip = new NumberKey("negative_slip", slip.Range, "That share towards negative displacement.") { Otherwise = "the same" };
        return RuleDefinition.Of(
            "sliding", "Rocking on a base that slides: S-shaped loops with a residual displacement.", new SlidingRule(Hardening) { Slip = 0.3 },
            keys => new SlidingRule(keys.Positive()) { NegativeBackbone = keys.Negative(), Slip = keys.Get(slip), NegativeSlip = keys.Find(negativeSlip) },
            (Points, rule => rule.Backbone),
            (Negative, rule => rule.NegativeBackbone),
            (slip, rule => rule.Slip),
            (negativeSlip, rule => rule.NegativeSlip));
    }

    private static RuleDefinition Flag()
    {
        NumberKey beta = Number("beta", 0.5, 0, 1, "The flag's height over the yield force.");
        return RuleDefinition.Of(
            "flag", "Flag-shaped: self-centering, with dissipation.", new FlagRule(Hardening),
            keys => new FlagRule(keys.Positive()) { NegativeBackbone = keys.Negative(), Beta = keys.Get(beta) },
            (Points, rule => rule.Backbone),
            (Negative, rule => rule.NegativeBackbone),
            (beta, rule => rule.Beta));
    }

    private static RuleDefinition Imk()
    {
        NumberKey strength = Field("strength", 0.1, 1e9);
        NumberKey postCap = strength with { Name = "post_cap" };
        NumberKey reloading = strength with { Name = "reloading" };
        NumberKey unloading = strength with { Name = "unloading" };
        var capacity = new FieldGroup(
            "capacity", "Each mode's energy capacity over Fy uy. A mode left out does not deteriorate.", strength, postCap, reloading, unloading);
        NumberKey exponent = Number("exponent", 1, 0.5, 3, "An excursion deteriorates by (its energy / capacity left)^exponent.");
        ImkRule Read(HysteresisReader keys)
        {
            var rule = new ImkRule(keys.Positive())
            {
                NegativeBackbone = keys.Negative(),
                StrengthCapacity = keys.Field(capacity, strength),
                PostCapCapacity = keys.Field(capacity, postCap),
                ReloadingCapacity = keys.Field(capacity, reloading),
                UnloadingCapacity = keys.Field(capacity, unloading),
                Exponent = keys.Get(exponent),
            };
            keys.WarnIfIdle(exponent, needed: capacity, "no mode has a capacity, so none deteriorates");
            return rule;
        }

        return RuleDefinition.Of(
            "imk", "Peak-oriented Ibarra-Medina-Krawinkler, with cyclic deterioration.",
            new ImkRule(Capped) { StrengthCapacity = 150, PostCapCapacity = 200, ReloadingCapacity = 150, UnloadingCapacity = 250 },
            Read,
            (Points with { Hint = "The yield point, the cap, and the start of the residual strength." }, rule => rule.Backbone),
            (Negative, rule => rule.NegativeBackbone),
            (capacity, rule => new object?[] { rule.StrengthCapacity, rule.PostCapCapacity, rule.ReloadingCapacity, rule.UnloadingCapacity }),
            (exponent, rule => rule.Exponent));
    }

    private static RuleDefinition BoucWen()
    {
        NumberKey sharpness = Number("n", 1, 1, 20, "The sharpness of yield.");
        NumberKey beta = Number("beta", 0.5, 0.5, 1, "beta / (beta + gamma); above 0.5 unloading starts stiffer.");
        NumberKey deltaA = Number("delta_a", 0, 0, 1, "Loss of strength and stiffness per unit of work.");
        NumberKey deltaNu = Number("delta_nu", 0, 0, 10, "Loss of strength per unit of work.");
        NumberKey deltaEta = Number("delta_eta", 0, 0, 10, "Loss of stiffness per unit of work.");
        return RuleDefinition.Of(
            "bouc-wen", "Smooth hysteresis that degrades with the work done, in units of Fy uy.",
            new BoucWenRule(Hardening) { DeltaNu = 0.005, DeltaEta = 0.02 },
            keys => new BoucWenRule(keys.Positive())
            {
                Sharpness = keys.Get(sharpness),
                Beta = keys.Get(beta),
                DeltaA = keys.Get(deltaA),
                DeltaNu = keys.Get(deltaNu),
                DeltaEta = keys.Get(deltaEta),
            },
            (TwoPoints, rule => rule.Backbone),
            (sharpness, rule => rule.Sharpness),
            (beta, rule => rule.Beta),
            (deltaA, rule => rule.DeltaA),
            (deltaNu, rule => rule.DeltaNu),
            (deltaEta, rule => rule.DeltaEta));
    }

    private static RuleDefinition Park()
    {
        NumberKey alpha = Number("alpha", 2, 0, 1000, "Unloading aims at the initial line at -alpha Fy.");
        NumberKey beta = Number("beta", 0, 0, 1, "The target moves out by beta times the energy dissipated, over Fy.");
        NumberKey gamma = Number("gamma", null, 0, 10, "Pinching: reloading aims at gamma Fy until the cracks close.");
        return RuleDefinition.Of(
            "park", "Park's three parameters: stiffness degradation, strength loss and pinching.",
            new ParkRule(Hardening) { Alpha = 4, Beta = 0.1, Gamma = 0.4 },
            keys => new ParkRule(keys.Positive())
            {
                NegativeBackbone = keys.Negative(),
                StrengthLoss = keys.Loss(),
                Alpha = keys.Get(alpha),
                Beta = keys.Get(beta),
                Gamma = keys.Find(gamma),
            },
            (Points, rule => rule.Backbone),
            (Negative, rule => rule.NegativeBackbone),
            (alpha, rule => rule.Alpha),
            (beta, rule => rule.Beta),
            (gamma, rule => rule.Gamma),
            (Loss, rule => Fields(rule.StrengthLoss)));
    }

    private static RuleDefinition Parallel() => RuleDefinition.Of(
        "parallel", "Springs that add their forces, such as rocking plus friction.",
        new ParallelRule(new RockingRule(Overturning), new BilinearRule(new Backbone((0.001, 600)))), keys => new ParallelRule(keys.Springs()),
        (RuleKeys.Springs, rule => rule.Springs));

    /// <summary>A plain number, whose hint ends in its range.</summary>
    private static NumberKey Number(string name, double? usual, double lowest, double highest, string meaning)
    {
        Quantity range = Quantity.Number(lowest, highest);
        return new NumberKey(name, range, $"{meaning} {range.InWords}.") { Default = usual, Meaning = meaning };
    }

    private static NumberKey Field(string name, double lowest, double highest) => new(name, Quantity.Number(lowest, highest), "");

    private static object[]? Fields(StrengthLoss? loss) =>
        loss is null ? null : [loss.CountsCycles ? "cycles" : "ductility", loss.Start, loss.End, loss.Residual];
}
