using System.CommandLine;
using System.Globalization;
using System.Text.Json.Nodes;
using SdofSuite.Cli.Studies;
using SdofSuite.Dynamics;
using SdofSuite.IO;
using SdofSuite.IO.Results;
using SdofSuite.IO.Studies;
using SdofSuite.IO.Text;
using SdofSuite.Reports;
using SdofSuite.Reports.Figures;
using SdofSuite.Studies;

namespace SdofSuite.Cli.Commands;

internal sealed class RunCommand : StudyCommand
{
    private const string HowToResume = "Finished work is saved: run the same command with --resume to go on.";

    private readonly Argument<string> studyPath;
    private readonly Option<string[]> overrides;
    private readonly Option<string> kernel;
    private readonly Option<string> shard;
    private readonly Option<bool> resume;
    private readonly Option<bool> dryRun;

    public RunCommand() : base(
        "run", "Run a study: motions, soil, building, structures, fragility curves and a report.",
        "run examples/urm-walls.toml --set motions.realizations=6", "Result folder; results/<study name> by default.")
    {
        studyPath = Positional("study", "Study file (TOML).");
        overrides = Added(Overrides("wall.1.strength=1.5kPa"));
        kernel = Flag("--kernel", "auto|scalar", "One analysis per SIMD lane (the default), or one at a time. Results are the same.");
        shard = Flag("--shard", "I/N", "Run only part I of N, for 'sdof merge' to join.");
        resume = Added(new Option<bool>("--resume") { Description = "Go on with a run that was stopped, keeping its finished work." });
        dryRun = Added(new Option<bool>("--dry-run") { Description = "Check the study and estimate its time and disk space, writing nothing." });
    }

    protected override Answer Execute(Invocation call)
    {
        string path = call.Value(studyPath);
        var facts = new RunFacts(call.Choice<Kernel>(kernel) ?? Kernel.Auto, Threads(call), new StageClock()) { Shard = ReadShard(call) };
        if (facts is { Shard: null, Threads: > 1 } && !call.Value(dryRun))
        {
            Chart.WarmUp();
        }

        StudyFile file = StudyFile.Read(call.Inputs, path, call.Value(overrides) ?? []);
        if (facts.Shard is not null && file.Study.Precision is not null)
        {
            throw new InputException(
                "--shard", "a study with motions.precision decides its own size, so it cannot be cut up. Remove that key and set motions.realizations.");
        }

        if (call.Value(dryRun))
        {
            AcceptOutputFlags(call);
            AcceptParquetFlag(call);
            call.Accept(resume);
            var estimate = new RunEstimate(file.Study, UnitsOf(file.Study, facts.Shard), facts, call.Cancellation);
            return new Answer(estimate.ToJson, estimate.Print);
        }

        StudySize.CheckMemory(path, file.Study.PlannedAnalyses / (facts.Shard?.Count ?? 1));
        string name = Path.GetFileNameWithoutExtension(path) + (facts.Shard is { } part ? $"-shard-{part.Index}" : "");
        string folder = OutputPath(call) ?? Path.Combine("results", name);
        string definition = RunManifest.Definition(file.Definition, facts.Shard);
        facts = facts with { Fingerprint = Checksum.OfText(definition) };
        bool finished = !Journal.IsIn(folder) && SavedRun.IsIn(folder);
        return call.Value(resume) && finished ? AlreadyDone(new SavedRun(folder), definition, facts) : Run(call, file, folder, definition, facts);
    }

    private static WorkUnit[] UnitsOf(StudyPlan study, Shard? part) => part is null ? study.Units() : study.UnitsOfShard(part.Index, part.Count);

    private static Answer AlreadyDone(SavedRun saved, string definition, RunFacts facts)
    {
        saved.Unchanged(AnalysisTable.FileName);
        if (saved.Fingerprint != facts.Fingerprint)
        {
            string change = StudyDefinition.Difference(RunManifest.Definition(saved.Definition, saved.Shard), definition) ?? "it is of another release";
            throw new InputException(saved.Folder, $"the finished run here is not this one: {change}. Choose another folder, or replace it with --force.");
        }

        return new Answer(() => saved.Manifest, terminal => terminal.Line($"The run in {saved.Folder} is already complete."));
    }

