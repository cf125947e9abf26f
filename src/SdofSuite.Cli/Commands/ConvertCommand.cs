using System.CommandLine;
using System.Text.Json.Nodes;
using SdofSuite.IO;
using SdofSuite.IO.Records;
using SdofSuite.IO.Results;
using SdofSuite.IO.Text;
using SdofSuite.Reports;
using SdofSuite.Signals;

namespace SdofSuite.Cli.Commands;

internal sealed class ConvertCommand : ProcessingCommand
{
    private readonly Option<string> format;
    private readonly Option<string> unit;

    public ConvertCommand() : base(
        "convert", "Write records as CSV, as AT2 or as the single column that OpenSees reads, processed on request.",
        "convert motions/samples/sea-m6-r22km.csv --highpass 0.1Hz --scale-to pga=0.3g --to at2 --out results/converted",
        "Write a file for each channel, and records.json, there. Without it, one channel is printed.")
    {
        format = Flag("--to", "format", "csv (the default), at2 or column.");
        unit = Flag("--to-units", "unit", "Of a CSV file or a column; m/s2 by default. AT2 is in g.");
    }

    protected override Answer Execute(Invocation call)
    {
        OutputFormat chosen = call.Choice<OutputFormat>(format) ?? OutputFormat.Csv;
        RecordOutput writer = InputException.At(unit.Name, () => new RecordOutput(chosen, call.Value(unit)));
        return WritesFiles(call) ? ToFolder(call, writer, Steps(call)) : ToTerminal(call, writer, Steps(call));
    }

    private static JsonObject Summary(RecordOutput writer, IEnumerable<JsonObject> channels, IReadOnlyList<string> steps) =>
        new() { ["channels"] = JsonOutput.List(channels, channel => channel.DeepClone()), ["units"] = writer.Unit, ["processing"] = ToJson(steps) };

    private static string[] WithFactor(IReadOnlyList<string> steps, ProcessedChannel channel) =>
        channel.TargetFactor == 1 ? [.. steps] : [.. steps.SkipLast(1), $"{steps[^1]} by a factor of {Numbers.Brief(channel.TargetFactor)}"];

    private Answer ToTerminal(Invocation call, RecordOutput writer, IReadOnlyList<string> steps)
    {
        List<ProcessedChannel> channels = [];
        ForEachChannel(call, channel => channels.Add(channels.Count == 0
            ? channel
            : throw new InputException(Name, "there is more than one channel to write. Give --out with a folder, or choose one file and one --channel.")));
        if (PrintsJson(call))
        {
            WarnIfGiven(call, "--json prints only a summary, and the samples are written only with --out", format, unit);
        }

        ProcessedChannel only = channels[0];
        string[] history = WithFactor(steps, only);
        return new Answer(
            () => Summary(writer, [only.ToJson()], steps),
            terminal => writer.Write(terminal.Output, only.File, only.Channel, history),
            string.Join("; ", history.Prepend($"{only.Motion.Count} samples in {writer.Unit}, {Numbers.Exact(only.Motion.TimeStep)} s apart")) + ".");
    }

    private Answer ToFolder(Invocation call, RecordOutput writer, IReadOnlyList<string> steps)
    {
        List<JsonObject> entries = [];
        List<string[]> rows = [];
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        WriteIfAsked(call, output =>
        {
            ForEachChannel(call, channel =>
            {
                // Files in different folders may share a name.
                string wanted = writer.FileName(channel.File, channel.Channel), name = wanted;
                for (int copy = 2; !taken.Add(name); copy++)
                {
                    name = $"{copy}-{wanted}";
                }

                output.Write(name, destination => writer.Write(destination, channel.File, channel.Channel, WithFactor(steps, channel)));
                entries.Add(channel.ToJson());
                entries[^1]["output"] = name;
                rows.Add([name, Format.Count(channel.Motion.Count), Format.Number(channel.Motion.TimeStep, 6), InG(channel.Motion.Pga()),
                    Format.Number(channel.ScaleFactor, 4)]);
            });

            output.Write("records.json", JsonOutput.Text(Summary(writer, entries, steps)));
        });

        return new Answer(() => Summary(writer, entries, steps), terminal =>
        {
            terminal.Table(new TextTable([$"File, in {writer.Unit}", "Samples", "Step (s)", "PGA (g)", "Scale factor"], rows));
            PrintSteps(terminal, steps);
        });
    }
}
