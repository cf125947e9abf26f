using System.CommandLine;
using SdofSuite.Dynamics;
using SdofSuite.IO;
using SdofSuite.IO.Results;
using SdofSuite.IO.Studies;
using SdofSuite.Studies;

namespace SdofSuite.Cli.Commands;

internal sealed class MergeCommand : StudyCommand
{
    private readonly Argument<string[]> folders = new("shards")
    {
        Arity = ArgumentArity.OneOrMore,
        Description = "The folders that 'sdof run --shard' wrote, in any order.",
    };

    public MergeCommand() : base(
        "merge", "Join the shards of a study into the result folder that one run would have written.",
        "merge results/shard-1 results/shard-2 --out results/merged", "Result folder; results/merged by default.") => Add(folders);

    protected override Answer Execute(Invocation call)
    {
        var facts = new RunFacts(Kernel.Auto, Threads(call), new StageClock());
        SavedRun[] shards = ShardSet.Open(call.Value(folders));
        string folder = OutputPath(call) ?? Path.Combine("results", "merged");
        if (shards.Any(shard => RealPath.Same(shard.Folder, folder)))
        {
            throw new InputException(folder, "this is one of the shards. Choose another folder with --out.");
        }

        StudyFile file = shards[0].ReadStudy(call.Inputs);
        shards[0].RecallOrigin(call.Inputs);
        using OutputFolder output = OpenOutput(call, folder, ResultFiles);
        var store = new AnalysisStore();
        foreach (SavedRun shard in shards)
        {
            call.Cancellation.ThrowIfCancellationRequested();
            shard.ReadAnalyses(file.Study, store);
            shard.AddSeconds(facts.Clock);
        }

        var result = new FittedStudy(file.Study, store, facts.Threads, facts.Clock, call.Cancellation);
        return Publish(call, output, file, result, facts with { Fingerprint = Checksum.OfText(RunManifest.Definition(file.Definition, null)) });
    }
}
