using SdofSuite.IO.Records.Plain;
using SdofSuite.Signals;

namespace SdofSuite.IO.Records.Formats;

/// <summary>
/// A record that a program gave as an array, in the form in which it is held and saved. Its first line tells it from a user's plain text,
/// so neither its name nor the options for other records can change how it is read.
/// </summary>
internal static class ArrayRecord
{
    public const string FormatName = "array";

    private const string ChannelName = "acceleration";
    private const string FirstLine = "# A record that was given to SdofSuite as an array.";

    /// <summary>From samples in the given unit. The time step is a quantity, as it would be typed.</summary>
    public static Accelerogram Convert(string name, ReadOnlySpan<double> samples, string timeStep, string units)
    {
        double step = InputException.At($"{name}, time step", () => Plausible.TimeStep.Parse(timeStep));
        double size = InputException.At($"{name}, units", () => Dimension.Acceleration.RequireSize(units));
        try
        {
            return Accelerogram.Create(samples, step, size);
        }
        catch (ArgumentException rejected)
        {
            int gap = Array.FindIndex(samples.ToArray(), sample => !double.IsFinite(sample));
            throw new InputException(
                name, gap < 0 ? rejected.Message : $"the sample at index {gap} is {Numbers.Exact(samples[gap])}. Give finite numbers only, with no padding.");
        }
    }

    /// <summary>What <see cref="Read"/> would make of its text.</summary>
    public static RawChannel AsChannel(Accelerogram motion)
    {
        double[] values = motion.Values.Array is { } whole && whole.Length == motion.Count ? whole : [.. motion.Values];
        return new RawChannel(ChannelName, values, "m/s2", motion.TimeStep, Vertical: false) { Given = motion };
    }

    public static string Write(Accelerogram motion)
    {
        string samples = string.Join('\n', motion.Values.Select(Numbers.Exact));
        return $"{FirstLine}\n# dt = {Numbers.Exact(motion.TimeStep)} s\n{ChannelName} [m/s2]\n{samples}\n";
    }

    public static bool Recognises(RecordText text) => text[0] == FirstLine;

    public static IReadOnlyList<RawChannel> Read(RecordText text)
    {
        IReadOnlyList<RawChannel> channels = PlainRecord.Read(text.File with { Tables = new TableOptions() }, new RecordOptions());
        return [.. channels.Select(channel => channel with { Vertical = false, VerticalByHeader = false })];
    }
}