    private static void Analyze(Invocation call, StudyPlan study, AnalysisStore store, Journal journal, RunFacts facts)
    {
        var runner = new StudyRunner(study, facts.Kernel, facts.Threads, facts.Clock, call.Cancellation);
        WorkUnit[] waiting = [.. UnitsOf(study, facts.Shard).Where(unit => !store.Has(unit))];
        call.Terminal.WithProgress("Analyses", Math.Max(1, runner.Size(waiting)), progress => runner.Run(waiting, (block, analyses) =>
        {
            journal.Append(block, analyses);
            store.Put(block, analyses);
            call.Terminal.WhatWasKept = HowToResume;
            progress(runner.Size(block));
        }));
    }

    private Answer Run(Invocation call, StudyFile file, string folder, string definition, RunFacts facts)
    {
        using var output = new OutputFolder(folder, Forced(call) || (call.Value(resume) && Journal.IsIn(folder)), call.Inputs, ResultFiles);
        if (Journal.IsIn(folder) && !call.Value(resume) && !Forced(call))
        {
            throw new InputException(folder, "this folder holds an unfinished run. Go on with it by adding --resume, or discard it with --force.");
        }

        var store = new AnalysisStore();
        using var journal = new Journal(folder, definition, store, call.Value(resume));
        if (store.Count > 0)
        {
            call.Terminal.Message($"Resuming: {Format.Count(store.Count)} analyses were saved.");
            call.Terminal.WhatWasKept = HowToResume;
        }

        Analyze(call, file.Study, store, journal, facts);
        Answer answer = facts.Shard is null ? Complete(call, output, file, store, journal, facts) : SaveShard(call, output, file, store, facts);
        journal.Retire();
        return answer;
    }

    /// <summary>Adds realisations for as long as a precision target asks for them.</summary>
    private Answer Complete(Invocation call, OutputFolder output, StudyFile file, AnalysisStore store, Journal journal, RunFacts facts)
    {
        while (true)
        {
            var result = new FittedStudy(file.Study, store, facts.Threads, facts.Clock, call.Cancellation);
            if (PrecisionCheck.Of(result) is not { NextRealizations: int more } check)
            {
                call.Terminal.Message("Writing the tables and the report");
                return Publish(call, output, file, result, facts);
            }

            call.Terminal.Message($"{check.Realizations} realisations are not precise enough; going on to {more}.");
            call.Inputs.Warnings.RemoveAll(PlanWarnings.Of(file.Study).ToHashSet().Contains);
            file = file.WithRealizations(more);
            call.Inputs.Warnings.AddRange(PlanWarnings.Of(file.Study));
            Analyze(call, file.Study, store, journal, facts);
        }
    }

    private Answer SaveShard(Invocation call, OutputFolder output, StudyFile file, AnalysisStore store, RunFacts facts)
    {
        WriteAnalyses(call, output, file, store);
        JsonObject manifest = RunManifest.Of(file.Study, store, call.Inputs, facts, output);
        Commit(call, output, manifest);
        return new Answer(
            () => manifest,
            terminal => terminal.Line($"Shard {facts.Shard}: {Format.Count(store.Count)} analyses in {output.Location}."),
            "Join the shards with 'sdof merge' when all are done.");
    }

    private Shard? ReadShard(Invocation call)
    {
        if (call.Value(shard) is not string text)
        {
            return null;
        }

        static int Whole(string part) => int.TryParse(part, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : 0;
        return Array.ConvertAll(text.Split('/'), Whole) is [> 0 and int index, <= 100_000 and int count] && index <= count
            ? new Shard(index, count)
            : throw new InputException("--shard", $"{Names.Quote(text)} is not a part of a whole. Write I/N with I from 1 to N, as in 2/8.");
    }
}
