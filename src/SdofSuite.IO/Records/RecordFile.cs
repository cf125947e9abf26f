using System.Globalization;
using SdofSuite.IO.Records.Formats;
using SdofSuite.IO.Results;
using SdofSuite.Numerics;
using SdofSuite.Signals;

namespace SdofSuite.IO.Records;

/// <summary>One component in SI. The name is empty where the file gives none.</summary>
internal sealed record RecordChannel(string Name, Accelerogram Motion, bool Vertical)
{
    /// <summary>Its place in the file, from 1.</summary>
    public int Number { get; init; } = 1;

    /// <summary>The name of the file's format.</summary>
    public string Format { get; init; } = "";

    /// <summary>The provider has not filtered it, so its velocity and displacement may drift.</summary>
    public bool Uncorrected { get; init; }

    /// <inheritdoc cref="RawChannel.Sensor"/>
    public Sensor? Sensor { get; init; }

    /// <inheritdoc cref="RawChannel.FollowsLayout"/>
    public bool FollowsLayout { get; init; }

    /// <inheritdoc cref="RawChannel.VerticalByHeader"/>
    public bool VerticalByHeader { get; init; }

    /// <inheritdoc cref="RawChannel.BesideIntegrals"/>
    public bool BesideIntegrals { get; init; }

    /// <summary>Its earthquake, in the header's words; null if the header does not say.</summary>
    public string? Event { get; init; }

    public bool InBorehole => Sensor is { InBorehole: true };
}

/// <summary>Reads and writes acceleration records. Formats are recognised by content, and units are never guessed.</summary>
internal static class RecordFile
{
    private const double StrongestPlausibleG = 10;

    /// <summary>As <see cref="Inputs.Open(string, string)"/>, but a binary file of a seismic network's format is refused by its name.</summary>
    public static TextFile Open(Inputs inputs, string path, string folder = "") =>
        !inputs.Holds(path) && UnreadFormats.OfBinary(Inputs.Locate(path, folder)) is string problem
            ? throw new InputException(Inputs.Locate(path, folder), problem)
            : inputs.Open(path, folder);

    /// <summary>As <see cref="ReadChannel"/>, for a motion that shakes the base of a structure.</summary>
    public static Accelerogram Read(Inputs inputs, string path, RecordOptions options)
    {
        RecordChannel channel = ReadChannel(inputs, path, options);
        if (channel.Sensor is { InBorehole: true } sensor)
        {
            inputs.Warnings.Add($"{path}: channel {channel.Number} was recorded {sensor.Whereabouts}, but is applied as the motion of the surface. "
                + "Use the surface channel, or carry this one up with 'sdof site'.");
        }

        IdleOptions.Warn(inputs.Warnings, options, [channel]);
        return channel.Motion;
    }

    /// <summary>The file's only channel, or the one that the options choose, for an analysis of horizontal shaking.</summary>
    public static RecordChannel ReadChannel(Inputs inputs, string path, RecordOptions options)
    {
        (TextFile file, string format, IReadOnlyList<RawChannel> channels) = Parse(inputs, path, options);
        string choice = $"with {options.NameOf("channel")}: {List(channels)}.";
        RecordChannel channel = Choose(file, channels, options) is [int only]
            ? Build(file, format, channels, only, options)
            : throw new InputException(file.Name, $"the file has {channels.Count} channels. Choose one {choice}");
        if (channel.Vertical)
        {
            file.Warnings.Add($"{file.Name}: channel {channel.Number} is vertical, but is applied as horizontal shaking. "
                + (channels.Count > 1 ? $"Choose another {choice}" : "Use the file of a horizontal component."));
        }

        return channel;
    }

    /// <summary>Every channel in the order of the file, or the one that the options choose.</summary>
    public static IReadOnlyList<RecordChannel> ReadAll(Inputs inputs, string path, RecordOptions options)
    {
        (TextFile file, string format, IReadOnlyList<RawChannel> channels) = Parse(inputs, path, options);
        return [.. Choose(file, channels, options).Select(index => Build(file, format, channels, index, options))];
    }

