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
    public static readonly Key Hysteresis = new("hysteresis", ValueForm.Named("hysteresis"), "In place of a model file.");

    public static KeyTable Table { get; } = KeyTable.DeclaredIn(typeof(OscillatorEntryKeys), takesDistributions: true);
}
