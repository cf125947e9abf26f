using SdofSuite.Signals;

namespace SdofSuite.IO.Keys;

/// <summary>The two ways to say how heavy soil or masonry is.</summary>
internal static class WeightKeys
{
    private const string Hint = "Give one of the two.";

    public static readonly NumberKey UnitWeight = new("unit_weight", Plausible.UnitWeight, Hint)
    {
        Meaning = "Or give the density.",
        Otherwise = Key.Required,
    };

    public static readonly NumberKey MassDensity = new("density", Plausible.Density, Hint) { Meaning = "In place of the unit weight." };

    public static Key[] Tagged(KeyTags tags) => [UnitWeight with { Tags = tags }, MassDensity with { Tags = tags }];

    /// <summary>From either key, in kg/m³.</summary>
    public static double Density(this Setting table) =>
        table.OneOf(UnitWeight, MassDensity) == MassDensity ? table.Get(MassDensity) : table.Get(UnitWeight) / Accelerogram.StandardGravity;
}