    /// <summary>Motions of one length and time step, side by side in a form that <see cref="Read"/> takes back.</summary>
    public static void Write(TextWriter destination, params IReadOnlyList<(string Name, Accelerogram Motion)> channels) =>
        Write(destination, channels, _ => { });

    /// <summary>The same, telling <paramref name="advance"/> of each row.</summary>
    public static void Write(TextWriter destination, IReadOnlyList<(string Name, Accelerogram Motion)> channels, Action<long> advance)
    {
        object?[] Row(int i)
        {
            advance(1);
            return [CsvOutput.TimeOf(i, channels[0].Motion.TimeStep), .. channels.Select(channel => (object)channel.Motion.Samples[i])];
        }

        string headings = string.Join(',', channels.Select(channel => $"{channel.Name} [m/s2]"));
        CsvOutput.Write(destination, $"time [s],{headings}", Enumerable.Range(0, channels[0].Motion.Count).Select(Row));
    }

    private static (TextFile File, string Format, IReadOnlyList<RawChannel> Channels) Parse(Inputs inputs, string path, RecordOptions options)
    {
        if (inputs.ArrayCalled(path) is { } motion)
        {
            var blank = new TextFile(path, FullPath: null, Text: "", Sha256: "") { Warnings = inputs.Warnings };
            return (blank, ArrayRecord.FormatName, [ArrayRecord.AsChannel(motion)]);
        }

        TextFile file = OpenWithinLimit(inputs, path, options);
        (string format, IReadOnlyList<RawChannel> channels) = RecordFormat.Parse(file, options);
        return (file, format, channels);
    }

    /// <summary>A record that is far too long shows it in its first part, which saves loading the rest.</summary>
    private static TextFile OpenWithinLimit(Inputs inputs, string path, RecordOptions options) =>
        !inputs.Holds(path) && FileStart.OfLargeFile(path, inputs.Tables) is { } start && RecordFormat.StartsWithTooManySamples(start, options)
            ? throw Limits.Exceeded(path, "samples", Limits.Samples)
            : Open(inputs, path);

    private static RecordChannel Build(TextFile file, string format, IReadOnlyList<RawChannel> channels, int index, RecordOptions options)
    {
        RawChannel channel = channels[index];
        Accelerogram motion = Convert(file, options.IsOfSavedStudy ? AsSaved(file, channel, options) : channel, options);
        if (BaselineDrift.Warning(motion, options) is string drift)
        {
            file.Warnings.Add($"{file.Name}{(channels.Count > 1 ? $", channel {index + 1}" : "")}: {drift}");
        }

        bool vertical = channel.Vertical ?? (Components.IsVertical(channel.Name) || (channels.Count == 1 && Components.IsVerticalFile(file.Name)));
        return new RecordChannel(channel.Name, motion, vertical)
        {
            Number = index + 1,
            Format = format,
            Event = EventLine.In(file),
            Uncorrected = channel.Uncorrected,
            Sensor = channel.Sensor,
            FollowsLayout = channel.FollowsLayout,
            VerticalByHeader = channel.VerticalByHeader,
            BesideIntegrals = channel.BesideIntegrals,
        };
    }

    /// <summary>Drops what the header says, where the saved study's own keys say otherwise.</summary>
    private static RawChannel AsSaved(TextFile file, RawChannel channel, RecordOptions options)
    {
        static double? SizeOf(string? unit) => unit is null ? null : Dimension.Acceleration.SizeOf(RecordHeader.Respell(unit));
        void Warn(string stated, string key, string used) => file.Warnings.Add(
            $"{SavedRun.Misreading} contradicts {file.Name}, which gives {stated}: it has {options.NameOf(key)} = {used}. Remove that key, and run it again.");
        if (options.Units is string units && channel.Unit is string unit && SizeOf(unit) != SizeOf(units))
        {
            Warn($"its unit as {unit}", "units", units);
            channel = channel with { Unit = null };
        }

        if (options.TimeStep is double given && channel.TimeStep is double step && StepsDiffer(step, given))
        {
            Warn($"its time step as {Numbers.Brief(step)} s", "dt", $"{Numbers.Brief(given)} s");
            channel = channel with { TimeStep = null };
        }

        return channel;
    }

