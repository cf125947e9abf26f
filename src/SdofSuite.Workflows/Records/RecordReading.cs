using SdofSuite.IO.Motions;
using SdofSuite.IO.Records;
using SdofSuite.Signals;
using static SdofSuite.Workflows.Flag;

namespace SdofSuite.Workflows;

/// <summary>What an acceleration record leaves unsaid, and a factor on it.</summary>
public sealed record RecordReading
{
    /// <summary>Of a record that does not state them: "g", "m/s2", "cm/s2" and so on.</summary>
    public string? Units { get; init; }

    /// <summary>The time step of a record that has no times.</summary>
    public Amount? Dt { get; init; }

    /// <summary>One channel, by name or by number from 1.</summary>
    public string? Channel { get; init; }

    /// <summary>Multiplies the record.</summary>
    public Amount? Scale { get; init; }

    /// <summary>Of plain text with several values on a line and no times: one channel along the "rows", or one in each of the "columns".</summary>
    public string? Layout { get; init; }

    /// <summary>The lines at the top of a plain record that are not samples.</summary>
    public Amount? SkipLines { get; init; }

    internal RecordOptions ToOptions() => new(Units, Given(Dt).As(Plausible.TimeStep), Channel, Given(Scale).As(RecordEntryKeys.Scale.Range) ?? 1)
    {
        Layout = Given(Layout).Choice<RecordLayout>(),
        SkipLines = (int?)Given(SkipLines).Whole(0, RecordOptions.MostSkippedLines),
    };

    /// <summary>The one channel that shakes a structure.</summary>
    internal Accelerogram Read(JobContext context, Source record) => RecordFile.Read(context.Inputs, context.PathOfRecord(record), ToOptions());
}
