using SdofSuite.Dynamics;
using SdofSuite.IO.Hazard;
using SdofSuite.IO.Motions;

namespace SdofSuite.IO.Studies;

/// <summary>The top of a study file.</summary>
internal static class StudyKeys
{
    public static readonly Key Version = FormatVersion.Key;

    public static readonly TextKey Title = new("title", "The file's name by default.")
    {
        Meaning = "For the report.",
        Otherwise = "the file's name",
        Tags = KeyTags.Judging | KeyTags.WholeStudy,
    };

    public static readonly TextKey Question = new("question", "What the study is to answer; it heads the report.")
    {
        Otherwise = "with a hazard, one is worded from the limits and the target",
        Tags = KeyTags.Judging | KeyTags.WholeStudy,
    };

    public static readonly Key Seed = new("seed", ValueForm.Whole, "Of all random draws; {default} by default.")
    {
        Default = 1,
        Idle = new(
            (_, entry) => entry is { Motions: { IsRecorded: true, IsFromSimulatedPool: false }, Sampling: null },
            "the motions are recorded and no input is uncertain"),
    };

    public static readonly Key Assumptions = new("assumptions", ValueForm.ListOf(ValueForm.Text).Called("a list of texts"), "Sentences for the report.")
    {
        Default = Array.Empty<string>(),
        Tags = KeyTags.Judging | KeyTags.WholeStudy,
    };

    public static readonly Key Motions = new("motions", ValueForm.Table(MotionKeys.Table), "The rock motions.") { Otherwise = Key.Required };

    public static readonly Key Site = new("site", ValueForm.OneOrMore("site"), "One site on rock by default.")
    {
        Meaning = "The soil.",
        Otherwise = "one site on rock",
    };

    public static readonly Key Building = new("building", ValueForm.Named("building"), "A linear building that carries the structures.")
    {
        Idle = new((_, entry) => entry.Floors is [0], "building.levels leaves every structure on the ground", "Add a floor to it, or remove the building."),
    };

    public static readonly Key Wall = new("wall", ValueForm.OneOrMore("wall"), "A wall under face load.");
    public static readonly Key Masonry = new("masonry", ValueForm.OneOrMore("masonry"), "A masonry building.");
    public static readonly Key Oscillator = new("oscillator", ValueForm.OneOrMore("oscillator"), "A bare model.");

    public static readonly Key Limits = new(
        "limits", ValueForm.Named("limits", "a table, or the name of a set"), "The limit states, for structures without their own.")
    {
        Otherwise = "required, unless each structure has its own",
        Tags = KeyTags.Judging,
    };

    public static readonly Key Damage = new("damage", ValueForm.Named("damage"), "The damage index.") { Tags = KeyTags.Judging };
    public static readonly Key Analysis = new("analysis", ValueForm.Table(AnalysisKeys.Table), "Time stepping.");
    public static readonly Key Fragility = new("fragility", ValueForm.Table(FragilityKeys.Table), "The curves.") { Tags = KeyTags.Judging };

    public static readonly Key Hazard = new("hazard", ValueForm.Table(HazardKeys.Table), "The site's hazard, which turns the curves into annual rates.")
    {
        Tags = KeyTags.Judging,
    };

    public static readonly Key Variables = new(
        "variables", ValueForm.MapOf(ValueForm.Named("distribution")), "Named distributions, each drawn once wherever it is used.");
    public static readonly Key Uncertainty = new("uncertainty", ValueForm.Table(UncertaintyKeys.Table), "The sampling of distributions.");

    public static readonly Key Sweep = new("sweep", ValueForm.AnyTable, "Any key with a list or a range, and 'cases' for a table of cases.")
    {
        Tags = KeyTags.WholeStudy,
    };

    public static KeyTable Table { get; } = KeyTable.DeclaredIn(typeof(StudyKeys));
}

/// <summary>The [analysis] table.</summary>
internal static class AnalysisKeys
{
    public static readonly ChoiceKey<NewmarkScheme> Scheme = new("scheme", "Newmark's scheme.") { Default = NewmarkScheme.AverageAcceleration };

    public static readonly CountKey Substeps = new("substeps", 1, NewmarkOptions.MostSubsteps, "Steps per sample.")
    {
        Form = ValueForm.AnyOf(ValueForm.WholeIn(1, NewmarkOptions.MostSubsteps), ValueForm.Offered("auto")),
        Default = "auto",
    };

    public static KeyTable Table { get; } = KeyTable.DeclaredIn(typeof(AnalysisKeys));
}
