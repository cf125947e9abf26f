using SdofSuite.Sites;

namespace SdofSuite.IO.Records;

/// <summary>Where a record enters a soil column: what its header says of that, checked against what the user says.</summary>
internal static class RecordInput
{
    /// <summary>A stated depth and a given one may differ by this share, as rounding would make them.</summary>
    private const double DepthRounding = 0.01;

    public static Quantity Depth { get; } = new(Dimension.Length, 0.1, 5000);

    /// <summary>Null where the file does not say.</summary>
    public static WaveField? StatedBy(RecordChannel channel) => channel.Sensor switch
    {
        null => null,
        { InBorehole: true } => WaveField.Within,
        _ => WaveField.Outcrop,
    };

    /// <summary>Refuses a channel whose header says that it is not what <paramref name="option"/> makes it.</summary>
    public static void Check(string path, RecordChannel channel, WaveField given, string option)
    {
        if (StatedBy(channel) is { } stated && stated != given)
        {
            throw new InputException(
                path, $"channel {channel.Number} was recorded {channel.Sensor!.Whereabouts}, but {option} makes it {Words(given)}. "
                    + $"Drop {option}, or use a record that was made {(given == WaveField.Within ? "in a borehole" : "at the surface")}.");
        }
    }

    /// <summary>The sensor's depth in m, from the header or the user, who must not disagree; null if neither gives it.</summary>
    public static double? DepthOf(string path, RecordChannel channel, double? given, string option)
    {
        double? stated = channel.Sensor?.Depth;
        if (stated is double inFile && given is double depth && Math.Abs(inFile - depth) > DepthRounding * inFile)
        {
            throw new InputException(
                path,
                $"the file puts its sensor {Numbers.Brief(inFile)} m down, but {option} says {Numbers.Brief(depth)} m. Drop {option}, or correct the file.");
        }

        return stated is double known ? InputException.At($"{path}, sensor depth", () => Depth.Convert(known, "")) : given;
    }

    private static string Words(WaveField field) => field == WaveField.Within ? "a motion within the ground" : "an outcrop motion";
}
