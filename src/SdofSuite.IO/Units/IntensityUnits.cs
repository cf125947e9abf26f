using SdofSuite.Intensity;
using SdofSuite.Signals;

namespace SdofSuite.IO.Units;

/// <summary>The units and plausible levels of the intensity measures.</summary>
internal static class IntensityUnits
{
    private static readonly Dimension Characteristic = new("characteristic intensity", ("m1.5/s2.5", 1), ("cm1.5/s2.5", 1e-3));

    /// <summary>The integrals of acceleration are often given in g-seconds.</summary>
    private static readonly Dimension Integral = new(
        "velocity", [.. Dimension.Velocity.Units, ("g-s", Accelerogram.StandardGravity), ("g.s", Accelerogram.StandardGravity)]);

    /// <summary>Reads levels such as "0.3 g" or "8 m/s".</summary>
    public static Quantity QuantityOf(IntensityMeasure measure) => measure.SiUnit switch
    {
        "m/s2" => new Quantity(Dimension.Acceleration, 1e-6, 20 * Accelerogram.StandardGravity),
        "m/s" when measure.Key == "pgv" => new Quantity(Dimension.Velocity, 1e-7, 10),
        "m/s" => new Quantity(Integral, 1e-9, 1000),
        "m" => new Quantity(Dimension.Length, 1e-8, 30),
        "s" => new Quantity(Dimension.Time, 1e-3, 1e4),
        "Hz" => new Quantity(Dimension.Frequency, 1e-3, 1e3),
        "" => Quantity.Number(0, 1),
        _ => new Quantity(Characteristic, 1e-9, 1e4),
    };

    /// <summary>The key that a name stands for, in any letter case. An unknown one is an argument fault that suggests the nearest.</summary>
    public static string KeyOf(string name) => IntensityMeasure.Keys.FirstOrDefault(key => Names.Same(key, name))
        ?? throw new ArgumentException($"{Names.Quote(name)} is not an intensity measure. {Names.Suggest(name, IntensityMeasure.Keys)}");
}
