namespace SdofSuite.IO.Sites;

/// <summary>One layer of a soil column.</summary>
internal static class LayerKeys
{
    private const string Size = "The layer's thickness and small-strain shear velocity.";
    private const string ForDarendeli = "For Darendeli's curves.";

    public static readonly NumberKey Thickness = new("thickness", new(Dimension.Length, 0.01, 1000), Size)
    {
        Meaning = "Of the layer.",
        Otherwise = Key.Required,
    };

    public static readonly NumberKey ShearVelocity = new("vs", new(Dimension.Velocity, 20, 1e6), Size)
    {
        Meaning = "Its shear velocity at small strain.",
        Otherwise = Key.Required,
    };

    public static readonly Key[] Weight = WeightKeys.Tagged(KeyTags.FromColumn);

    public static readonly Key Curves = new(
        "curves",
        ValueForm.OrFile(ValueForm.Pairs.Called("[strain, G/Gmax, damping] points"), () => Inputs.PresetNames(PresetKind.Curves).Append("darendeli")),
        "Modulus reduction and damping.")
    {
        Meaning = "Modulus reduction and damping. A file is like those in [motions/curves](../motions/curves).",
        Tags = KeyTags.FromColumn,
    };

    public static readonly NumberKey Damping = new("damping", SoilCurvesReader.Damping, "In place of curves, for a layer that stays linear.")
    {
        Tags = KeyTags.FromColumn,
    };

    public static readonly NumberKey PlasticityIndex = new("plasticity_index", new(Dimension.Percentage, 0, 300), ForDarendeli)
    {
        Meaning = "For Darendeli's curves, which need it. It is in percent.",
        Tags = KeyTags.Darendeli | KeyTags.FromColumn,
    };

    public static readonly NumberKey Ocr = new("ocr", Quantity.Number(1, 100), ForDarendeli) { Default = 1, Tags = KeyTags.Darendeli | KeyTags.FromColumn };

    public static readonly NumberKey MeanStress = new("mean_stress", new(Dimension.Pressure, 1000, 1e8), ForDarendeli)
    {
        Otherwise = "from the depth",
        Tags = KeyTags.Darendeli,
    };

    public static readonly NumberKey Frequency = new("frequency", new(Dimension.Frequency, 0.05, 100), ForDarendeli)
    {
        Default = "1 Hz",
        Tags = KeyTags.Darendeli,
    };

    public static readonly NumberKey Cycles = new("cycles", Quantity.Number(1, 1000), ForDarendeli) { Default = 10, Tags = KeyTags.Darendeli };

    public static KeyTable Table { get; } = KeyTable.DeclaredIn(typeof(LayerKeys), takesDistributions: true);
}

/// <summary>The half-space under a soil column.</summary>
internal static class BedrockKeys
{
    public static readonly NumberKey ShearVelocity = new("vs", LayerKeys.ShearVelocity.Range, "Of the half-space.") { Otherwise = Key.Required };
    public static readonly NumberKey Damping = new("damping", SoilCurvesReader.Damping, "Of the half-space.") { Default = 0.01 };
    public static readonly Key[] Weight = WeightKeys.Tagged(KeyTags.None);

    public static KeyTable Table { get; } = KeyTable.DeclaredIn(typeof(BedrockKeys), takesDistributions: true);
}

/// <summary>A soil column.</summary>
internal static class ColumnKeys
{
    private const string ForStress = "For the mean effective stress.";

    public static readonly FlagKey Subdivide = new("subdivide", "Whether layers are split to a quarter wavelength.")
    {
        Meaning = "Whether layers are split to a quarter wavelength. There may be 1000 sublayers at most.",
        Default = true,
    };

    public static readonly NumberKey MaxFrequency = new("max_frequency", new(Dimension.Frequency, 1, 200), "Of that wavelength; {default} by default.")
    {
        Default = "25 Hz",
    };

    public static readonly NumberKey WaterTable = new("water_table", new(Dimension.Length, 0, 5000), ForStress)
    {
        Meaning = "Its depth, for the mean effective stress of Darendeli layers.",
        Otherwise = "dry",
    };

    public static readonly NumberKey K0 = new("k0", Quantity.Number(0.1, 4), ForStress)
    {
        Meaning = "Horizontal over vertical stress, for the same.",
        Default = 0.5,
    };

    public static readonly Key Layer = new("layer", ValueForm.OrFile(ValueForm.OneOrMore("layer")), "From the surface down, or a table of them.")
    {
        Otherwise = Key.Required,
    };
    public static readonly Key[] ForLayers = [.. LayerKeys.Table.Keys.Where(key => key.Tags.HasFlag(KeyTags.FromColumn)).Select(ForLayersThatLackIt)];
    public static readonly Key Bedrock = new("bedrock", ValueForm.Table(BedrockKeys.Table), "The rock below.") { Otherwise = Key.Required };

    private static Key ForLayersThatLackIt(Key key) => key with
    {
        Hint = key == LayerKeys.Curves ? "For layers with no curves or damping of their own."
            : LayerKeys.Weight.Contains(key) ? key.Hint
            : "For layers that lack them.",
        Meaning = "For the layers that lack it.",
        Default = null,
        Otherwise = null,
    };

    public static KeyTable Table { get; } = KeyTable.DeclaredIn(typeof(ColumnKeys), takesDistributions: true);
}
