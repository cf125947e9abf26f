using SdofSuite.IO.Records;
using SdofSuite.Signals;
using static SdofSuite.Workflows.Flag;

namespace SdofSuite.Workflows.Tools;

/// <summary>
/// Writes records as CSV, as AT2 or as the single column that OpenSees reads. With a <see cref="Job.Folder"/> it writes a file for each channel
/// as it reads them. Without one it takes one channel, which its result prints.
/// </summary>
/// <param name="Records">With any processing.</param>
public sealed record ConvertJob(RecordBatch Records) : Job<JobResult>
{
    private const string Command = "convert";

    /// <summary>"csv", the default, "at2" or "column".</summary>
    public string? To { get; init; }

    /// <summary>Of a CSV file or a column; "m/s2" by default. AT2 is in g.</summary>
    public string? ToUnits { get; init; }

    private protected override JobResult Execute(JobContext context)
    {
        OutputFormat format = Given(To).Choice<OutputFormat>() ?? OutputFormat.Csv;
        RecordOutput writer = InputException.At("--to-units", () => new RecordOutput(format, ToUnits));
        string[] steps = Records.Steps(context, Command);
        using OutputFolder? output = OpenFolder(context);
        return new JobResult(output is null ? ToText(context, writer, steps) : ToFolder(context, output, writer, steps));
    }

    private static JsonObject Summary(RecordOutput writer, IEnumerable<JsonObject> channels, string[] steps) => new()
    {
        ["channels"] = JsonOutput.List(channels, channel => channel.DeepClone()),
        ["units"] = writer.Unit,
        ["processing"] = JsonOutput.List(steps, step => step),
    };

    private static string[] WithFactor(string[] steps, ProcessedChannel channel) =>
        channel.TargetFactor == 1 ? [.. steps] : [.. steps.SkipLast(1), $"{steps[^1]} by a factor of {Numbers.Brief(channel.TargetFactor)}"];

    private Presentation ToText(JobContext context, RecordOutput writer, string[] steps)
    {
        List<ProcessedChannel> channels = [];
        Records.ForEachChannel(context, Command, channel => channels.Add(channels.Count == 0
            ? channel
            : throw new InputException(Command, "there is more than one channel to write. Give --out with a folder, or choose one file and one --channel.")));
        ProcessedChannel only = channels[0];
        string[] history = WithFactor(steps, only);
        void Write(TextWriter destination) => writer.Write(destination, only.File, only.Channel, history);
        return new Presentation(() => Summary(writer, [only.ToJson()], steps), page => Write(page.Output))
        {
            Write = (_, output) => output.Write(writer.FileName(only.File, only.Channel), Write),
            Remark = string.Join("; ", history.Prepend($"{only.Motion.Count} samples in {writer.Unit}, {Numbers.Exact(only.Motion.TimeStep)} s apart")) + ".",
        };
    }

    private Presentation ToFolder(JobContext context, OutputFolder output, RecordOutput writer, string[] steps)
    {
        List<JsonObject> entries = [];
        List<string[]> rows = [];
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        Records.ForEachChannel(context, Command, channel =>
        {
            // Files in different folders may share a name.
            string wanted = writer.FileName(channel.File, channel.Channel);
            string name = wanted;
            for (int copy = 2; !taken.Add(name); copy++)
            {
                name = $"{copy}-{wanted}";
            }

            output.Write(name, destination => writer.Write(destination, channel.File, channel.Channel, WithFactor(steps, channel)));
            entries.Add(channel.ToJson());
            entries[^1]["output"] = name;
            Accelerogram motion = channel.Motion;
            rows.Add([name, Format.Count(motion.Count), Format.Number(motion.TimeStep, 6), Format.InG(motion.Pga()), Format.Number(channel.ScaleFactor, 4)]);
        });
        output.Write("records.json", JsonOutput.Text(Summary(writer, entries, steps)));
        context.Commit(output);
        context.Say($"Wrote {output.Location}");
        return new Presentation(() => Summary(writer, entries, steps), page =>
        {
            page.Table(new TextTable([$"File, in {writer.Unit}", "Samples", "Step (s)", "PGA (g)", "Scale factor"], rows));
            ProcessedChannel.PrintSteps(page, steps);
        });
    }
}
