using SdofSuite.IO.Models;
using SdofSuite.IO.Studies;

namespace SdofSuite.IO.Structures;

/// <summary>What a study reads from the table of any structure.</summary>
internal static class StructureKeys
{
    public static readonly TextKey Name = new("name", "For the results.") { Otherwise = "numbered", Tags = KeyTags.OfStudy };
    public static readonly TextKey Description = new("description", "For the results.") { Default = "", Tags = KeyTags.OfStudy | KeyTags.Judging };
    public static readonly Key Limits = StudyKeys.Limits with
    {
        Hint = "In place of the study's.",
        Otherwise = "the study's",
        Tags = KeyTags.OfStudy | KeyTags.Judging,
    };
    public static readonly Key Damage = StudyKeys.Damage with
    {
        Hint = "In place of the study's.",
        Otherwise = "the study's",
        Tags = KeyTags.OfStudy | KeyTags.Judging,
    };

    public static KeyTable Table { get; } = KeyTable.DeclaredIn(typeof(StructureKeys));
}

/// <summary>An [[oscillator]] table of a study.</summary>
internal static class OscillatorEntryKeys
{
    public static readonly Key[] Common = [.. StructureKeys.Table.Keys, .. OscillatorKeys.Table.Keys];
    public static readonly NumberKey Period = new("period", Plausible.Period, "In place of the mass.");
    public static readonly Key Model = new("model", ValueForm.OrFile(ValueForm.Named("model")), "A model file, whose keys those here override.");
    public static readonly Key Hysteresis = new("hysteresis", ValueForm.Named("hysteresis"), "In place of a model file, or for a capacity curve.");

    public static readonly Key CapacityCurve = new(
        "capacity_curve", ValueForm.OrFile(ValueForm.Pairs), "[Sd, Sa] points, or a table of them, in place of a backbone and a mass.")
    {
        Meaning = "[Sd, Sa] points, or a table of them: a [capacity curve](regional.md#capacity-curves), in place of a backbone and a mass.",
    };

    public static readonly Key CapacityUnits = new(
        "capacity_units", ValueForm.ListOf(ValueForm.Text), "Of Sd and Sa where the curve states none, as in [\"m\", \"g\"].")
    {
        Tags = KeyTags.OwnCurve,
    };

    public static readonly FlagKey Idealize = new("idealize", "Whether the capacity curve is made elastic-plastic, as a building's pushover curve is.")
    {
        UnsavedDefault = false,
        Tags = KeyTags.OwnCurve,
    };

    public static KeyTable Table { get; } = KeyTable.DeclaredIn(typeof(OscillatorEntryKeys), takesDistributions: true);
}
