using SdofSuite.Filtering;

namespace SdofSuite.IO.Records;

/// <summary>The [motions.processing] table. The flags of the same names have the same ranges.</summary>
internal static class ProcessingKeys
{
    private const string Ends = "The share tapered at each end; the zeros added; the new time step.";
    private const string Corners = "Corners of Butterworth filters.";
    private static readonly Quantity Corner = new(Dimension.Frequency, 0.001, 5e4);

    public static readonly ChoiceKey<Baseline> Baseline = new("baseline", "The polynomial removed from the acceleration.")
    {
        UnsavedDefault = Filtering.Baseline.None,
    };

    public static readonly NumberKey Taper = new("taper", Quantity.Fraction(0, 0.5), Ends)
    {
        Meaning = "The share that is tapered at each end.",
        UnsavedDefault = 0,
    };

    public static readonly NumberKey Pad = new("pad", new(Dimension.Time, 0, 3600), Ends)
    {
        Meaning = "The zeros that are added at each end.",
        Otherwise = "what a zero-phase high-pass filter needs",
    };

    public static readonly NumberKey Resample = new("resample", Plausible.TimeStep, Ends) { Meaning = "A new time step." };
    public static readonly NumberKey HighPass = new("highpass", Corner, Corners) { Meaning = "The corner of a Butterworth filter." };
    public static readonly NumberKey LowPass = new("lowpass", Corner, Corners) { Meaning = "The corner of a Butterworth filter." };
    public static readonly CountKey Order = new("order", 1, Processing.HighestOrder, "Of the filters.") { Default = new Processing().Order };
    public static readonly ChoiceKey<FilterPhase> Phase = new("phase", "Of the filters.") { Default = new Processing().Phase };
    public static readonly TextKey ScaleTo = new("scale_to", "One target for every record, as in \"pga=0.3g\".");

    public static KeyTable Table { get; } = KeyTable.DeclaredIn(typeof(ProcessingKeys));
}
