using SdofSuite.IO.Text;
using SdofSuite.IO.Toml;
using SdofSuite.IO.Units;
using SdofSuite.Walls;

namespace SdofSuite.IO.Structures;

/// <summary>The keys of a [[wall]] that say how it is held and loaded. Defaults that depend on the support are not stored, so that it can be swept.</summary>
internal static class WallMechanismReader
{
    /// <summary>Of a cracked bed joint; Circolare (2019), eq. C8.7.1.2.</summary>
    private const double UsualFriction = 0.577;

    private static readonly Quantity Bond = new(Dimension.Length, 0.02, 1);

    private enum Support
    {
        Parapet,
        OneWay,
        TwoWay,
    }

    private enum TopEdge
    {
        Supported,
        Free,
    }

    /// <summary>They change the strength but not the shape, so they have no use beside a measured curve.</summary>
    public static string[] StrengthKeys { get; } = ["precompression", "bearing", "compressive_strength", "degradation", "side_fixity", "friction"];

    public static string[] TwoWayKeys { get; } = ["top", "sides", "side_fixity", "course_height", "overlap", "friction", "opening"];

    public static WallMechanism Read(Setting entry, WallPanel panel, List<string> warnings)
    {
        Support support = entry["support"].Choice<Support>();
        if (support != Support.TwoWay)
        {
            entry.Refuse(["opening"], "only a two-way wall can have an opening. Set support = \"two-way\", or give the strip beside the opening as the wall.");
            warnings.AddRange(TwoWayKeys.Where(entry.Entries.ContainsKey)
                .Select(key => $"{entry[key].Place}: this has no effect unless the support is two-way."));
        }

        bool topSupported = support == Support.OneWay || (support == Support.TwoWay && entry.Optional("top")?.Choice<TopEdge>() != TopEdge.Free);
        var mechanism = new WallMechanism(panel, topSupported, support == Support.TwoWay ? ReadSides(entry, panel) : null)
        {
            Precompression = entry.Optional("precompression")?.AsZeroOr(new Quantity(Dimension.Pressure, 10, 5e6)) ?? 0,
            Bearing = ReadBearing(entry.Optional("bearing")) ?? (topSupported ? Bearing.Edge : Bearing.Centre),
            CompressiveStrength = entry.Optional("compressive_strength")?.As(MasonryReader.CompressiveStrength),
        };
        if (!topSupported && mechanism.Precompression > 0)
        {
            warnings.Add($"{entry["precompression"].Place}: on a free top this acts as a prestress with no mass. "
                + "If it is a weight, such as a coping, add that to the height instead.");
        }

        return mechanism.EffectiveThickness > 0
            ? mechanism
            : throw entry["compressive_strength"].Error("the wall would crush under its weight and precompression. Check both against this strength.");
    }

    private static Bearing? ReadBearing(Setting? given) => given is not null && Names.Same(given.Text, "center") ? Bearing.Centre : given?.Choice<Bearing>();

    private static SideSupports ReadSides(Setting entry, WallPanel panel)
    {
        int count = entry.Optional("sides")?.Count(1, 2) ?? 2;
        if (count == 1)
        {
            entry.Refuse(["opening"], "the panel beyond the opening would have no side support. Set sides = 2, or give the two panels as walls of their own.");
        }

        return new SideSupports(
            count,
            entry.Optional("side_fixity")?.As(Quantity.Fraction(0, 1)) ?? 0.5,
            entry.Optional("course_height")?.As(Bond) ?? 0.086,
            entry.Optional("overlap")?.As(Bond) ?? 0.120,
            entry.Optional("friction")?.As(Quantity.Number(0, 1.5)) ?? UsualFriction,
            entry.Optional("opening") is { } opening ? ReadOpening(opening.Allow("width", "height", "offset"), panel) : null);
    }

    private static WallOpening ReadOpening(Setting opening, WallPanel panel)
    {
        double width = opening["width"].As(new Quantity(Dimension.Length, 0.05, 0.9 * panel.Length)), beside = panel.Length - width;
        return new WallOpening(
            width,
            opening["height"].As(new Quantity(Dimension.Length, 0.05, panel.Height)),
            opening.Optional("offset")?.As(new Quantity(Dimension.Length, 0, Numbers.Tidy(beside, 12))) ?? beside / 2);
    }
}
