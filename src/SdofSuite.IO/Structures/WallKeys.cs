using SdofSuite.IO.Models;
using SdofSuite.Walls;

namespace SdofSuite.IO.Structures;

internal enum WallSupport
{
    Parapet,
    OneWay,
    TwoWay,
}

internal enum TopEdge
{
    Supported,
    Free,
}

/// <summary>A [[wall]] table. Displacements are at the control point, and loads are on the whole face.</summary>
internal static class WallKeys
{
    private const string Sizes = "The wall's sizes.";
    private const string OfBond = "Two-way: the sides' fixity, the bond and the bed joints.";
    private const string OfCurve = "The cracked period and the face pressure at yield.";
    private static readonly Quantity Side = new(Dimension.Length, 0.1, 100);
    private static readonly Quantity Bond = new(Dimension.Length, 0.02, 1);

    public static readonly Key[] Common = [.. StructureKeys.Table.Keys, OscillatorKeys.Damping, OscillatorKeys.DampingModel];

    public static readonly NumberKey CollapseDisplacement = new(
        OscillatorKeys.CollapseDisplacement, Plausible.Displacement, OscillatorKeys.CollapseDisplacement.Hint)
    {
        Meaning = "The analysis stops there, or where the wall overturns if that is sooner.",
        Otherwise = "the thickness",
    };

    public static readonly NumberKey Length = new("length", Side, Sizes) { Meaning = "With the height, it gives the face area.", Otherwise = Key.Required };
    public static readonly NumberKey Height = new("height", Side, Sizes) { Meaning = "Of the wall.", Otherwise = Key.Required };

    public static readonly NumberKey Thickness = new("thickness", new(Dimension.Length, 0.02, 3), Sizes)
    {
        Meaning = "Of the wall.",
        Otherwise = Key.Required,
    };

    public static readonly NumberKey Slenderness = new("slenderness", Quantity.Number(1, 100), "Height over thickness, in place of either.");
    public static readonly Key[] Weight = WeightKeys.Tagged(KeyTags.None);

    public static readonly ChoiceKey<WallSupport> Support = new("support", "Derives the curve from mechanics.")
    {
        Form = ValueForm.Offered(() => Enum.GetValues<WallSupport>().Select(support => Names.Of(support).Replace('_', '-'))),
        Meaning = "Derives the curve from mechanics. A one-way wall is held at the top and the bottom, and a two-way wall at the sides too.",
    };

    public static readonly NumberKey Precompression = new("precompression", new(Dimension.Pressure, 10, 5e6), "The vertical stress on the top.")
    {
        Meaning = "The vertical stress on the top. It adds no mass, so count a parapet's coping as height.",
        AllowsZero = true,
        UnsavedDefault = 0,
        Tags = KeyTags.WallStrength,
    };

    public static readonly ChoiceKey<Bearing> Bearing = new("bearing", "Where that load acts.")
    {
        Meaning = "Where that load acts. A stiff slab bears on the edge that rises; joists on a wall plate bear nearer the centre, which is weaker.",
        Otherwise = "`edge`; `centre` on a free top",
        Tags = KeyTags.WallStrength,
    };

    public static readonly ChoiceKey<Degradation> Degradation = new("degradation", "The state of the mortar.")
    {
        Meaning = "The state of the mortar, which sets the curve's corners.",
        Default = Walls.Degradation.Moderate,
        Tags = KeyTags.WallStrength,
    };

    public static readonly NumberKey CompressiveStrength = new("compressive_strength", Plausible.MasonryStrength, "Moves the hinges in from the faces.")
    {
        Otherwise = "no crushing",
        Tags = KeyTags.WallStrength,
    };

    public static readonly CountKey Sides = new("sides", 1, 2, "Two-way: the supported vertical edges.")
    {
        Meaning = "The supported vertical edges.",
        UnsavedDefault = 2,
        Tags = KeyTags.TwoWay,
    };

