using SdofSuite.IO.Records;
using SdofSuite.IO.Records.Formats;
using SdofSuite.Signals;

namespace SdofSuite.Workflows;

/// <summary>A channel as it was processed, with its file, the factor that was given, and the one that scaling to a measure then called for.</summary>
internal sealed record ProcessedChannel(string File, RecordChannel Channel, double GivenFactor, double TargetFactor)
{
    /// <summary>From the file's values to these.</summary>
    public double ScaleFactor => GivenFactor * TargetFactor;

    public Accelerogram Motion => Channel.Motion;

    /// <summary>For a legend or a heading. An array keeps just the name that it was given.</summary>
    public string Label =>
        Channel.Format == ArrayRecord.FormatName ? File
        : Channel.Name == "" ? Path.GetFileName(File)
        : $"{Path.GetFileName(File)} {Channel.Name}";

    public JsonObject ToJson() => new()
    {
        ["file"] = File,
        ["format"] = Channel.Format,
        ["channel"] = Channel.Number,
        ["name"] = Channel.Name,
        ["vertical"] = Channel.Vertical,
        ["samples"] = Motion.Count,
        ["dt"] = Motion.TimeStep,
        ["duration"] = Numbers.Tidy(Motion.Duration),
        ["scale_factor"] = ScaleFactor,
    };

    /// <summary>Nothing is printed for a record that is as it was read.</summary>
    public static void PrintSteps(TextPage page, IReadOnlyList<string> steps)
    {
        if (steps.Count > 0)
        {
            page.Line();
            page.Line($"Processing: {string.Join("; ", steps)}.");
        }
    }
}
