using SdofSuite.IO;
using SdofSuite.IO.Structures;
using SdofSuite.IO.Toml;
using SdofSuite.Pushover;
using SdofSuite.Tests.Support;

namespace SdofSuite.Tests.Structures;

/// <summary>Structures from the keys of one table.</summary>
internal static class StructureText
{
    /// <summary>4 x 2.5 m and 100 mm thick, so that it weighs 20 kN.</summary>
    public const string Panel = "length = 4\nheight = 2.5\nthickness = 0.1\nunit_weight = '20 kN/m3'\n";

    /// <summary>Bakhshi and Karimi's (2008) plan and mean masonry, with assumed weights.</summary>
    public const string Box = "length = 5\nwidth = 5\nstorey_height = 3\nthickness = 0.3\nunit_weight = '18 kN/m3'\nfloor_load = '5 kPa'\n"
        + "compressive_strength = '5 MPa'\ntensile_strength = '0.6 MPa'\n";

    public const string Ties = "concrete_strength = '21 MPa'\nbar_strength = '220 MPa'\nties = { size = 0.3, bars = 4, bar_diameter = '12 mm' }\n";

    public const string Bars = "reinforcement = { horizontal = '0.3%', vertical = '0.3%' }\n";

    public static Setting Table(Scratch scratch, string keys) => TomlReader.Read(new Inputs().Open(scratch.Write("table.toml", keys)));

    public static EquivalentSystem Read(string kind, string keys)
    {
        using var scratch = new Scratch();
        return StructureReader.Read(kind, Table(scratch, keys), new Inputs());
    }
}
