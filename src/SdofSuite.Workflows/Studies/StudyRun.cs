using System.Globalization;
using SdofSuite.Dynamics;
using SdofSuite.IO.Motions;
using SdofSuite.IO.Studies;
using SdofSuite.Reports.Figures;
using SdofSuite.Studies;
using static SdofSuite.Workflows.Flag;

namespace SdofSuite.Workflows;

/// <summary>Takes a <see cref="Study"/> from its text to its curves. With a folder, finished work is saved in a journal as it goes.</summary>
internal sealed class StudyRun(Study job, JobContext context, bool resume)
{
    private const string HowToResume = "Finished work is saved: run the same command with --resume to go on.";
    private const int MostShards = 100_000;

    private readonly GivenRecord[] records = RecordsOf(job);
    private readonly AnalysisStore store = new();

    private RunFacts facts = new(Given(job.Kernel).Choice<Kernel>() ?? Kernel.Auto, ThreadCount.Of(job.Threads), new StageClock())
    {
        Shard = ParseShard(job.Shard),
    };

    public JobResult Estimate()
    {
        StudyPlan study = Read().Study;
        var estimate = new RunEstimate(study, UnitsOf(study), facts, context.Cancellation);
        return new JobResult(new Presentation(estimate.ToJson, estimate.Print));
    }

    public StudyResult Run()
    {
        if (facts is { Shard: null, Threads: > 1 } && job.Folder is not null)
        {
            Chart.WarmUp();
        }

        StudyFile file = Read();
        StudySize.CheckMemory(job.Definition.Name, file.Study.PlannedAnalyses / (facts.Shard?.Count ?? 1));
        string definition = RunManifest.Definition(file.Definition, facts.Shard);
        facts = facts with { Fingerprint = Checksum.OfText(definition) };
        if (job.Folder is not string folder)
        {
            return Analyze(file, journal: null).Conclude(context, output: null);
        }

        bool hasFinished = SavedRun.IsIn(folder) && !Journal.IsIn(folder);
        return resume && hasFinished ? AlreadyDone(new SavedRun(folder), definition) : RunIn(folder, file, definition);
    }

