namespace SdofSuite.Studies;

/// <summary>
/// The first place in a study's chain is called rock in its keys and tables. A record that passes through no soil column may have been made on
/// any ground, so what people read does not call it that.
/// </summary>
internal static class RecordedGround
{
    private const string Rock = "rock";

    /// <summary>Whether the motions are records, and no site takes them for the rock below its soil.</summary>
    public static bool IsAsRecorded(this StudyCase entry) =>
        entry.Motions is { IsRecorded: true, IsFromSimulatedPool: false } && entry.Sites.All(site => site.Column is null);

    /// <summary>What to call the motions as they enter the study.</summary>
    public static string InputName(this StudyCase entry) => entry.IsAsRecorded() ? "input" : Rock;

    /// <summary>Whether a site has only the name that is given to one without soil, and that name is not known to be true.</summary>
    public static bool IsUnnamed(this StudyCase entry, int site) => entry.Sites[site].Name == Rock && entry.IsAsRecorded();

    public static string SiteName(this StudyCase entry, int site) => entry.IsUnnamed(site) ? "as recorded" : entry.Sites[site].Name;

    public static string StructureAndSite(this StudyCase entry, Placement placement) => entry.IsUnnamed(placement.Site)
        ? entry.Structures[placement.Structure].Name
        : $"{entry.Structures[placement.Structure].Name} on {entry.Sites[placement.Site].Name}";

    /// <summary>Tells the case's axes whether they are on such records.</summary>
    public static StudyCase WithGroundMarked(this StudyCase entry)
    {
        IntensityAxis Marked(IntensityAxis axis) => axis with { AsRecorded = entry.IsAsRecorded() && axis.Location == IntensityLocation.Rock };
        return entry with { Axis = Marked(entry.Axis), Scaling = entry.Scaling is { } scaling ? scaling with { Axis = Marked(scaling.Axis) } : null };
    }
}
