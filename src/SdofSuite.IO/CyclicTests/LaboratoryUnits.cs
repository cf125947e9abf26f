using System.Text.RegularExpressions;

namespace SdofSuite.IO.CyclicTests;

/// <summary>The units of laboratory files, some of which would be ambiguous anywhere else.</summary>
internal static partial class LaboratoryUnits
{
    private static readonly (string Force, string Length)[] MomentParts =
    [
        ("N", "m"), ("kN", "m"), ("MN", "m"), ("N", "mm"), ("kN", "mm"), ("kN", "cm"), ("tf", "m"), ("tf", "cm"), ("kgf", "m"), ("kgf", "cm"),
        ("kip", "in"), ("kip", "ft"), ("lbf", "in"), ("lbf", "ft"),
    ];

    public static Dimension Moment { get; } = new("moment", [.. MomentParts.Select(parts =>
        ($"{parts.Force}-{parts.Length}", Dimension.Force.RequireSize(parts.Force) * Dimension.Length.RequireSize(parts.Length)))]);

    /// <summary>Displacement over height. A rotation is one too, as it is for the chord of a cantilever.</summary>
    public static Dimension Drift { get; } = new("drift or rotation", [("%", 0.01), ("ratio", 1), .. Dimension.Angle.Units]);

    private static Dimension[] All { get; } = [Dimension.Length, Drift, Dimension.Force, Dimension.Pressure, Moment];

    public static bool IsKnown(string unit) => All.Any(dimension => SizeOf(dimension, unit) is not null);

    /// <summary>In SI; null if it is not a unit of that dimension.</summary>
    public static double? SizeOf(Dimension dimension, string unit)
    {
        if (unit == "")
        {
            return null;
        }

        if (dimension == Moment)
        {
            return PartsOf(unit) is (string force, string length) ? Moment.SizeOf($"{force}-{length}") : null;
        }

        return dimension == Drift ? DriftSize(unit) : dimension.SizeOf(unit);
    }

    /// <summary>The unit of force that a column of loads means by a unit of mass, or by the k of kips. Any other unit stays.</summary>
    public static string AsLoad(string unit) => unit.ToLowerInvariant() switch
    {
        "kg" => "kgf",
        "t" or "tonne" or "tonnes" => "tf",
        "k" => "kip",
        _ => unit,
    };

    /// <summary>The symbols of the force and the length in a product such as kNm, kN·m, k-in or ft-lbs; null for anything else.</summary>
    public static (string Force, string Length)? PartsOf(string unit)
    {
        if (Product().Match(unit.Trim()) is not { Success: true } product)
        {
            return null;
        }

        double? force = Dimension.Force.SizeOf(AsLoad(product.Groups["force"].Value));
        double? length = Dimension.Length.SizeOf(product.Groups["length"].Value);
        int index = Array.FindIndex(MomentParts, parts => Dimension.Force.SizeOf(parts.Force) == force && Dimension.Length.SizeOf(parts.Length) == length);
        return index < 0 ? null : MomentParts[index];
    }

    private static double? DriftSize(string unit)
    {
        string symbol = unit.Replace(" ", "").ToLowerInvariant();
        return symbol switch
        {
            "ratio" or "mm/mm" or "m/m" or "in/in" => 1,
            "%rad" => 0.01,
            _ => Dimension.Angle.SizeOf(symbol) ?? Dimension.Fraction.SizeOf(symbol),
        };
    }

    /// <summary>Only inches and feet come first, because mN is no moment.</summary>
    [GeneratedRegex(
        @"^(?:(?<force>[km]?n|kips?|k|lb[fs]?|tonf|tf|kgf)[-.*·⋅×_ ]{0,3}(?<length>[mc]?m|in(?:ch)?|ft)"
        + @"|(?<length>in(?:ch)?|ft)[-.*·⋅×_ ]{0,3}(?<force>kips?|k|lb[fs]?))\.?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Product();
}
