using SdofSuite.Dynamics;
using SdofSuite.Hysteresis;
using SdofSuite.IO.Text;
using SdofSuite.IO.Toml;
using SdofSuite.IO.Units;
using SdofSuite.Signals;

namespace SdofSuite.IO.Models;

/// <summary>The keys that any oscillator takes, whatever structure it stands for.</summary>
internal static class OscillatorKeys
{
    public const string UnitsAdvice = "Give the units, as in \"1.5 t\" and [\"4 mm\", \"6 kN\"].";

    public static Quantity Mass { get; } = new(Dimension.Mass, 1e-6, 1e12);

    public static Quantity Height { get; } = new(Dimension.Length, 0.01, 500);

    public static Quantity Displacement { get; } = new(Dimension.Length, 1e-6, 10);

    /// <summary>For the caller's list of allowed keys.</summary>
    public static string[] All => ["damping", "damping_model", "p_delta", "gravity_load"];

    /// <summary>Gives <paramref name="oscillator"/> the table's damping and P-delta.</summary>
    /// <param name="table">Its other keys are the caller's.</param>
    /// <param name="oscillator">With its mass and rule.</param>
    /// <param name="height">Of the mass above the base, in m, for p_delta = true; null if it is not known.</param>
    /// <param name="inherited">The table of a model file that has been read, which gives each key that <paramref name="table"/> lacks.</param>
    public static Oscillator Read(Setting table, Oscillator oscillator, double? height = null, Setting? inherited = null)
    {
        Setting? Key(string name) => table.Optional(name) ?? inherited?.Optional(name);
        Oscillator damped = oscillator with
        {
            Damping = (Key("damping") ?? table.Or("damping", 0.05)).As(Plausible.Damping),
            DampingModel = (Key("damping_model") ?? table.Or("damping_model", Names.Of(DampingModel.Initial))).Choice<DampingModel>(),
        };
        if (Key("p_delta")?.Value is false && table.Optional("gravity_load") is { } unused)
        {
            unused.Warn("this has no effect, because p_delta is false.");
        }

        return table.Optional("gravity_load") is { } idle && Key("p_delta")?.Value is not bool
            ? throw idle.Error("this is only used with p_delta = true. Set that, or remove this key.")
            : damped with { StabilityCoefficient = StabilityCoefficient(Key("p_delta"), Key("gravity_load"), oscillator, height) };
    }

    /// <summary>In m, and beyond the yield displacement of <paramref name="rule"/>; null if it is not given.</summary>
    public static double? ReadUltimate(Setting? given, HysteresisRule rule)
    {
        double? ultimate = given?.As(Displacement), yield = rule.Envelope?.Positive.YieldDisplacement;
        return ultimate <= yield ? throw given!.Error($"this is not beyond the yield displacement of {Numbers.Brief(yield.Value)} m. Raise it.") : ultimate;
    }

    /// <summary>Blames <paramref name="mass"/> for a period that is implausible.</summary>
    public static Oscillator CheckPeriod(Oscillator oscillator, Setting mass) => Plausible.Period.Allows(oscillator.Period)
        ? oscillator
        : throw mass.Error($"with this backbone the period is {Numbers.Brief(oscillator.Period)} s, which is implausible. {UnitsAdvice}");

    private static double StabilityCoefficient(Setting? given, Setting? load, Oscillator oscillator, double? height)
    {
        if (given is null || given.Value is false)
        {
            return 0;
        }

        double stiffness = oscillator.Rule.InitialStiffness;
        double coefficient = given.Value is true
            ? (load?.As(new Quantity(Dimension.Force, 0, 1e14)) ?? oscillator.Mass * Accelerogram.StandardGravity) / stiffness
                / (height ?? throw given.Error("true needs a height. Add height = \"3 m\", say, or give the stability coefficient, as in p_delta = 0.05."))
            : given.As(Quantity.Fraction(0, 0.99));
        (double positive, double negative) = oscillator.Rule.StableRange(coefficient * stiffness);
        return coefficient <= 0.99 && positive > 0 && negative > 0 ? coefficient : throw given.Error(
            $"with a stability coefficient of {Numbers.Brief(coefficient)} the structure cannot stand under its gravity load. "
            + "Check the height, load and backbone.");
    }
}
