using SdofSuite.Buildings;

namespace SdofSuite.IO.Structures;

/// <summary>A linear building.</summary>
internal static class BuildingKeys
{
    private const string Dynamics = "Its first period; the damping of each mode.";
    private const string FromLowest = "From the lowest floor up.";

    public static readonly CountKey Storeys = new("storeys", 1, ShearBuilding.MostStoreys, "Of a uniform building.");
    public static readonly NumberKey Period = new("period", Plausible.Period, Dynamics) { Meaning = "Its first period." };

    public static readonly NumberKey Damping = new("damping", Plausible.Damping, Dynamics)
    {
        Meaning = "Of each mode.",
        Default = 0.05,
        Idle = new((building, _) => EveryModeHas(building, ModeKeys.Damping), "every mode has a damping of its own"),
    };

    public static readonly NumberListKey Masses = new("masses", new(Dimension.Mass, 1e-3, 1e10), FromLowest)
    {
        Idle = new((building, _) => EveryModeHas(building, ModeKeys.Participation), "every mode has its participation factor"),
    };

    public static readonly NumberListKey Stiffnesses = new("stiffnesses", new(Dimension.Stiffness, 1e-3, 1e15), FromLowest);
    public static readonly Key Mode = new("mode", ValueForm.OneOrMore("mode"), "In place of a period or stiffnesses.");

    public static readonly Key Floors = new(
        "levels", RangeKeys.OneOrListOrRange(ValueForm.Whole), "Where the structures stand, 0 being the ground; all by default.")
    {
        Meaning = "In a study: the floors on which the structures stand, 0 being the ground.",
        Otherwise = "all",
        Tags = KeyTags.OfStudy,
    };

    private static bool EveryModeHas(Setting building, Key key) =>
        building.Optional(Mode)?.Tables.All(mode => mode.Optional(key) is { IsDefault: false, RepeatsDefault: false }) ?? false;

    public static KeyTable Table { get; } = KeyTable.DeclaredIn(typeof(BuildingKeys), takesDistributions: true);
}

/// <summary>One mode of a linear building.</summary>
internal static class ModeKeys
{
    private const string Hint = "Of the mode.";
    private static readonly Quantity Ordinate = Quantity.Number(-1e9, 1e9);

    public static readonly NumberKey Period = new("period", Plausible.Period, Hint) { Otherwise = Key.Required };
    public static readonly NumberKey Damping = new("damping", Plausible.Damping, Hint) { Otherwise = "the building's" };
    public static readonly NumberKey Participation = new("participation", Ordinate, Hint) { Otherwise = "from the building's `masses`" };
    public static readonly NumberListKey Shape = new("shape", Ordinate, "From the lowest floor up.") { Otherwise = Key.Required };

    public static KeyTable Table { get; } = KeyTable.DeclaredIn(typeof(ModeKeys), takesDistributions: true);
}
