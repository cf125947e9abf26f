using SdofSuite.IO.Motions;
using SdofSuite.IO.Studies;
using SdofSuite.IO.Targets;
using SdofSuite.IO.Toml;
using SdofSuite.Reports.Studies;
using SdofSuite.Studies;

namespace SdofSuite.Workflows;

/// <summary>A study whose analyses are all done, whether they were run, merged or read back. This is where it becomes a result.</summary>
internal sealed class AnalyzedStudy : IFinishedRun
{
    private readonly StudyFile file;
    private readonly AnalysisStore analyses;
    private readonly RunFacts facts;
    private readonly StudyFindings? findings;

    /// <summary>It waits until it is asked for, since a run that is not yet precise enough has no use for it.</summary>
    private readonly Lazy<StudyRisk?> risk;

    /// <summary>Fits the curves, unless it is a shard.</summary>
    public AnalyzedStudy(StudyFile file, AnalysisStore analyses, RunFacts facts, RunTools tools)
    {
        this.file = file;
        this.analyses = analyses;
        this.facts = facts;
        if (facts.Shard is null)
        {
            Fitted = new FittedStudy(file.Study, analyses, facts.Threads, facts.Clock, tools.Cancellation);
            findings = new StudyFindings(Fitted, facts.Threads);
        }

        risk = new Lazy<StudyRisk?>(() => Fitted is null ? null : StudyRisk.Of(Fitted, findings!.Detailed, tools));
    }

    /// <summary>What a result folder must be able to take.</summary>
    public static string[] Files { get; } =
        [AnalysisTable.FileName, StudyTables.CurvesName, "exceedance.csv", "report.html", "figures/", SavedRun.StudyName, RunManifest.FileName];

    public IReadOnlyList<GivenRecord> Records { get; init; } = [];

    public bool WritesParquet { get; init; }

    /// <summary>Null for a shard.</summary>
    public FittedStudy? Fitted { get; }

    /// <summary>Null for a shard, and without a hazard.</summary>
    public StudyRisk? Risk => risk.Value;

    /// <summary>Null without a precision target.</summary>
    public PrecisionCheck? Precision => Fitted is null ? null : PrecisionCheck.Of(Fitted);

    public string Name => "the result";

    public Shard? Shard => facts.Shard;

    public string Version => RunManifest.Version;

    private StudyAnswer? Answer => Risk is null ? null : field ??= new StudyAnswer(file.Study, Risk, findings!.Detailed.Case);

    /// <summary>Adds the warnings about the curves, and saves the whole folder if there is one.</summary>
    public StudyResult Conclude(JobContext context, OutputFolder? output)
    {
        context.Warn(CurveWarnings());
        JsonObject manifest;
        if (output is null)
        {
            context.Warn(findings?.Warnings() ?? []);
            manifest = Manifest(context.Inputs, output: null);
        }
        else
        {
            manifest = Write(context, output);
            context.Commit(output);
        }

        Presentation presentation = Fitted is null ? PresentShard(manifest, output?.Location) : PresentCurves(Fitted, manifest, output?.Location);
        return new StudyResult(this, () => this, presentation with { Write = (later, folder) => Write(later, folder), ExpectedFiles = Files });
    }

    /// <summary>Saves a run that was read back, with the warnings that it had.</summary>
    public void WriteAgain(JobContext context, OutputFolder output)
    {
        context.Warn(CurveWarnings());
        Write(context, output);
    }

    public StudyFile ReadStudy(Inputs inputs, params IEnumerable<string> overrides)
    {
        GivenRecord.Hold(Records, inputs);
        return StudyFile.Read(inputs, inputs.Hold(SavedRun.StudyName, file.ResolvedToml), overrides, new ReadContext { IsOfSavedRun = true });
    }

    /// <summary>Case by case, since a study that is read again may share its motions among its cases in another way.</summary>
    public AnalysisStore ReadAnalyses(StudyPlan study, AnalysisStore store)
    {
        Dictionary<int, int> groupOfCase = file.Study.CasesWithGroups().ToDictionary();
        foreach (IGrouping<WorkUnit, int> cases in AnalysisStore.InOrder(study).GroupBy(entry => entry.Unit, entry => entry.Case))
        {
            WorkUnit AsRun(int index) => cases.Key with { Group = groupOfCase[index] };
            if (cases.All(index => analyses.Has(AsRun(index))))
            {
                store.Put(cases.Key, [.. cases.SelectMany(index => analyses.Of(AsRun(index), index, 0, study.Cases[index].PlacedModelCount))]);
            }
        }

        return store;
    }

