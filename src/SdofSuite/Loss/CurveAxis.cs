using SdofSuite.Intensity;
using static System.FormattableString;

namespace SdofSuite.Loss;

/// <summary>What a fragility or hazard curve is a function of.</summary>
/// <param name="Measure">A key such as pga or sa; empty if the source does not say.</param>
/// <param name="Symbol">The measure as people write it.</param>
/// <param name="Unit">Of the stored values: SI for a known measure, and the source's own for any other.</param>
/// <param name="Display">The unit that people read it in, and that unit's size in <paramref name="Unit"/>.</param>
internal sealed record CurveAxis(string Measure, string Symbol, string Unit, (string Name, double Size) Display)
{
    public const string ScatterWords = " of scattered motions";

    public double? Period { get; init; }

    /// <summary>The periods of an average of Sa, where the source spells them out.</summary>
    public AveragedPeriods? Averaged { get; init; }

    /// <summary>rock, surface or floor; empty if the source does not say.</summary>
    public string Location { get; init; } = "";

    /// <summary>The intensity that a scenario aims at, about which those of its motions scatter.</summary>
    public bool IsTarget { get; init; }

    /// <summary>Of a target intensity: the motions scatter about it as records do, so a curve on it holds scatter that a hazard curve holds too.</summary>
    public bool HoldsScatter { get; init; }

    /// <summary>The location is called rock, but the motions are records that passed through no soil column, and their ground is not known.</summary>
    public bool AsRecorded { get; init; }

    public string Name
    {
        get
        {
            string name = string.Join(' ', new[] { IsTarget ? "target" : "", Location, Symbol }.Where(word => word != ""));
            return char.ToUpperInvariant(name[0]) + name[1..] + (Period is double period ? Invariant($"({period:G4} s)") : "")
                + Qualifiers(Averaged, HoldsScatter);
        }
    }

    public string Label => (AsRecorded ? OfRecords(Name) : Name) + (Display.Name == "" ? "" : $" ({Display.Name})");

    /// <summary>A name such as "Rock PGA" without its claim about the ground.</summary>
    public static string OfRecords(string name) => name.StartsWith("Rock ", StringComparison.Ordinal) ? $"Input {name["Rock ".Length..]}" : name;

    /// <summary>The words that end a name, from which a reader of tables recovers these two properties.</summary>
    public static string Qualifiers(AveragedPeriods? averaged, bool holdsScatter) =>
        (averaged is null ? "" : $" over {averaged.Text}") + (holdsScatter ? ScatterWords : "");
}
