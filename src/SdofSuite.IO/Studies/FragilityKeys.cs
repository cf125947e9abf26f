using SdofSuite.Intensity;
using SdofSuite.Studies;

namespace SdofSuite.IO.Studies;

/// <summary>An intensity measure at one place, as the curves and the scaling each name one.</summary>
internal static class AxisKeys
{
    public static readonly TextKey Intensity = new("intensity", "The intensity measure.")
    {
        Form = ValueForm.Offered(() => IntensityMeasure.Keys.Prepend(IntensityAxis.TargetPgv)).Called("a [measure](records.md#intensity-measures)"),
        Otherwise = Key.Required,
    };

    public static readonly ChoiceKey<IntensityLocation> Location = new("location", "Where it is taken; on {default} by default.")
    {
        Default = IntensityLocation.Rock,
        Idle = new(IsSameAsRock, "no soil column or floor lies between the rock and that place"),
    };

    public static readonly NumberKey Period = new("period", Plausible.Period, "Of sa and avg_sa; each structure's own by default.")
    {
        Meaning = "Of `sa` and `avg_sa`.",
        Otherwise = "each structure's own",
    };

    public static readonly NumberListKey Band = new("band", Quantity.Number(0.01, 10), "Of avg_sa: two multiples of the period; [0.2, 3] by default.")
    {
        Meaning = "Of [`avg_sa`](records.md#average-sa): the two multiples of the period between which it averages.",
        Otherwise = "[0.2, 3]",
    };

    public static readonly Key Periods = new(
        "periods", RangeKeys.OneOrListOrRange(ValueForm.Number), "Of avg_sa: the periods that it averages, in place of a period and a band.")
    {
        Meaning = "Of `avg_sa`: the periods that it averages, in place of `period` and `band`.",
    };

    private static bool IsSameAsRock(Setting table, StudyCase entry) => entry.Sites.All(site => site.Column is null) && table.Find(Location) switch
    {
        IntensityLocation.Surface => true,
        IntensityLocation.Floor => entry.Floors is [0],
        _ => false,
    };
}

/// <summary>The [fragility] table.</summary>
internal static class FragilityKeys
{
    public static readonly Key[] Axis =
    [
        AxisKeys.Intensity with
        {
            Meaning = "What the curves are drawn against. The report ranks the measures for each limit.",
            Otherwise = "the scaling's; else the measure at a selection's anchor; else `target_pgv`, or `pgv` with variability; else `pga`",
        },
        AxisKeys.Location with { Meaning = "Where it is taken. On the scaling's measure, this and the periods are the scaling's by default." },
        AxisKeys.Period,
        AxisKeys.Band,
        AxisKeys.Periods,
    ];

    public static readonly ChoiceKey<StudyDesign> Method = new("method", "How analyses are chosen and fitted.") { Default = StudyDesign.Counts };

    public static readonly NumberKey Tolerance = new("tolerance", Quantity.Fraction(1e-4, 0.2), "Of an incremental analysis's capacities; 2% by default.")
    {
        Meaning = "Of the capacities of `ida`.",
        Default = 0.02,
    };

    public static readonly NumberKey Confidence = new("confidence", Plausible.Confidence, "Of bands and intervals; {default} by default.")
    {
        Default = 0.9,
    };

    public static readonly NumberKey AddedUncertainty = new(
        "added_uncertainty", Quantity.Number(0, 2), "A modelling dispersion, added to every curve's beta as a root sum of squares.")
    {
        Meaning = "A [modelling dispersion](methods.md#added-uncertainty), added to every curve's beta as a root sum of squares.",
        UnsavedDefault = 0,
    };

    public static KeyTable Table { get; } = KeyTable.DeclaredIn(typeof(FragilityKeys));
}

/// <summary>The [motions.scaling] table.</summary>
internal static class ScalingKeys
{
    public const string Auto = "auto";

    public static readonly Key[] Axis = [AxisKeys.Intensity, AxisKeys.Location, AxisKeys.Period, AxisKeys.Band, AxisKeys.Periods];

    public static readonly Key Levels = new(
        "levels", ValueForm.AnyOf(RangeKeys.OneOrListOrRange(ValueForm.Number), ValueForm.Offered(Auto)), "The intensities that each motion is scaled to.")
    {
        Meaning = "The intensities that each motion is scaled to. With `auto` the study [finds them](risk.md#finding-the-levels).",
        Otherwise = Key.Required,
    };

    public static readonly NumberKey MaxFactor = new(
        "max_factor", Quantity.Number(1, 1000), "With levels = \"auto\": the most that the median motion is scaled by; {default} by default.")
    {
        Meaning = "With `levels = \"auto\"`: the most that the median motion is scaled by.",
        UnsavedDefault = 10,
        Idle = new((_, entry) => entry.Scaling is { MostFactor: null }, "the levels are given", "Set levels = \"auto\", or remove it."),
    };

    public static KeyTable Table { get; } = KeyTable.DeclaredIn(typeof(ScalingKeys));
}
