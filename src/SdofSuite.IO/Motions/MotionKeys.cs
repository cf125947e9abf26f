using SdofSuite.IO.Records;
using SdofSuite.IO.Studies;
using SdofSuite.IO.Targets;
using SdofSuite.Motions;
using SdofSuite.Sites;
using SdofSuite.Studies;

namespace SdofSuite.IO.Motions;

internal enum WeightChoice
{
    Given,
    Equal,
}

internal enum Direction
{
    Horizontal,
    Vertical,
    All,
}

/// <summary>The [motions] table.</summary>
internal static class MotionKeys
{
    private const int MostRealizations = 1_000_000;

    public static readonly Key Model = new(
        "model", ValueForm.OrFile(ValueForm.Named("region"), () => Inputs.PresetNames(PresetKind.Models)), "The regional model.")
    {
        Otherwise = Key.Required,
        Tags = KeyTags.Simulated,
    };

    public static readonly Key Scenarios = new(
        "scenarios",
        ValueForm.OrFile(
            ValueForm.AnyOf(ValueForm.OneOrMore("scenario"), ValueForm.Table(DisaggregationKeys.OfScenarios).Called("a disaggregation")),
            () => Inputs.PresetNames(PresetKind.Scenarios)),
        "The earthquakes to simulate.")
    {
        Otherwise = "required, except for a selection",
        Tags = KeyTags.Simulated,
    };

    public static readonly CountKey Realizations = new("realizations", 1, MostRealizations, "Motions for each scenario; {default} by default.")
    {
        Default = 50,
        Tags = KeyTags.Simulated,
    };

    public static readonly ChoiceKey<MotionVariability> Variability = new("variability", "How far a scenario's motions scatter; total is as records do.")
    {
        Meaning = "How far a scenario's motions [scatter](motions.md#variability). With `total` they do so as records do. "
            + "A pool for a selection has `total` by default.",
        UnsavedDefault = MotionVariability.None,
        Tags = KeyTags.Simulated,
    };

    public static readonly NumberKey Precision = new(
        "precision", Quantity.Fraction(0.001, 0.5), "Add realisations until each median is known within this, as in \"5%\".")
    {
        Meaning = "Adds realisations until every median's confidence interval is within this of it, or up to the cap. The result says which.",
        Tags = KeyTags.Simulated | KeyTags.WholeStudy,
        Idle = new(StartsAboveCap, "motions.realizations is already above motions.max_realizations", "Raise that cap."),
    };

    public static readonly CountKey MaxRealizations = new("max_realizations", 1, MostRealizations, "The cap on that; {default} by default.")
    {
        Default = 1000,
        Tags = KeyTags.Simulated | KeyTags.WholeStudy,
    };

    public static readonly Key Records = new(
        "records", ValueForm.Named("records", "a path, a table or a list"),
        "Recorded motions in place of simulated ones: a folder, a pattern, a table or a list.")
    {
        Meaning = "Recorded motions in place of simulated ones: a file, a [folder or pattern](formats.md#folders-and-patterns), "
            + "a table with a column `file`, or a list of these. Time steps and lengths may differ.",
    };

    public static readonly Key RecordDetails = new(
        "record_details", ValueForm.Named("records", "a file or a list"), "Units, time steps and weights by file name, for the files of motions.records.")
    {
        Meaning = "[Gives the keys of records](input-files.md#details-of-records) by file name, for the files of a folder.",
    };

    public static readonly ChoiceKey<Direction> Channels = new("channels", "The channels used; the {default} ones by default.")
    {
        Meaning = "The channels used. One counts as horizontal unless its file or its name says otherwise.",
        Default = Direction.Horizontal,
        Tags = KeyTags.Recorded,
    };

    public static readonly ChoiceKey<WaveField> Input = new("input", "Whether the records are outcrop motions, the default, or were made down boreholes.")
    {
        Meaning = "`within` is for [borehole motions](input-files.md#borehole-motions).",
        Otherwise = "`outcrop`",
        Tags = KeyTags.Recorded,
    };

    public static readonly Key[] OfEveryRecord = [.. RecordKeys.Table.Keys];
    public static readonly Key Processing = new("processing", ValueForm.Table(ProcessingKeys.Table), "Applied to each record.") { Tags = KeyTags.Recorded };

    public static readonly ChoiceKey<WeightChoice> Weights = new("weights", "As given, equal, or from disaggregation files.")
    {
        Form = ValueForm.AnyOf(ValueForm.Choice(typeof(WeightChoice)), ValueForm.OneOrMore("hazard").Called("disaggregations")),
        Default = WeightChoice.Given,
        Tags = KeyTags.Judging,
    };

    public static readonly NumberKey Rest = new("rest", new(Dimension.Time, 0, 600), "Free vibration after each motion.")
    {
        Meaning = "Free vibration after each motion, so that residuals settle.",
        Default = "0 s",
    };

    public static readonly Key Scaling = new("scaling", ValueForm.Table(ScalingKeys.Table), "Scaling to levels.");

    public static readonly Key LevelsFound = new(
        "levels_found", ValueForm.ListOf(ValueForm.ListOf(ValueForm.Number)).Called("a list for each case"), "What levels = \"auto\" found; written by a run.")
    {
        Meaning = "What `levels = \"auto\"` found, in SI. A run writes it into its result folder, and a new run finds the levels again.",
        Tags = KeyTags.WholeStudy,
    };

    public static readonly Key Target = new("target", ValueForm.OneOrMore("target"), "A spectrum to draw the motions beside, or to select them for.")
    {
        Meaning = "A [spectrum](motions.md#in-a-study) to draw the motions beside, or to select them for. With a selection, each is an intensity level.",
    };

    public static readonly Key Selection = new("selection", ValueForm.Table(SelectionKeys.Table), "Chooses and scales some of the motions for each target.");

    private static bool StartsAboveCap(Setting motions, StudyCase entry) =>
        motions.Optional(MaxRealizations)?.Value is long cap && cap < entry.Motions.Realizations;

    public static KeyTable Table { get; } = KeyTable.DeclaredIn(typeof(MotionKeys));
}