    private static Shard? ParseShard(string? text)
    {
        static int Whole(string part) => int.TryParse(part, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : 0;
        if (text is null)
        {
            return null;
        }

        return Array.ConvertAll(text.Split('/'), Whole) is [> 0 and int index, <= MostShards and int count] && index <= count
            ? new Shard(index, count)
            : throw new InputException("--shard", $"{Names.Quote(text)} is not a part of a whole. Write I/N with I from 1 to N, as in 2/8.");
    }

    private static GivenRecord[] RecordsOf(Study job)
    {
        static GivenRecord AsGiven(Source source, int index) =>
            source.Text is null ? new GivenRecord(source.Name) : GivenRecord.InMemory(index + 1, source.Name, source.Text);

        return job.Records is []
            ? throw new InputException("Records", "the list is empty. Give at least one record, or null for the study's own motions.")
            : [.. job.Records?.Select(AsGiven) ?? []];
    }

    private StudyFile Read()
    {
        string[] attached = [.. job.Attachments.Select(Attach)];
        StudyFile file = StudyFile.Read(context.Inputs, context.PathOf(job.Definition), job.Changes, records: records);

        // After a slip in its name, the study would have read an older file in its place.
        if (attached.Except(context.Inputs.Files.Select(input => input.Name)).FirstOrDefault() is string unread)
        {
            throw new InputException(unread, "the study does not read this attachment. Give it exactly the name that the study uses, or leave it out.");
        }

        if (facts.Shard is not null)
        {
            file.RefuseShardsIfSizeIsOpen("--shard");
        }

        if (!file.Study.FindsLevels)
        {
            return file;
        }

        context.Say("Finding the intensity levels");
        return file.WithLevels(InputException.At("motions.scaling", () => AutoLevels.Find(file.Study, facts.Tools(context.Cancellation))));
    }

    private string Attach(Source attachment) => attachment.Text is null
        ? throw new InputException(attachment.Name, "an attachment is content in memory, and this is a path. Name the file in the study, or in Changes.")
        : context.PathOf(attachment);

    private WorkUnit[] UnitsOf(StudyPlan study) => facts.Shard is { } part ? study.UnitsOfShard(part.Index, part.Count) : study.Units();

    private StudyResult RunIn(string folder, StudyFile file, string definition)
    {
        bool isUnfinished = Journal.IsIn(folder);
        using var output = new OutputFolder(folder, job.Force || (resume && isUnfinished), context.Inputs, AnalyzedStudy.Files);
        if (Journal.IsIn(folder) && !resume && !job.Force)
        {
            throw new InputException(folder, "this folder holds an unfinished run. Go on with it by adding --resume, or discard it with --force.");
        }

        using var journal = new Journal(folder, definition, store, resume);
        if (store.Count > 0)
        {
            context.Say($"Resuming: {Format.Count(store.Count)} analyses were saved.");
            context.SayWhatIsKept(HowToResume);
        }

        AnalyzedStudy analyzed = Analyze(file, journal);
        if (facts.Shard is null)
        {
            context.Say("Writing the tables and the report");
        }

        StudyResult result = analyzed.Conclude(context, output);
        journal.Retire();
        return result;
    }

    /// <summary>Adds realisations for as long as a precision target asks for them.</summary>
    private AnalyzedStudy Analyze(StudyFile file, Journal? journal)
    {
        while (true)
        {
            RunMissingUnits(file.Study, journal);
            var analyzed = new AnalyzedStudy(file, store, facts, context.ToolsForReruns(facts)) { Records = records, WritesParquet = job.Parquet };
            if (analyzed.Precision is not { NextRealizations: int more } check)
            {
                return analyzed;
            }

            context.Say($"{check.Realizations} realisations are not precise enough; going on to {more}.");
            context.Inputs.Warnings.RemoveAll(PlanWarnings.Of(file.Study).ToHashSet().Contains);
            file = file.WithRealizations(more);
            context.Warn(PlanWarnings.Of(file.Study));
        }
    }

    private void RunMissingUnits(StudyPlan study, Journal? journal)
    {
        var runner = new StudyRunner(study, facts.Kernel, facts.Threads, facts.Clock, context.Cancellation);
        WorkUnit[] missing = [.. UnitsOf(study).Where(unit => !store.Has(unit))];
        Action<long> advance = context.StartCount(ProgressKind.Analyses, "Analyses", Math.Max(1, runner.Size(missing)));
        runner.Run(missing, (block, analyses) =>
        {
            store.Put(block, analyses);
            if (journal is not null)
            {
                journal.Append(block, analyses);
                context.SayWhatIsKept(HowToResume);
            }

            advance(runner.Size(block));
        });
    }

    private StudyResult AlreadyDone(SavedRun saved, string definition)
    {
        saved.Unchanged(AnalysisTable.FileName);
        if (saved.Fingerprint != facts.Fingerprint)
        {
            string change = StudyDefinition.Difference(RunManifest.Definition(saved.Definition, saved.Shard), definition) ?? "it is of another release";
            throw new InputException(saved.Folder, $"the finished run here is not this one: {change}. Choose another folder, or replace it with --force.");
        }

        context.Warn(NamesGiven(Given(job.Force), Given(job.Parquet)).Select(flag => $"{flag} has no effect with this input and these flags."));
        context.NoteSaved();
        var reopened = new Lazy<AnalyzedStudy>(() =>
        {
            StudyFile file = saved.ReadStudy(new Inputs());
            return new AnalyzedStudy(file, saved.ReadAnalyses(file.Study, store), facts, facts.Tools(CancellationToken.None)) { Records = records };
        });
        var presentation = new Presentation(
            () => saved.Manifest.DeepClone().AsObject(), page => page.Line($"The run in {saved.Folder} is already complete."))
        {
            Write = (later, folder) => reopened.Value.WriteAgain(later, folder),
            ExpectedFiles = AnalyzedStudy.Files,
        };
        return new StudyResult(saved, () => reopened.Value, presentation);
    }
}
