using SdofSuite.Filtering;
using SdofSuite.IO.Records;
using SdofSuite.Signals;
using static SdofSuite.Workflows.Flag;

namespace SdofSuite.Workflows;

/// <summary>Every channel of some records, and the processing that each is given. The files are read one at a time.</summary>
/// <param name="Records">Files, folders, patterns or records in memory.</param>
public sealed record RecordBatch(params IReadOnlyList<Source> Records)
{
    private const int MostFaultsShown = 5;

    /// <summary>Files, folders, patterns or records in memory.</summary>
    public IReadOnlyList<Source> Records { get; init => field = Snapshot.Of(value); } = Snapshot.Of(Records);

    /// <summary>What the records leave unsaid.</summary>
    public RecordReading Reading { get; init; } = new();

    /// <summary>Whether to leave out the files that have a fault, with a warning for each.</summary>
    public bool SkipUnreadable { get; init; }

    /// <summary>The polynomial that is removed from the acceleration: "mean", "linear", "quadratic" or "cubic".</summary>
    public string? Baseline { get; init; }

    /// <summary>The share of each end under a cosine taper.</summary>
    public Amount? Taper { get; init; }

    /// <summary>The time of the zeros added at each end; by default, what a zero-phase high-pass filter needs.</summary>
    public Amount? Pad { get; init; }

    /// <summary>The corner of a Butterworth high-pass filter.</summary>
    public Amount? Highpass { get; init; }

    /// <summary>The corner of a Butterworth low-pass filter.</summary>
    public Amount? Lowpass { get; init; }

    /// <summary>Of each filter, in one pass; 4 by default.</summary>
    public Amount? Order { get; init; }

    /// <summary>"zero-phase", the default, or "causal".</summary>
    public string? Phase { get; init; }

    /// <summary>A new time step. What would alias is removed.</summary>
    public Amount? Resample { get; init; }

    /// <summary>Scales each channel to a measure, as in "pga=0.3g" or "sa(0.2s)=0.5g".</summary>
    public string? ScaleTo { get; init; }

    /// <summary>What is done to every channel, in order. The <paramref name="command"/> is blamed for steps that conflict.</summary>
    internal string[] Steps(JobContext context, string command)
    {
        double factor = Reading.ToOptions().Scale;
        IEnumerable<string> steps = ReadProcessing(context, command).Describe();
        return [.. factor == 1 ? steps : steps.Prepend($"multiplied by {Numbers.Exact(factor)}")];
    }

    /// <summary>The faults of all the files are reported together, at the end.</summary>
    internal void ForEachChannel(JobContext context, string command, Action<ProcessedChannel> use)
    {
        RecordOptions options = Reading.ToOptions();
        Processing processing = ReadProcessing(context, command);
        string[] paths = [.. Records.SelectMany(source => PathsOf(context, source)).Distinct()];
        if (paths.Length == 0)
        {
            throw new InputException("there are no records. Give at least one.");
        }

        List<string> faults = [];
        var idle = new IdleOptions();
        Action<long> advance = context.StartSteps("Files", paths.Length);
        foreach (string path in paths)
        {
            ProcessedChannel[] channels = ReadFile(context.Inputs, path, options, processing, faults);
            idle.Note(channels.Select(channel => channel.Channel));
            Array.ForEach(channels, use);
            advance(1);
        }

        if (faults.Count == paths.Length || (faults.Count > 0 && !SkipUnreadable))
        {
            throw Unreadable(faults, paths.Length);
        }

        context.Warn(faults.Select(fault => $"left out {fault}"));
        context.Warn(idle.Warnings(options));
        if (SkipUnreadable && Records is [Source only] && (!only.IsOnDisk || File.Exists(only.Name)))
        {
            context.Warn("--skip-unreadable is not used: it applies only to several files.");
        }

        if (options.Scale is > 0 and not 1 && processing.ScaleTo is not null)
        {
            context.Warn("--scale changes no result, since --scale-to then scales each channel to a given intensity.");
        }
    }

    /// <summary>The faults of some of so many files, as one.</summary>
    internal static InputException Unreadable(IReadOnlyList<string> faults, int files)
    {
        string advice = faults.Count < files ? " Mend them, or give --skip-unreadable." : "";
        string shown = string.Join(' ', faults.Take(MostFaultsShown).Select((fault, i) => $"({i + 1}) {fault}"));
        return new InputException(files == 1 ? faults[0] : $"{faults.Count} of {files} files cannot be read.{advice} {shown}");
    }

    private static IReadOnlyList<string> PathsOf(JobContext context, Source source) =>
        source.IsOnDisk ? RecordSet.Find(source.Name, "", context.Inputs.Warnings) : [context.PathOfRecord(source)];

    private static ProcessedChannel[] ReadFile(Inputs inputs, string path, RecordOptions options, Processing processing, List<string> faults)
    {
        try
        {
            return [.. RecordFile.ReadAll(inputs, path, options with { Processing = processing }).Select(channel =>
            {
                (Accelerogram motion, double factor) = InputException.At($"{path}, channel {channel.Number}", () => processing.ApplyWithFactor(channel.Motion));
                RecordChannel processed = channel with { Motion = motion, Uncorrected = channel.Uncorrected && processing.HighPass is null };
                return new ProcessedChannel(path, processed, options.Scale, factor);
            })];
        }
        catch (InputException fault)
        {
            faults.Add(fault.Message);
            return [];
        }
    }

    private Processing ReadProcessing(JobContext context, string command)
    {
        var processing = new Processing
        {
            Baseline = Given(Baseline).Choice<Baseline>() ?? Filtering.Baseline.None,
            Taper = Given(Taper).As(ProcessingKeys.Taper.Range) ?? 0,
            Pad = Given(Pad).As(ProcessingKeys.Pad.Range),
            HighPass = Given(Highpass).As(ProcessingKeys.HighPass.Range),
            LowPass = Given(Lowpass).As(ProcessingKeys.LowPass.Range),
            Phase = Given(Phase).Choice<FilterPhase>() ?? FilterPhase.ZeroPhase,
            TimeStep = Given(Resample).As(Plausible.TimeStep),
            ScaleTo = Given(ScaleTo).Parsed(ProcessingReader.ParseTarget),
        };
        if (processing.ScaleTo is var (measure, _))
        {
            context.WarnIfBare("--scale-to", ScaleTo!.Split('=')[^1], measure.SiUnit, measure.DisplayUnit);
        }

        if ((processing.HighPass ?? processing.LowPass) is null && NamesGiven(Given(Order), Given(Phase)) is [string idle, ..])
        {
            throw new InputException(idle, "there is no filter for this to apply to. Add --highpass or --lowpass, or drop it.");
        }

        processing = processing with { Order = Given(Order).Count(Processing.HighestOrder) ?? processing.Order };
        return InputException.At(command, processing.Checked);
    }
}
