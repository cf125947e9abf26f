namespace SdofSuite.Workflows;

/// <summary>The intensity measures and the elastic spectrum of each channel of some records. This is <c>sdof record</c>.</summary>
/// <param name="Records">With any processing.</param>
public sealed record MeasureJob(RecordBatch Records) : Job<MeasureResult>
{
    private const string Command = "record";

    /// <summary>The periods that are used when none are given.</summary>
    public static Amount UsualPeriods { get; } = "0.2,0.3,0.5,0.75,1,2,3";

    /// <summary>A list, or "0.05:4:50" for 50 that are evenly spaced in the logarithm.</summary>
    public Amount? Periods { get; init; }

    /// <summary>Of the spectrum; 0.05 by default.</summary>
    public Amount? Damping { get; init; }

    /// <summary>The points in each time step at which peaks are read; 1 by default.</summary>
    public Amount? Substeps { get; init; }

    private protected override MeasureResult Execute(JobContext context)
    {
        var flags = new SpectrumFlags(Periods ?? UsualPeriods, Damping, Substeps);
        IReadOnlyList<double> periods = flags.Periods;
        double damping = flags.Damping ?? 0.05;
        int substeps = flags.Substeps ?? 1;
        var output = new MeasureOutput(Records.Steps(context, Command), damping, substeps, drawsEverySpectrum: Folder is not null);
        HashSet<string> uncorrected = [];
        Records.ForEachChannel(context, Command, channel =>
        {
            Action<long> advance = context.StartSteps($"Measures of {channel.Label}", MeasuredChannel.Measures.Count + periods.Count);
            output.Add(channel, new MeasuredChannel(channel, periods, damping, substeps, advance));
            if (channel.Channel.Uncorrected)
            {
                uncorrected.Add(channel.File);
            }
        });
        if (uncorrected.Count > 0)
        {
            string others = uncorrected.Count > 1 ? $" and {uncorrected.Count - 1} more" : "";
            context.Warn($"{uncorrected.First()}{others}: the provider has not filtered this record, "
                + "so its PGV, PGD and long periods may be mostly drift. Filter it, as with --taper 5% --highpass 0.1Hz.");
        }

        context.Warn(flags.ShortPeriods(output.Channels.Max(channel => channel.TimeStep)));
        return new MeasureResult(output.Channels, output.Present());
    }
}

/// <summary>The measures of some records. If it is saved later than the job, its figure of spectra has only the first few channels.</summary>
public sealed class MeasureResult : JobResult
{
    internal MeasureResult(IReadOnlyList<MeasuredChannel> channels, Presentation presentation) : base(presentation) => Channels = channels;

    /// <summary>In the order of the files, and of the channels within each.</summary>
    public IReadOnlyList<MeasuredChannel> Channels { get; }
}
