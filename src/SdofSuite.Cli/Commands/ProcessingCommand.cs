using System.CommandLine;
using System.Text.Json.Nodes;
using SdofSuite.Filtering;
using SdofSuite.IO;
using SdofSuite.IO.Records;
using SdofSuite.IO.Results;
using SdofSuite.IO.Text;
using SdofSuite.IO.Units;
using SdofSuite.Signals;

namespace SdofSuite.Cli.Commands;

/// <summary>A command that reads every channel of one or more records, and processes them on request.</summary>
internal abstract class ProcessingCommand : RecordReadingCommand
{
    private const int MostFaultsShown = 5;

    private readonly Argument<string[]> files = new("file") { Arity = ArgumentArity.OneOrMore, Description = $"{RecordHelp} Also a folder or a pattern." };
    private readonly Option<bool> skipUnreadable;
    private readonly Option<string> baseline;
    private readonly Option<string> taper;
    private readonly Option<string> pad;
    private readonly Option<string> highPass;
    private readonly Option<string> lowPass;
    private readonly Option<string> order;
    private readonly Option<string> phase;
    private readonly Option<string> resample;
    private readonly Option<string> scaleTo;

    protected ProcessingCommand(string name, string description, string example, string written) : base(name, description, example, written)
    {
        Add(files);
        skipUnreadable = Added(
            new Option<bool>("--skip-unreadable") { Description = "Of several files, leave out those with a fault, with a warning for each." });
        baseline = Flag("--baseline", "name", "Remove a fitted polynomial from the acceleration: mean, linear, quadratic or cubic.");
        taper = Flag("--taper", "fraction", "Cosine taper over this share of each end, as in 5%.");
        pad = Flag("--pad", "time", "Zeros added at each end; by default, what a zero-phase high-pass filter needs.");
        highPass = Flag("--highpass", "frequency", "Corner of a Butterworth high-pass filter, as in 0.1Hz.");
        lowPass = Flag("--lowpass", "frequency", "Corner of a Butterworth low-pass filter.");
        order = Flag("--order", "n", "Of each filter, in one pass; 4 by default.");
        phase = Flag("--phase", "name", "zero-phase (the default: forwards, then backwards) or causal.");
        resample = Flag("--resample", "time", "New time step; what would alias is removed.");
        scaleTo = Flag("--scale-to", "measure=value", "Scale each channel, as in pga=0.3g or \"sa(0.2s)=0.5g\".");
    }

    protected static JsonArray ToJson(IReadOnlyList<string> steps) => JsonOutput.List(steps, step => step);

    /// <summary>Nothing is printed for a record that is as it was read.</summary>
    protected static void PrintSteps(Terminal terminal, IReadOnlyList<string> steps)
    {
        if (steps.Count > 0)
        {
            terminal.Line();
            terminal.Line($"Processing: {string.Join("; ", steps)}.");
        }
    }

    /// <summary>What is done to every channel, in order.</summary>
    protected IReadOnlyList<string> Steps(Invocation call) =>
        [.. RecordOptionsOf(call).Scale is not 1 and double factor ? [$"multiplied by {Numbers.Exact(factor)}"] : (string[])[],
            .. ReadProcessing(call).Describe()];

    /// <summary>One file at a time. The faults of all the files are reported together, at the end.</summary>
    protected void ForEachChannel(Invocation call, Action<ProcessedChannel> use)
    {
        (RecordOptions options, Processing processing) = (RecordOptionsOf(call), ReadProcessing(call));
        string[] paths = [.. call.Value(files).SelectMany(path => RecordSet.Find(path, "", call.Inputs.Warnings)).Distinct()];
        List<string> faults = [];
        var idle = new IdleOptions();
        call.WithProgress("Files", paths.Length, advance =>
        {
            foreach (string path in paths)
            {
                call.Cancellation.ThrowIfCancellationRequested();
                ProcessedChannel[] channels = ReadFile(call.Inputs, path, options, processing, faults);
                idle.Note(channels.Select(channel => channel.Channel));
                Array.ForEach(channels, use);
                advance(1);
            }
        });

        if (faults.Count == paths.Length || (faults.Count > 0 && !call.Value(skipUnreadable)))
        {
            string advice = faults.Count < paths.Length ? " Mend them, or give --skip-unreadable." : "";
            string shown = string.Join(' ', faults.Take(MostFaultsShown).Select((fault, i) => $"({i + 1}) {fault}"));
            throw new InputException(paths.Length == 1 ? faults[0] : $"{faults.Count} of {paths.Length} files cannot be read.{advice} {shown}");
        }

        call.Inputs.Warnings.AddRange(faults.Select(fault => $"left out {fault}"));
        call.Inputs.Warnings.AddRange(idle.Warnings(options));
        if (call.Value(skipUnreadable) && call.Value(files) is [string only] && File.Exists(only))
        {
            call.Warn($"{skipUnreadable.Name} is not used: it applies only to several files.");
        }

        if (options.Scale is > 0 and not 1 && processing.ScaleTo is not null)
        {
            call.Warn($"--scale changes no result, since {scaleTo.Name} then scales each channel to a given intensity.");
        }
    }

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

    private Processing ReadProcessing(Invocation call)
    {
        var processing = new Processing
        {
            Baseline = call.Choice<Baseline>(baseline) ?? Baseline.None,
            Taper = call.Quantity(taper, ProcessingReader.Taper) ?? 0,
            Pad = call.Quantity(pad, ProcessingReader.Pad),
            HighPass = call.Quantity(highPass, ProcessingReader.Corner),
            LowPass = call.Quantity(lowPass, ProcessingReader.Corner),
            Phase = call.Choice<FilterPhase>(phase) ?? FilterPhase.ZeroPhase,
            TimeStep = call.Quantity(resample, Plausible.TimeStep),
            ScaleTo = call.Parsed(scaleTo, ProcessingReader.ParseTarget),
        };
        if (processing.ScaleTo is var (measure, _))
        {
            call.WarnIfBare(scaleTo, call.Value(scaleTo)!.Split('=')[^1], measure.SiUnit, measure.DisplayUnit);
        }

        if ((processing.HighPass ?? processing.LowPass) is null && Array.Find([order, phase], flag => call.Value(flag) is not null) is { } idle)
        {
            throw new InputException(idle.Name, "there is no filter for this to apply to. Add --highpass or --lowpass, or drop it.");
        }

        return InputException.At(Name, (processing with { Order = call.Count(order, Processing.HighestOrder) ?? processing.Order }).Checked);
    }
}
