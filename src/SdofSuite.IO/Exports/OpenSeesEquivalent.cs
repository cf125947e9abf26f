using System.Diagnostics;
using SdofSuite.Hysteresis;

namespace SdofSuite.IO.Exports;

/// <summary>The OpenSees material that gives a rule's forces when its steps are small.</summary>
/// <param name="Name">Of the uniaxialMaterial.</param>
/// <param name="Arguments">After the tag: reals, tags and flags.</param>
/// <param name="Range">The displacement in m beyond which the material keeps a slope where the rule is flat.</param>
internal sealed record OpenSeesEquivalent(string Name, object[] Arguments, double Range = double.PositiveInfinity)
{
    public const int Trilinear = 3;

    /// <summary>As a multiple of the yield displacement: an ultimate displacement or an energy capacity that is never reached.</summary>
    private const double Never = 1e15;

    /// <summary>In m. The default, 1e-8, is coarse beside a small yield displacement.</summary>
    private const double BoucWenTolerance = 1e-12;

    /// <summary>The z, in m, at which BoucWen starts Newton's method in every step, whatever the yield displacement.</summary>
    private const double BoucWenStart = 0.01;

    /// <summary>
    /// From its start, each iteration closes in by only a factor of 1 - 1/n.
    /// That takes n ln(0.01 m / u_y) iterations, which a sharp yield puts far past the default of 20.
    /// </summary>
    private const int BoucWenIterations = 500;

    /// <summary>A state in which the rule keeps itself from creating energy, and the material does not; null if there is none.</summary>
    public string? Caveat { get; private init; }

    /// <summary>For a single spring that has no <see cref="OpenSeesObstacles"/>.</summary>
    public static OpenSeesEquivalent Of(HysteresisRule rule) => rule switch
    {
        ElasticRule => new("Elastic", [rule.InitialStiffness]),
        BilinearRule { Backbone: var line } => new("Steel01", [line.YieldForce, line.InitialStiffness, Hardening(line)], SlopedTo(line)),
        TakedaRule takeda => Hysteretic(takeda),
        OriginCenteredRule centered => new("OriginCentered", [.. ForcesAndDisplacements(Levelled(centered.Backbone, Trilinear), 1)]),
        RockingRule rocking => MultiLinear(rocking),
        FlagRule { Backbone: var line } flag => new("SelfCentering", [line.InitialStiffness, line.Slope(1), line.YieldForce, flag.Beta], SlopedTo(line)),
        ImkRule imk => PeakOriented(imk),
        BoucWenRule smooth => BoucWen(smooth),
        _ => throw new UnreachableException($"{rule.GetType().Name} has no OpenSees material."),
    };

    private static OpenSeesEquivalent Hysteretic(TakedaRule rule)
    {
        (Backbone positive, Backbone negative) = rule.Envelope!.Value;

        // Energy damage is measured against the area under the backbones, which padding enlarges.
        Backbone up = Levelled(positive, Trilinear), down = Levelled(negative, Trilinear);
        double energyDamage = rule.EnergyDamage * ((up.Area + down.Area) / (positive.Area + negative.Area));
        double RisingTo(Backbone side) => side.Slope(Trilinear - 1) > 0 ? side.Points[^1].Displacement : double.PositiveInfinity;
        return new(
            "Hysteretic",
            [.. ForcesAndDisplacements(up, 1), .. ForcesAndDisplacements(down, -1), rule.PinchX, rule.PinchY, rule.DuctilityDamage, energyDamage, rule.Alpha],
            Math.Min(RisingTo(up), RisingTo(down)));
    }

    /// <summary>OpenSees extends the end segments, so each side gets a level one.</summary>
    private static OpenSeesEquivalent MultiLinear(RockingRule rule)
    {
        (Backbone positive, Backbone negative) = rule.Envelope!.Value;
        (double Displacement, double Force)[] points =
        [
            .. Levelled(negative, negative.Points.Count + 1).Points.Reverse().Select(point => (-point.Displacement, -point.Force)),
            (0, 0),
            .. Levelled(positive, positive.Points.Count + 1).Points,
        ];
        return new("ElasticMultiLinear", ["-strain", .. points.Select(point => point.Displacement), "-stress", .. points.Select(point => point.Force)]);
    }

