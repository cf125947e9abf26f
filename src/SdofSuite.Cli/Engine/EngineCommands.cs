using SdofSuite.Cli.Commands;
using SdofSuite.Workflows;
using SdofSuite.Workflows.Tools;

namespace SdofSuite.Cli.Engine;

/// <summary>The commands that only the engine has, because they are for arrays. No help shows them.</summary>
internal static class EngineCommands
{
    public static IEnumerable<SdofCommand> All =>
    [
        new("read", Description: "", Example: "", Written: "", (flags, common) => common.Run(new ReadJob(RecordFlags.Batch(flags)))),
        new("batch", Description: "", Example: "", Written: "", Batch),
    ];

    /// <summary>A refusal of one of these commands must not send the user to a help that does not exist.</summary>
    public static Failure WithoutHelp(Failure refusal, string name) => All.Any(command => command.Name == name)
        ? refusal with { Advice = refusal.Advice?.Replace($"See 'sdof {name} --help'.", "", StringComparison.Ordinal).TrimEnd() }
        : refusal;

    private static Call Batch(Flags flags, CommonFlags common)
    {
        string? Text(string name) => flags.Text(name, valueName: "value", description: "");
        Source[] models = flags.AsSources(flags.Repeated("--model", valueName: "file", description: ""));
        return common.Run(new BatchJob(models, RecordFlags.Batch(flags))
        {
            Scales = Text("--scales"),
            Substeps = Text("--substeps"),
            Scheme = Text("--scheme"),
            Rest = Text("--rest"),
            Threads = Text("--threads"),
        });
    }
}
