namespace SdofSuite.IO.Keys;

/// <summary>The sets of keys that a reader treats alike. A key that lacks what its set needs is refused, or named in a warning.</summary>
[Flags]
internal enum KeyTags
{
    None = 0,

    /// <summary>Says how analyses are judged or shown, so a refit may change it.</summary>
    Judging = 1 << 0,

    /// <summary>Belongs to the whole study, so it cannot be swept.</summary>
    WholeStudy = 1 << 1,

    /// <summary>Stands in the table of a structure or a building, but is the study's to read.</summary>
    OfStudy = 1 << 2,

    /// <summary>Needs simulated motions.</summary>
    Simulated = 1 << 3,

    /// <summary>Needs recorded motions.</summary>
    Recorded = 1 << 4,

    /// <summary>Of a soil layer, which takes the column's key of the same name if it lacks its own.</summary>
    FromColumn = 1 << 5,

    /// <summary>Needs Darendeli's curves.</summary>
    Darendeli = 1 << 6,

    /// <summary>Fixes a wall's curve, so it cannot stand beside a backbone.</summary>
    WallCurve = 1 << 7,

    /// <summary>Needs a support. It changes a wall's strength but not its shape, so it has no use beside a measured curve.</summary>
    WallStrength = 1 << 8,

    /// <summary>Needs a two-way wall.</summary>
    TwoWay = 1 << 9,

    /// <summary>Describes a masonry building by its plan, so it cannot stand beside a pushover curve.</summary>
    Plan = 1 << 10,

    /// <summary>Needs a masonry building's own pushover curve.</summary>
    OwnCurve = 1 << 11,

    /// <summary>Says how to read the file of a hazard curve.</summary>
    HazardFile = 1 << 20,
}
