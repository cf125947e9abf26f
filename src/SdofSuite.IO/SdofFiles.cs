using SdofSuite.Dynamics;
using SdofSuite.Hysteresis;
using SdofSuite.IO.Models;
using SdofSuite.IO.Records;
using SdofSuite.Signals;

namespace SdofSuite.IO;

/// <summary>
/// Reads the files that the command line reads. A faulty one throws an <see cref="InputException"/>; doubts are added to <see cref="Warnings"/>.
/// </summary>
/// <remarks>One instance serves one thread.</remarks>
public sealed class SdofFiles
{
    private readonly Inputs inputs = new();

    /// <summary>About all the files read so far.</summary>
    public IReadOnlyList<string> Warnings => inputs.Warnings;

    /// <summary>Every channel of an acceleration record, in the file's order. The format is recognised by content.</summary>
    /// <param name="path">Of the file.</param>
    /// <param name="units">Such as "g" or "cm/s2", for a file that does not state them.</param>
    /// <param name="timeStep">In s, for a file that does not state it.</param>
    public IReadOnlyList<(string Name, bool Vertical, Accelerogram Motion)> ReadRecord(string path, string? units = null, double? timeStep = null)
    {
        IReadOnlyList<RecordChannel> channels = RecordFile.ReadAll(inputs, path, new RecordOptions(units, timeStep) { KeyPrefix = "" });
        inputs.Warnings.AddRange(channels.Where(channel => channel.InBorehole).Select(channel =>
            $"{path}: channel {channel.Number} was recorded {channel.Sensor!.Whereabouts}. For a site analysis, set SiteOptions.Input to WaveField.Within."));
        return [.. channels.Select(channel => (channel.Name, channel.Vertical, channel.Motion))];
    }

    /// <summary>The spring of a model file.</summary>
    public HysteresisRule ReadRule(string path) => new ModelFile(inputs, path).Rule;

    /// <summary>The oscillator of a model file, which must give a mass.</summary>
    public Oscillator ReadOscillator(string path) => new ModelFile(inputs, path).Oscillator;
}
