using System.CommandLine;
using SdofSuite.Dynamics;
using SdofSuite.IO;
using SdofSuite.IO.Results;
using SdofSuite.IO.Studies;
using SdofSuite.Studies;

namespace SdofSuite.Cli.Commands;

internal sealed class ReportCommand : StudyCommand
{
    private readonly Argument<string> folder;
    private readonly Option<string[]> overrides;

    public ReportCommand() : base(
        "report", "Refit and redraw a finished study with other weights, limits or intensity measure, without analysing again.",
        "report results/urm-walls --set fragility.intensity=pga --set limits.minor=8mm", "New result folder; <results>/refit by default.")
    {
        folder = Positional("results", "A result folder.");
        overrides = Added(Overrides("motions.weights=equal"));
    }

    protected override Answer Execute(Invocation call)
    {
        var facts = new RunFacts(Kernel.Auto, Threads(call), new StageClock());
        var saved = new SavedRun(call.Value(folder));
        if (saved.Shard is not null)
        {
            throw new InputException(saved.Folder, $"this is only shard {saved.Shard}. Join the shards with 'sdof merge' first.");
        }

        string[] changes = call.Value(overrides) ?? [];
        StudyFile file = saved.ReadStudy(call.Inputs, changes), original = changes.Length == 0 ? file : saved.ReadStudy(new Inputs());
        (StudyCase Before, StudyCase Now)[] cases = [.. original.Study.Cases.Zip(file.Study.Cases)];
        bool switchesIda = cases.Any(entry => entry.Before.Design == StudyDesign.Ida != (entry.Now.Design == StudyDesign.Ida));
        string? change = StudyDefinition.Difference(original.AnalysisDefinition, file.AnalysisDefinition)
            ?? (switchesIda ? "an incremental analysis chooses its own runs" : null);
        if (change is not null)
        {
            throw new InputException(
                "--set", $"that needs new analyses: {change}. "
                + "Use 'sdof run' for it; a report can change weights, limits, [damage], [fragility] and the wording.");
        }

        using OutputFolder output = OpenOutput(call, Path.Combine(saved.Folder, "refit"), ResultFiles);
        AnalysisStore store = saved.ReadAnalyses(file.Study, new AnalysisStore());
        if (cases.Any(entry => entry.Before.Axis != entry.Now.Axis))
        {
            call.Terminal.Message("Measuring the motions again");
            new StudyRunner(file.Study, facts.Kernel, facts.Threads, facts.Clock, call.Cancellation).Remeasure(store);
        }

        return Publish(call, output, file, new FittedStudy(file.Study, store, facts.Threads, facts.Clock, call.Cancellation), facts);
    }
}
