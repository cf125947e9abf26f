using System.Text.RegularExpressions;
using SdofSuite.Signals;

namespace SdofSuite.IO.Units;

/// <summary>A kind of quantity and its units: the SI one first, then the others in the order they are suggested.</summary>
internal sealed partial class Dimension(string name, params (string Symbol, double Size)[] units)
{
    private const double Inch = 0.0254;
    private const double Foot = 0.3048;
    private const double Pound = 0.45359237;
    private const double G = Accelerogram.StandardGravity;

    public static Dimension Number { get; } = new("a plain number", ("", 1));

    public static Dimension Fraction { get; } = new("a fraction", ("", 1), ("%", 0.01), ("percent", 0.01), ("pct", 0.01));

    public static Dimension Percentage { get; } = new("a percentage", ("", 1), ("%", 1));

    public static Dimension Length { get; } = new("length", ("m", 1), ("mm", 1e-3), ("km", 1e3), ("cm", 0.01), ("in", Inch), ("ft", Foot))
    {
        Spellings =
        [
            ("m", ["meter", "meters", "metre", "metres", "м"]),
            ("mm", ["millimeter", "millimeters", "millimetre", "millimetres", "мм"]),
            ("cm", ["centimeter", "centimeters", "centimetre", "centimetres", "см"]),
            ("in", ["in.", "inch", "inches"]),
            ("ft", ["ft.", "feet"]),
        ],
    };

    public static Dimension Angle { get; } = new("angle", ("rad", 1), ("mrad", 1e-3), ("deg", Math.PI / 180))
    {
        Spellings = [("rad", ["rad.", "rads", "radian", "radians"]), ("deg", ["deg.", "degree", "degrees", "°"])],
    };

    public static Dimension Area { get; } = new("area", ("m2", 1), ("mm2", 1e-6), ("cm2", 1e-4), ("in2", Inch * Inch));

    public static Dimension Energy { get; } = new("energy", ("J", 1), ("kJ", 1e3));

    public static Dimension Time { get; } = new("time", ("s", 1), ("ms", 1e-3)) { Spellings = [("s", ["秒", "초", "с", "сек"])] };

    public static Dimension Frequency { get; } = new("frequency", ("Hz", 1));

    public static Dimension Mass { get; } = new("mass", ("kg", 1), ("t", 1e3), ("lb", Pound));

    public static Dimension Force { get; } = new(
        "force", ("N", 1), ("kN", 1e3), ("MN", 1e6), ("daN", 10), ("kgf", G), ("tf", 1e3 * G),
        ("lbf", Pound * G), ("kip", 1e3 * Pound * G), ("kips", 1e3 * Pound * G))
    {
        Spellings =
        [
            ("N", ["newton", "newtons", "н"]),
            ("kN", ["kilonewton", "kilonewtons", "кн"]),
            ("tf", ["tonf", "тс"]),
            ("lbf", ["lb", "lb.", "lbs", "lbs.", "lbf.", "pound", "pounds"]),
            ("kip", ["kip.", "kips.", "klbf"]),
        ],
    };

    public static Dimension Stiffness { get; } = new(
        "stiffness", ("N/m", 1), ("kN/m", 1e3), ("N/mm", 1e3), ("kN/mm", 1e6), ("MN/m", 1e6), ("kip/in", 1e3 * Pound * G / Inch));

    public static Dimension Pressure { get; } = new(
        "pressure", ("Pa", 1), ("kPa", 1e3), ("MPa", 1e6), ("GPa", 1e9), ("bar", 1e5), ("kN/m2", 1e3), ("N/mm2", 1e6), ("atm", 101325),
        ("psi", Pound * G / (Inch * Inch)), ("psf", Pound * G / (Foot * Foot)));

    public static Dimension Velocity { get; } = new("velocity", ("m/s", 1), ("mm/s", 1e-3), ("km/s", 1e3), ("cm/s", 0.01), ("in/s", Inch), ("ft/s", Foot));

    public static Dimension Acceleration { get; } = new(
        "acceleration", ("m/s2", 1), ("g", G), ("cm/s2", 0.01), ("gal", 0.01), ("mm/s2", 1e-3), ("in/s2", Inch), ("ft/s2", Foot), ("g/10", G / 10),
        ("%g", G / 100), ("mg", G / 1000));

    public static Dimension Density { get; } = new("density", ("kg/m3", 1), ("g/cm3", 1e3), ("t/m3", 1e3));

    public static Dimension UnitWeight { get; } = new("unit weight", ("N/m3", 1), ("kN/m3", 1e3), ("pcf", Pound * G / (Foot * Foot * Foot)));

    public static Dimension Slowness { get; } = new("time per distance", ("s/m", 1), ("s/km", 1e-3));

    public IReadOnlyList<(string Symbol, double Size)> Units => units;

    public string SiSymbol => units[0].Symbol;

    /// <summary>The sentence that follows a unit which does not belong here.</summary>
    public string Advice =>
        units is [("", _)] ? "Give no unit." : $"Units of {name}: {string.Join(", ", units.Select(unit => unit.Symbol).Where(symbol => symbol != ""))}.";

    /// <summary>Other ways to write a symbol, in lower case.</summary>
    private (string Symbol, string[] Others)[] Spellings { get; init; } = [];

    /// <summary>Only symbols count here, because the last word of a heading such as "im_lb" or "acc at 10 meters" is not its unit.</summary>
    public static bool IsAnyUnit(string text) =>
        new[] { Fraction, Length, Time, Force, Pressure, Velocity, Acceleration }.Any(dimension => dimension.SizeOfSymbol(text) is not null);

    /// <summary>The size of a unit in SI, however it is spelt (cm/sec², CM/S/S, cm_s2, inches); null if it is not one of this dimension's.</summary>
    public double? SizeOf(string unit)
    {
        string spelling = unit.Trim().ToLowerInvariant();
        return SizeOfSymbol(Array.Find(Spellings, known => known.Others.Contains(spelling)).Symbol ?? unit);
    }

    /// <summary>As <see cref="SizeOf"/>, but a foreign unit is an argument fault, to which the caller adds the place.</summary>
    public double RequireSize(string unit) => SizeOf(unit) ?? throw new ArgumentException($"{Names.Quote(unit)} is not a unit of {name}. {Advice}");

    private double? SizeOfSymbol(string unit)
    {
        string symbol = Seconds().Replace(unit.Trim().ToLowerInvariant().Replace('_', '/'), "s")
            .Replace(" ", "").Replace("^", "").Replace("**", "").Replace('²', '2').Replace('³', '3').Replace("/s/s", "/s2")
            .Replace("·", "").Replace("ms⁻2", "m/s2").Replace("ms-2", "m/s2").Replace("m.s-2", "m/s2");
        symbol = symbol is "-" or "1" ? "" : symbol;
        int index = Array.FindIndex(units, known => known.Symbol.Equals(symbol, StringComparison.OrdinalIgnoreCase));
        return index < 0 ? null : units[index].Size;
    }

    [GeneratedRegex("sec(ond)?s?")]
    private static partial Regex Seconds();
}
