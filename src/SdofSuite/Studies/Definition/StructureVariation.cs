using SdofSuite.Damage;
using SdofSuite.Dynamics;
using SdofSuite.Pushover;

namespace SdofSuite.Studies;

/// <summary>An input that is seldom measured, with the factors that take it to its plausible ends. The factors are themselves assumed.</summary>
/// <param name="Key">As tables name it.</param>
/// <param name="Name">As people read it.</param>
/// <param name="Low">The factor at one end.</param>
/// <param name="High">The factor at the other.</param>
internal sealed record AssumedInput(string Key, string Name, double Low, double High)
{
    /// <summary>The damping ratio, and the share of its velocity that a wall loses at an impact.</summary>
    public static AssumedInput EnergyLoss { get; } = new("damping", "Damping and impact loss", 0.5, 2);

    public static AssumedInput Stiffness { get; } = new("stiffness", "Stiffness", 0.5, 2);

    /// <summary>Every force of the curve, at the same displacements.</summary>
    public static AssumedInput Strength { get; } = new("strength", "Strength", 0.85, 1.15);

    /// <summary>The curve's scatter about its median. Simulated motions give betas that are up to a quarter below those of records.</summary>
    public static AssumedInput MotionScatter { get; } = new("motion_scatter", "Scatter between motions", 0.8, 1.25);

    /// <summary>As <see cref="Loss.ExtendedHazard.WithHeavierTails"/> takes it.</summary>
    public static AssumedInput HazardTails { get; } = new("hazard_tails", "Tails of the hazard", 0.8, 1.25);

    /// <summary>Those that need new analyses.</summary>
    public static IReadOnlyList<AssumedInput> OfStructures { get; } = [EnergyLoss, Stiffness, Strength];
}

/// <summary>A case's nominal structure with one assumed input changed.</summary>
internal static class StructureVariation
{
    public static bool Applies(EquivalentSystem system, AssumedInput input) => input == AssumedInput.EnergyLoss
        ? system.Oscillator is { Damping: > 0 } or { Restitution: < 1 }
        : input != AssumedInput.Strength || system.Oscillator.Rule.Envelope is not null;

    public static StructureModel Of(StudyCase entry, int structure, AssumedInput input, double factor)
    {
        EquivalentSystem system = entry.Nominal.Structures[structure].System;
        EquivalentSystem varied = input == AssumedInput.EnergyLoss ? WithEnergyLoss(system, factor)
            : input == AssumedInput.Strength ? Scaled(system, 1, factor)
            : entry.Structures[structure].WithStiffness?.Invoke(factor) ?? Scaled(system, 1 / factor, 1);

        // A limit on ductility or on a damage index may need what the change has taken away.
        var gauge = new DemandGauge(varied, entry.Structures[structure].Damage);
        bool canBeJudged = entry.Structures[structure].Limits.All(limit => gauge.Lacks(limit.Demand) is null);
        return new StructureModel(varied, canBeJudged ? gauge : entry.Nominal.Structures[structure].Gauge);
    }

    private static EquivalentSystem WithEnergyLoss(EquivalentSystem system, double factor) => system with
    {
        Oscillator = system.Oscillator with
        {
            Damping = Math.Min(1, factor * system.Oscillator.Damping),
            Restitution = Math.Max(0, 1 - factor * (1 - system.Oscillator.Restitution)),
        },
    };

    /// <summary>The mass stays, and so does the gravity load of P-delta.</summary>
    private static EquivalentSystem Scaled(EquivalentSystem system, double displacements, double forces)
    {
        const double MostStabilityCoefficient = 0.99;
        Oscillator oscillator = system.Oscillator;
        (double, double)? Moved((double Displacement, double Force)? point) =>
            point is var (displacement, force) ? (displacements * displacement, forces * force) : null;
        return system with
        {
            Oscillator = oscillator with
            {
                Rule = oscillator.Rule.Scale(displacements, forces),
                StabilityCoefficient = Math.Min(MostStabilityCoefficient, oscillator.StabilityCoefficient * displacements / forces),
            },
            YieldPoint = Moved(system.YieldPoint),
            Cracking = Moved(system.Cracking),
        };
    }
}