    private static bool StepsDiffer(double stated, double given) => Math.Abs(stated - given) > 1e-3 * stated;

    private static string List(IReadOnlyList<RawChannel> channels) =>
        string.Join(", ", channels.Take(50).Select((channel, i) => channel.Name == "" ? $"{i + 1}" : $"{i + 1} ({channel.Name})"));

    /// <summary>A number within the count of channels is a place in the file; anything else is a name.</summary>
    private static int[] Choose(TextFile file, IReadOnlyList<RawChannel> channels, RecordOptions options)
    {
        IEnumerable<int> all = Enumerable.Range(0, channels.Count);
        if (options.Channel is not string choice)
        {
            return [.. all];
        }

        if (int.TryParse(choice, NumberStyles.None, CultureInfo.InvariantCulture, out int number) && number >= 1 && number <= channels.Count)
        {
            return [number - 1];
        }

        int[] named = [.. all.Where(i => Names.Same(channels[i].Name, choice))];
        string problem = named.Length == 0 ? "there is no channel" : "more than one channel is called";
        return named.Length == 1
            ? named
            : throw new InputException(file.Name, $"{problem} {Names.Quote(choice)}. Give {options.NameOf("channel")} one of: {List(channels)}.");
    }

    private static Accelerogram Convert(TextFile file, RawChannel channel, RecordOptions options)
    {
        if (channel.Values.Length is < 2 or > Limits.Samples)
        {
            throw channel.Values.Length < 2
                ? new InputException(file.Name, "a record needs at least 2 samples. Check that the file is whole.")
                : Limits.Exceeded(file.Name, "samples", Limits.Samples);
        }

        string? unit = channel.Unit is null ? null : RecordHeader.Respell(channel.Unit);
        double size = StatedUnit.Reconcile(file, Dimension.Acceleration, unit, options.NameOf("units"), options.Units)
            ?? throw new InputException(
                file.Name, $"the file does not state its units. Give them, as in {options.Example("units", "g")}. {Dimension.Acceleration.Advice}");
        double timeStep = TimeStep(file, channel.TimeStep, options);
        double peakG = Peak.Magnitude(channel.Values) * size / Accelerogram.StandardGravity, scaledG = peakG * Math.Abs(options.Scale);
        string Reading() => $"{(channel.Given is null ? $"read in {unit ?? options.Units}, " : "")}the peak acceleration is {Numbers.Brief(peakG)} g";
        if (Math.Min(peakG, scaledG) > StrongestPlausibleG)
        {
            throw new InputException(file.Name, $"{Reading()}, which is implausible. Check the units; cm/s2 is common.");
        }

        if (Math.Min(peakG, scaledG) > Accelerogram.StrongestUsualG)
        {
            file.Warnings.Add($"{file.Name}: {Reading()}, which few earthquakes reach. Check the units.");
        }

        if (channel.Given is { } given && options.Scale == 1)
        {
            return given;
        }

        return InputException.At(file.Name, () =>
            Accelerogram.FromMetresPerSecondSquared(Array.ConvertAll(channel.Values, value => value * size * options.Scale), timeStep));
    }

    private static double TimeStep(TextFile file, double? stated, RecordOptions options)
    {
        string flag = options.NameOf("dt");
        if (stated is double inFile && options.TimeStep is double given && StepsDiffer(inFile, given))
        {
            throw new InputException(
                file.Name, $"the file's time step is {Numbers.Brief(inFile)} s, but {flag} says {Numbers.Brief(given)} s. Drop {flag}, or correct the file.");
        }

        double step = stated ?? options.TimeStep
            ?? throw new InputException(file.Name, $"the file has no time column in seconds. Give the time step, as in {options.Example("dt", "0.01")}.");
        return InputException.At($"{file.Name}, time step", () => Plausible.TimeStep.Convert(step, ""));
    }
}