    public static readonly ChoiceKey<TopEdge> Top = new("top", "Two-way: the top edge.")
    {
        Meaning = "The top edge.",
        UnsavedDefault = TopEdge.Supported,
        Tags = KeyTags.TwoWay,
    };

    public static readonly NumberKey SideFixity = new("side_fixity", Quantity.Fraction(0, 1), OfBond)
    {
        Meaning = "From 0 for pinned sides to 1 for sides bonded into return walls. The default is assumed.",
        UnsavedDefault = 0.5,
        Tags = KeyTags.TwoWay | KeyTags.WallStrength,
    };

    public static readonly NumberKey CourseHeight = new("course_height", Bond, OfBond)
    {
        Meaning = "Of the bond, with its joint. The defaults are 230 x 76 mm bricks in half bond.",
        UnsavedDefault = "86 mm",
        Tags = KeyTags.TwoWay,
    };

    public static readonly NumberKey Overlap = new("overlap", Bond, OfBond)
    {
        Meaning = "Of the bond, with its joint.",
        UnsavedDefault = "120 mm",
        Tags = KeyTags.TwoWay,
    };

    public static readonly NumberKey Friction = new("friction", Quantity.Number(0, 1.5), OfBond)
    {
        Meaning = "Of a cracked bed joint. The default is that of the Circolare (2019), eq. C8.7.1.2.",
        UnsavedDefault = 0.577,
        Tags = KeyTags.TwoWay | KeyTags.WallStrength,
    };

    public static readonly Key Opening = new("opening", ValueForm.Table(OpeningKeys.Table), "Two-way: a window or a door.")
    {
        Meaning = "A window or a door.",
        Tags = KeyTags.TwoWay,
    };

    public static readonly NumberKey Period = new("period", new(Dimension.Time, 0.005, 10), OfCurve)
    {
        Meaning = "The cracked period. With a support, it replaces the derived one.",
        Tags = KeyTags.WallCurve,
    };

    public static readonly NumberKey Strength = new("strength", new(Dimension.Pressure, 50, 1e6), OfCurve)
    {
        Meaning = "The face pressure at yield. With a support, it replaces the derived plateau. An elastic wall needs none.",
        Tags = KeyTags.WallCurve,
    };

    public static readonly Key PostYield = new("post_yield", ValueForm.Pairs, "Further [displacement, face pressure] points.")
    {
        Meaning = "Further [mid-height displacement, face pressure] points, for a wall with no support.",
        Otherwise = "flat",
        Tags = KeyTags.WallCurve,
    };

    public static readonly Key Hysteresis = new(
        "hysteresis", ValueForm.AnyOf(ValueForm.Text, ValueForm.Named("hysteresis"), ValueForm.Named("model")).Called("a table or a file"),
        "A rule, or a model file.")
    {
        Meaning = "A rule, with or without [a backbone of its own](walls.md#the-curve), or a model file.",
        Otherwise = "the rocking rule; required with no support",
    };

    public static KeyTable Table { get; } = KeyTable.DeclaredIn(typeof(WallKeys), takesDistributions: true);
}

/// <summary>The opening of a two-way wall. The wall's own sizes limit these.</summary>
internal static class OpeningKeys
{
    private const string Hint = "The opening's sizes, and its distance from a side.";
    private static readonly Quantity Size = new(Dimension.Length, 0.05, 100);

    public static readonly NumberKey Width = new("width", Size, Hint) { Meaning = "Up to 90% of the wall's length.", Otherwise = Key.Required };
    public static readonly NumberKey Height = new("height", Size, Hint) { Meaning = "Up to the wall's height.", Otherwise = Key.Required };

    public static readonly NumberKey Offset = new("offset", Size with { Lowest = 0 }, Hint)
    {
        Meaning = "From either side of the wall to the opening.",
        Otherwise = "centred",
    };

    public static KeyTable Table { get; } = KeyTable.DeclaredIn(typeof(OpeningKeys), takesDistributions: true);
}
