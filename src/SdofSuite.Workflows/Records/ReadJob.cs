using SdofSuite.Signals;

namespace SdofSuite.Workflows;

/// <summary>Reads and processes every channel of some records, and keeps their samples. It writes no files; a ConvertJob does that.</summary>
/// <param name="Records">With any processing.</param>
public sealed record ReadJob(RecordBatch Records) : Job<JobResult<IReadOnlyList<ReadChannel>>>
{
    private const string Command = "read";

    private protected override JobResult<IReadOnlyList<ReadChannel>> Execute(JobContext context)
    {
        string[] steps = Records.Steps(context, Command);
        List<ProcessedChannel> channels = [];
        Records.ForEachChannel(context, Command, channels.Add);
        if (Folder is not null)
        {
            context.Warn("--out has no effect, because reading writes nothing. Use convert to write records.");
        }

        JsonObject ToJson() => new()
        {
            ["channels"] = JsonOutput.List(channels, channel => channel.ToJson()),
            ["processing"] = JsonOutput.List(steps, step => step),
        };
        void Print(TextPage page)
        {
            page.Table(new TextTable(
                ["Channel", "Samples", "Step (s)"],
                channels.Select(channel => (string[])[channel.Label, Format.Count(channel.Motion.Count), Format.Number(channel.Motion.TimeStep, 6)])));
            ProcessedChannel.PrintSteps(page, steps);
        }

        return new(channels.ConvertAll(channel => new ReadChannel(channel)), new Presentation(ToJson, Print));
    }
}

/// <summary>One channel of a record, after any processing.</summary>
public sealed class ReadChannel
{
    internal ReadChannel(ProcessedChannel channel)
    {
        Name = channel.Label;
        Vertical = channel.Channel.Vertical;
        Motion = channel.Motion;
    }

    /// <summary>That of its file, and then its own if it has one.</summary>
    public string Name { get; }

    /// <summary>Whether its file or its name says that it is vertical.</summary>
    public bool Vertical { get; }

    /// <summary>In SI.</summary>
    public Accelerogram Motion { get; }
}
