using SdofSuite.Motions;

namespace SdofSuite.IO.Motions;

internal enum SourceKind
{
    Brune,
    Atkinson,
}

/// <summary>A regional model.</summary>
internal static class RegionKeys
{
    private const string AtSource = "Of the rock at the source.";
    private const string Segments = "[from distance, exponent or slope] segments, the first from 0.";
    private const string Quality = "Q = q0 f^q_exponent.";

    public static readonly ChoiceKey<SourceKind> Source = new("source", "The source spectrum.")
    {
        Form = ValueForm.Offered("atkinson", "brune"),
        Meaning = "The source spectrum. Atkinson's needs a magnitude of 4 or more.",
        Otherwise = Key.Required,
    };

    public static readonly NumberKey StressDrop = new("stress_drop", new(Dimension.Pressure, 1e5, 2e8), "Of a Brune source.");
    public static readonly NumberKey Density = new("density", new(Dimension.Density, 1500, 4000), AtSource) { Otherwise = Key.Required };
    public static readonly NumberKey ShearVelocity = new("vs", new(Dimension.Velocity, 1000, 6000), AtSource) { Otherwise = Key.Required };

    public static readonly Key Spreading = new("spreading", ValueForm.Pairs, Segments)
    {
        Meaning = "[from distance, exponent] segments, the first from 0.",
        Otherwise = Key.Required,
    };

    public static readonly Key PathDuration = new("path_duration", ValueForm.Pairs, Segments)
    {
        Meaning = "[from distance, slope] segments, the first from 0.",
        Otherwise = Key.Required,
    };

    public static readonly NumberKey Q0 = new("q0", Quantity.Number(10, 1e9), Quality) { Otherwise = Key.Required };
    public static readonly NumberKey QExponent = new("q_exponent", Quantity.Number(0, 1.5), Quality) { Otherwise = Key.Required };
    public static readonly NumberKey Kappa = new("kappa", new(Dimension.Time, 0, 0.3), "Near-surface attenuation.") { Otherwise = Key.Required };
    public static readonly Key Amplification = new("amplification", ValueForm.Pairs, "[frequency, factor] points.") { Otherwise = Key.Required };
    public static readonly ChoiceKey<TimeWindow> Window = new("window", "The envelope of the noise.") { Default = TimeWindow.Boore };

    public static readonly NumberKey TimeStep = new("time_step", new(Dimension.Time, 1e-4, 0.05), "{default} by default.")
    {
        Meaning = "Of the motions.",
        Default = "0.005 s",
    };

    public static KeyTable Table { get; } = KeyTable.DeclaredIn(typeof(RegionKeys), takesDistributions: true);
}
