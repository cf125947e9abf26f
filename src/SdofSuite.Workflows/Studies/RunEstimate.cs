using System.Runtime.CompilerServices;
using SdofSuite.Reports.Studies;
using SdofSuite.Studies;

namespace SdofSuite.Workflows;

/// <summary>What a run will cost, scaled up from a trial run of a few of its motions.</summary>
internal sealed class RunEstimate
{
    // Fitting, tables and the report, as measured on the examples.
    private const double ReportSeconds = 1.5;
    private const double SecondsPerRow = 12e-6;
    private const double ReportBytes = 6e6;

    /// <summary>What trying the assumed inputs costs, over the analyses that it repeats. They share their soil, and need only the higher levels.</summary>
    private const double RerunFactor = 1.5;

    private readonly StudyPlan study;
    private readonly int threads;
    private readonly long analyses;
    private readonly double seconds;
    private readonly double bytes;

    public RunEstimate(StudyPlan study, WorkUnit[] units, RunFacts facts, CancellationToken cancellation)
    {
        (this.study, threads, seconds, bytes) = (study, Math.Min(facts.Threads, Environment.ProcessorCount), ReportSeconds, ReportBytes);
        if (units.Length > 0)
        {
            TrialRun trial = TrialRun.Of(study, units, facts.Kernel, cancellation);
            using var table = new StringWriter();
            AnalysisTable.Write(table, study, trial.Store);
            analyses = (long)Math.Round(trial.Scale * trial.Store.Count);
            double coreSeconds = trial.CoreSeconds * (1 + (facts.Shard is null ? RerunFactor * RepeatedShare(study) : 0));
            seconds += coreSeconds / Math.Min(threads, units.Length) + SecondsPerRow * analyses;
            bytes += trial.Scale * table.GetStringBuilder().Length + (double)analyses * Unsafe.SizeOf<Analysis>();
        }
    }

    private bool IsExact => study.Precision is null && study.Cases.All(entry => entry.Design != StudyDesign.Ida);

    public JsonObject ToJson() => new()
    {
        ["title"] = study.Title,
        ["cases"] = study.Cases.Count,
        ["analyses"] = analyses,
        ["analyses_exact"] = IsExact,
        ["threads"] = threads,
        ["estimated_seconds"] = Math.Round(seconds, 1),
        ["estimated_bytes"] = (long)bytes,
    };

    public void Print(TextPage page)
    {
        page.Line($"{study.Title}: the study is valid.");
        page.Facts(
            ("Size", $"{(IsExact ? "" : study.Precision is null ? "about " : "at least ")}{StudyWords.Size(study, analyses)}"),
            ("Time", $"about {Format.Duration(seconds)} on {Format.Counted(threads, "thread")}"),
            ("Disk", $"about {Format.Number(bytes / 1e6, 2)} MB at the peak"));
    }

    /// <summary>Of the study's analyses, those that are repeated for each end of an assumed input.</summary>
    private static double RepeatedShare(StudyPlan study)
    {
        StudyCase entry = study.Cases[study.Cases.Count / 2];
        double nominal = (double)entry.Motions.Count * entry.AnalysesPerMotion / entry.Samples.Count;
        return entry.Hazard is { TriesAssumptions: true } ? Math.Min(nominal, Sensitivity.AnalysesPerEnd) / study.PlannedAnalyses : 0;
    }
}
