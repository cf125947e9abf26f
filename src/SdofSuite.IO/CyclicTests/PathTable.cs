namespace SdofSuite.IO.CyclicTests;

/// <summary>A displacement path for a quasi-static analysis.</summary>
/// <param name="Displacements">In m, one per row; null where a laboratory file has a gap.</param>
/// <param name="Measured">The file as a test, if it has forces that can be compared with a model's.</param>
internal sealed record PathTable(double?[] Displacements, TestFile? Measured)
{
    /// <summary>Whether a height turned a drift, a rotation or a moment into what a model needs.</summary>
    public bool UsesHeight { get; private init; }

    /// <summary>Where no unit is stated, displacements are taken as SI but must stay below <paramref name="plausibleReach"/>.</summary>
    public static PathTable Read(TestChannels channels, double plausibleReach)
    {
        LaboratoryOptions reading = channels.Reading;
        double?[] displacements = channels.Displacements(plausibleReach);
        int gap = Array.IndexOf(displacements, null);
        TestFile? test = null;
        try
        {
            test = channels.ForceChannel is null && !channels.HasTwoFiles ? null : new TestFile(channels, plausibleReach);
        }
        catch (InputException fault) when (gap < 0 && !channels.HasTwoFiles && reading.ForceColumn is null && reading.ForceUnit is null)
        {
            // The path is whole, and nobody asked for the forces.
            channels.Source.File.Warnings.Add($"The model is not compared with the file's forces. {fault.Message}");
        }

        if (gap >= 0 && test is null)
        {
            throw new InputException(channels.DisplacementChannel.PlaceOf(gap), "the cell is empty or is not a number. Correct it or remove the row.");
        }

        if (test is null)
        {
            channels.NoteUnused(channels.DisplacementChannel);
        }

        double offset = test?.DisplacementOffset ?? (reading.Zero ? displacements[0]!.Value : reading.DisplacementOffset);
        return new PathTable([.. displacements.Select(value => value - offset)], test)
        {
            UsesHeight = channels.DisplacementUnit.Dimension == LaboratoryUnits.Drift
                || (test is not null && channels.ForceUnit.Dimension == LaboratoryUnits.Moment),
        };
    }
}
