using System.Text.RegularExpressions;

namespace SdofSuite.IO.Sites;

/// <summary>Finds the columns of a table of soil layers, and their units, under the headings that site investigations and other programs use.</summary>
internal static partial class SoilProfileHeadings
{
    /// <summary>Each key, and its headings with everything but their letters taken out.</summary>
    private static readonly (string Key, string[] Headings)[] Known =
    [
        ("thickness", ["thickness", "layerthickness", "thick", "thk", "h", "dz", "espesor", "spessore", "épaisseur", "epaisseur"]),
        ("top", ["top", "depthtop", "topdepth", "depthtotop", "ztop", "from", "depthfrom", "fromdepth"]),
        ("bottom", ["bottom", "base", "depthbottom", "bottomdepth", "depthtobottom", "depthtobase", "zbottom", "to", "depthto", "todepth"]),
        ("depth", ["depth", "z", "profundidad"]),
        ("vs", ["vs", "shearvelocity", "shearwavevelocity", "swavevelocity", "shearvel", "velocity", "shearwavevelocityvs"]),
        ("unit_weight", ["unitweight", "totalunitweight", "bulkunitweight", "unitwt", "uw", "gamma", "γ", "pesounitario"]),
        ("density", ["density", "massdensity", "bulkdensity", "rho", "ρ", "densidad"]),
        ("curves", ["curves", "curve", "soilcurves", "soilmodel"]),
        ("damping", ["damping", "dampingratio", "dmin", "xi", "ξ"]),
        ("plasticity_index", ["plasticityindex", "plasticity", "plasindex", "pi", "ip"]),
        ("ocr", ["ocr", "overconsolidationratio"]),
        ("mean_stress", ["meanstress", "meaneffectivestress", "stressmean"]),
        ("name", ["name", "layer", "layername", "layerno", "no", "id", "description", "soil", "soiltype", "material", "lithology"]),
    ];

    private static readonly Dictionary<string, string> OtherSpellings = new(StringComparer.OrdinalIgnoreCase)
    {
        ["lb/ft3"] = "pcf",
        ["lbf/ft3"] = "pcf",
        ["g/cc"] = "g/cm3",
        ["Mg/m3"] = "t/m3",
        ["tf/m3"] = "t/m3",
        ["fps"] = "ft/s",
        ["mps"] = "m/s",
        ["feet"] = "ft",
    };

    /// <summary>Headings by which the row of headings is found.</summary>
    public static string[] Telling { get; } = ["vs", "v_s", "thickness", "depth", "shear_velocity", "shear_wave_velocity", "shear wave velocity"];

    public static IEnumerable<string> Keys => Known.Select(known => known.Key);

    /// <summary>The key that a column gives, with the column's unit in a spelling that is known; null if its heading is not.</summary>
    public static (string Key, Column Column)? Recognise(Column column)
    {
        // The unit may also be joined to the name, as in unit_weight_kN_m3.
        IEnumerable<(string Name, string Unit)> splits = Joint().Matches(column.Heading)
            .Select(joint => (column.Heading[..joint.Index], Unit: Respell(column.Heading[(joint.Index + 1)..])))
            .Where(split => IsUnit(split.Unit));
        foreach ((string name, string unit) in splits.Prepend((column.Name, Respell(column.Unit))))
        {
            string letters = string.Concat(Names.Fold(name).Where(char.IsLetterOrDigit));
            if (Known.FirstOrDefault(known => known.Headings.Contains(letters)).Key is string key)
            {
                // A unit weight is often given as a density, and the other way round.
                key = key == "unit_weight" && Dimension.Density.SizeOf(unit) is not null ? "density" : key;
                key = key == "density" && Dimension.UnitWeight.SizeOf(unit) is not null ? "unit_weight" : key;
                return (key, column with { Unit = unit });
            }
        }

        return null;
    }

    private static string Respell(string unit) => OtherSpellings.GetValueOrDefault(unit.Trim().Replace("^", "").Replace('³', '3').Replace('_', '/'), unit);

    private static bool IsUnit(string text) => Dimension.IsAnyUnit(text) || (Dimension.Density.SizeOf(text) ?? Dimension.UnitWeight.SizeOf(text)) is not null;

    [GeneratedRegex("[_ ,/]")]
    private static partial Regex Joint();
}
