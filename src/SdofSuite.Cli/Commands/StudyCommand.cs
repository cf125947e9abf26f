using System.CommandLine;
using System.Globalization;
using System.Text.Json.Nodes;
using SdofSuite.IO.Results;
using SdofSuite.IO.Studies;
using SdofSuite.Reports;
using SdofSuite.Reports.Studies;
using SdofSuite.Studies;

namespace SdofSuite.Cli.Commands;

/// <summary>A command that ends in a result folder, whether it has run the analyses or read them.</summary>
internal abstract class StudyCommand : SdofCommand
{
    private const int PrintedRows = 60;

    private readonly Option<string> threads;
    private readonly Option<bool> parquet;

    protected StudyCommand(string name, string description, string example, string written) : base(name, description, example, written)
    {
        threads = Flag("--threads", "n", "Every core by default, or those that Slurm allocated. Results do not depend on it.");
        parquet = Added(new Option<bool>("--parquet") { Description = "Also write the analyses as analyses.parquet." });
    }

    protected static string[] ResultFiles { get; } =
        [AnalysisTable.FileName, "fragility.csv", "exceedance.csv", "report.html", "figures/", SavedRun.StudyName, RunManifest.FileName];

    public static Option<string[]> Overrides(string example) =>
        new("--set") { HelpName = "key=value", Description = $"Changes one key of the study, as in {example}. May be repeated." };

    protected int Threads(Invocation call) => call.Count(threads, 4096)
        ?? (int.TryParse(Environment.GetEnvironmentVariable("SLURM_CPUS_PER_TASK"), CultureInfo.InvariantCulture, out int allocated) && allocated > 0
            ? Math.Min(allocated, Environment.ProcessorCount)
            : Environment.ProcessorCount);

    protected void AcceptParquetFlag(Invocation call) => call.Accept(parquet);

    /// <summary>Writes and commits the whole folder.</summary>
    protected Answer Publish(Invocation call, OutputFolder output, StudyFile file, FittedStudy result, RunFacts facts)
    {
        call.Inputs.Warnings.AddRange(ResultWarnings.Of(result));
        facts.Clock.Time(Stage.Report, () =>
        {
            // Each serial part runs beside a parallel one, and none waits for another.
            var findings = new StudyFindings(result, facts.Threads);
            var parallel = new ParallelOptions { MaxDegreeOfParallelism = facts.Threads };
            string[] doubts = [];
            StudyFigures? figures = null;
            Parallel.Invoke(parallel, () => doubts = [.. findings.Warnings()], () => WriteAnalyses(call, output, file, result.Store));
            Parallel.Invoke(parallel, () => figures = new StudyFigures(result, findings, facts.Threads), () => new StudyTables(result, findings).Write(output));
            call.Inputs.Warnings.AddRange(doubts);
            output.Write("report.html", StudyReport.Render(result, findings, figures!, call.Inputs.Warnings, file.ResolvedToml));
            Save(output, figures!.All);
        });
        JsonObject manifest = RunManifest.Of(file.Study, result.Store, call.Inputs, facts, output);
        manifest["precision"] = PrecisionCheck.Of(result) is { } check ? RunManifest.Of(check) : null;
        Commit(call, output, manifest);

        return new Answer(
            () =>
            {
                IntensityAxis axis = file.Study.Cases[0].Axis;
                manifest["folder"] = output.Location;
                manifest["intensity"] = axis.Name;
                manifest["unit"] = axis.AnyMeasure.SiUnit;
                manifest["curves"] = StudyTables.CurvesAsJson(result);
                return manifest;
            },
            terminal => Print(terminal, result),
            $"Done in {Format.Fixed(facts.Clock.Elapsed.TotalSeconds, 1)} s. Open {Path.Combine(output.Location, "report.html")}");
    }

    protected void WriteAnalyses(Invocation call, OutputFolder output, StudyFile file, AnalysisStore store)
    {
        output.Write(SavedRun.StudyName, file.ResolvedToml);
        output.Write(AnalysisTable.FileName, writer => AnalysisTable.Write(writer, file.Study, store));
        if (call.Value(parquet))
        {
            output.WriteBytes("analyses.parquet", stream => AnalysisParquet.WriteAsync(stream, file.Study, store).GetAwaiter().GetResult());
        }
    }

    /// <summary>run.json goes last, so a folder that has it is whole.</summary>
    protected static void Commit(Invocation call, OutputFolder output, JsonObject manifest)
    {
        output.Write(RunManifest.FileName, SealedJson.Text(manifest));
        Commit(call, output);
    }

    private static void Print(Terminal terminal, FittedStudy result)
    {
        var summary = new StudySummary(result);
        terminal.Line(result.Study.Title);
        terminal.Line($"{summary.Size} {PrecisionCheck.Of(result)?.Verdict}".TrimEnd());
        terminal.Line(summary.CurveReading);
        foreach (TextTable table in summary.Curves(everyLevel: true))
        {
            terminal.Line();
            terminal.Table(table.Shortened(PrintedRows, "fragility.csv"));
        }

        terminal.Line();
        terminal.Line(Format.CurveKey);
    }
}
