using SdofSuite.IO.Records.Plain;
using SdofSuite.Signals;

namespace SdofSuite.IO.Records.Formats;

/// <summary>
/// A record that a program gave as an array, in the form in which it is held and saved. Its first line tells it from a user's plain text,
/// so neither its name nor the options for other records can change how it is read.
/// </summary>
internal static class ArrayRecord
{
    private const string FirstLine = "# A record that was given to SdofSuite as an array.";

    public static string Write(Accelerogram motion)
    {
        string samples = string.Join('\n', motion.Values.Select(Numbers.Exact));
        return $"{FirstLine}\n# dt = {Numbers.Exact(motion.TimeStep)} s\nacceleration [m/s2]\n{samples}\n";
    }

    public static bool Recognises(RecordText text) => text[0] == FirstLine;

    public static IReadOnlyList<RawChannel> Read(RecordText text)
    {
        IReadOnlyList<RawChannel> channels = PlainRecord.Read(text.File with { Tables = new TableOptions() }, new RecordOptions());
        return [.. channels.Select(channel => channel with { Vertical = false, VerticalByHeader = false })];
    }
}