    private IEnumerable<string> CurveWarnings() => Fitted is null ? [] : [.. ResultWarnings.Of(Fitted), .. Risk?.Warnings() ?? []];

    /// <summary>run.json goes last, so a folder that has it is whole.</summary>
    private JsonObject Write(JobContext context, OutputFolder output)
    {
        if (Fitted is null)
        {
            WriteAnalyses(output);
        }
        else
        {
            facts.Clock.Time(Stage.Report, () => WriteTablesAndReport(context, output, Fitted, findings!));
        }

        JsonObject manifest = Manifest(context.Inputs, output);
        output.Write(RunManifest.FileName, SealedJson.Text(manifest));
        return manifest;
    }

    /// <summary>The analyses are written while the evidence is gathered, and the other tables while the figures are drawn.</summary>
    private void WriteTablesAndReport(JobContext context, OutputFolder output, FittedStudy curves, StudyFindings found)
    {
        var parallel = new ParallelOptions { MaxDegreeOfParallelism = facts.Threads };
        string[] doubts = [];
        StudyFigures? figures = null;
        Parallel.Invoke(parallel, () => doubts = [.. found.Warnings()], () => WriteAnalyses(output));
        Parallel.Invoke(parallel, () => figures = new StudyFigures(curves, found, Answer, facts.Threads), () => new StudyTables(curves, found).Write(output));
        context.Warn(doubts.Except(context.Inputs.Warnings));
        output.Write("report.html", StudyReport.Render(curves, found, Answer, figures!, context.Inputs.Warnings, file.ResolvedToml));
        output.WriteFigures(figures!.All);
        if (Risk is not null)
        {
            new StudyRiskTables(file.Study, Risk).Write(output);
        }
    }

    private void WriteAnalyses(OutputFolder output)
    {
        foreach (GivenRecord record in Records.Where(record => record.Text is not null))
        {
            output.Write(record.Path, record.Text!);
        }

        output.Write(SavedRun.StudyName, file.ResolvedToml);
        output.Write(AnalysisTable.FileName, writer => AnalysisTable.Write(writer, file.Study, analyses));
        if (WritesParquet)
        {
            output.WriteBytes("analyses.parquet", stream => AnalysisParquet.WriteAsync(stream, file.Study, analyses).GetAwaiter().GetResult());
        }
    }

    private JsonObject Manifest(Inputs inputs, OutputFolder? output)
    {
        JsonObject manifest = RunManifest.Of(file.Study, analyses, inputs, facts, output);
        if (Fitted is not null)
        {
            manifest["precision"] = Precision is { } check ? RunManifest.Of(check) : null;
        }

        return manifest;
    }

    private Presentation PresentShard(JsonObject manifest, string? folder) => new(
        () => manifest.DeepClone().AsObject(),
        page => page.Line($"Shard {facts.Shard}: {Format.Count(analyses.Count)} analyses in {folder ?? "memory"}."))
    {
        Remark = "Join the shards with 'sdof merge' when all are done.",
    };

    private Presentation PresentCurves(FittedStudy curves, JsonObject manifest, string? folder)
    {
        JsonObject Json()
        {
            IntensityAxis axis = file.Study.Cases[0].Axis;
            JsonObject fields = manifest.DeepClone().AsObject();
            fields["folder"] = folder;
            fields["intensity"] = axis.Name;
            fields["unit"] = axis.AnyMeasure.SiUnit;
            fields["curves"] = StudyTables.CurvesAsJson(curves);
            if (findings!.Detailed.Case.Motions.Suites is [_, ..] suites)
            {
                fields["suites"] = JsonOutput.List(suites, SuiteTables.ToJson);
            }

            if (Risk is not null)
            {
                var tables = new StudyRiskTables(file.Study, Risk);
                fields["risk"] = JsonOutput.List(tables.Rates, row => row.ToJson());
                fields["sensitivity"] = JsonOutput.List(tables.Swings, row => row.ToJson());
            }

            return fields;
        }

        string seconds = Format.Fixed(facts.Clock.Elapsed.TotalSeconds, 1);
        var summary = new StudySummary(curves, Answer);
        return new Presentation(Json, summary.PrintShort)
        {
            PrintDetails = summary.PrintLong,
            Remark = folder is null ? null : $"Done in {seconds} s. Open {Path.Combine(folder, "report.html")}",
        };
    }
}