    private static OpenSeesEquivalent PeakOriented(ImkRule rule)
    {
        (Backbone positive, Backbone negative) = rule.Envelope!.Value;
        static object[] Side(Backbone side)
        {
            (double cap, double peak) = side.Points[1];
            return [cap - side.YieldDisplacement, -peak / side.Slope(2), Never * side.YieldDisplacement, side.YieldForce, peak / side.YieldForce,
                side.Points[2].Force / side.YieldForce];
        }

        double?[] capacities = [rule.StrengthCapacity, rule.PostCapCapacity, rule.ReloadingCapacity, rule.UnloadingCapacity];
        return new(
            "IMKPeakOriented",
            [
                rule.InitialStiffness, .. Side(positive), .. Side(negative), .. capacities.Select(capacity => (capacity ?? Never) * positive.YieldDisplacement),
                .. capacities.Select(_ => rule.Exponent), 1.0, 1.0,
            ])
        {
            Caveat = rule.UnloadingCapacity is null ? null : "unloading has become softer than the loading before it",
        };
    }

    /// <summary>OpenSees measures z in m and the work in J.</summary>
    private static OpenSeesEquivalent BoucWen(BoucWenRule rule)
    {
        Backbone line = rule.Backbone;
        double stretch = StretchOfZ(rule);
        double shape = Math.Pow(stretch * line.YieldDisplacement, -rule.Sharpness) * stretch;
        double work = line.YieldForce * line.YieldDisplacement;

        // The force is alpha ko u + (1 - alpha) ko z, so only its second term is to shrink as z is stretched.
        double stiffnessFactor = stretch == 1 ? 1 : Hardening(line) + (1 - Hardening(line)) / stretch;
        return new(
            "BoucWen",
            [
                Hardening(line) / stiffnessFactor, line.InitialStiffness * stiffnessFactor, rule.Sharpness, (1 - rule.Beta) * shape, rule.Beta * shape,
                stretch, stretch * rule.DeltaA / work, rule.DeltaNu / work, rule.DeltaEta / work, BoucWenTolerance, BoucWenIterations,
            ],
            SlopedTo(line))
        {
            Caveat = rule.DeltaA > 0 ? $"A has fallen to 0.01{(stretch == 1 ? "" : " of Ao")}" : null,
        };
    }

    /// <summary>
    /// The material's Ao, which scales z and leaves the forces as they are. Where z saturates far below the start of the search, the work at that
    /// start can make a quickly degrading nu or eta negative, and no count of iterations recovers. Then z is stretched to saturate there.
    /// </summary>
    private static double StretchOfZ(BoucWenRule rule)
    {
        double stretch = BoucWenStart / rule.Backbone.YieldDisplacement;
        double degradation = Math.Max(rule.DeltaA, Math.Max(rule.DeltaNu, rule.DeltaEta));
        return stretch > 1 && stretch * degradation > 1 ? stretch : 1;
    }

    private static double Hardening(Backbone line) => line.Slope(1) / line.InitialStiffness;

    private static double SlopedTo(Backbone line) => line.Slope(1) == 0 ? double.PositiveInfinity : line.Points[^1].Displacement;

    /// <summary>The same curve, with points added along its flat end.</summary>
    private static Backbone Levelled(Backbone side, int count) =>
        new([.. side.Points, .. Enumerable.Range(2, count - side.Points.Count).Select(times => (times * side.Points[^1].Displacement, side.Points[^1].Force))]);

    private static IEnumerable<object> ForcesAndDisplacements(Backbone side, double sign) =>
        side.Points.SelectMany(point => new object[] { sign * point.Force, sign * point.Displacement });
}
