using SdofSuite.Dynamics;
using SdofSuite.Studies;
using static SdofSuite.Workflows.Flag;

namespace SdofSuite.Workflows;

/// <summary>Runs one analysis of a finished study again, and keeps its motion from rock to floor and its history.</summary>
public sealed record ReplayJob : Job<ReplayResult>
{
    /// <summary>A release may solve the soil to another point within its tolerance, which moves a peak by less than this.</summary>
    private const double Agreement = 0.02;

    private readonly Func<IFinishedRun> open;

    /// <inheritdoc cref="RefitJob(string)"/>
    public ReplayJob(string resultFolder) => open = () => new SavedRun(resultFolder);

    /// <inheritdoc cref="RefitJob(StudyResult)"/>
    public ReplayJob(StudyResult result) => open = () => result.Run;

    /// <summary>The row of analyses.csv, counting from 1 below the headings. It is required.</summary>
    public Amount? Row { get; init; }

    private protected override ReplayResult Execute(JobContext context)
    {
        IFinishedRun run = open();
        StudyPlan study = run.ReadStudy(context.Inputs).Study;

        // The study's doubts are about its curves, but one about how its records were read bears on each analysis.
        context.Inputs.Warnings.RemoveAll(warning => !warning.StartsWith(SavedRun.Misreading, StringComparison.Ordinal));
        AnalysisStore store = run.ReadAnalyses(study, new AnalysisStore());
        int row = Given(Row).Count((int)store.Count)
            ?? throw new InputException("replay", $"name a row of analyses.csv, from --row 1 to --row {store.Count}.");
        (MotionId motion, Analysis saved) = store.Rows(study).ElementAt(row - 1);
        Replay replay = Replay.Of(study.Cases[saved.Case], motion, saved, HistoryDetail.None);
        if (!Agrees(replay))
        {
            // Earlier releases solved all soil in double precision, and a rocking wall can magnify the difference.
            Replay inDoubles = Replay.Of(study.Cases[saved.Case], motion, saved, HistoryDetail.None, soilNeedsDoubles: true);
            replay = Agrees(inDoubles) ? inDoubles : replay;
        }

        if (!Agrees(replay))
        {
            context.Warn($"This release does not reproduce the row, which sdof {run.Version} wrote: "
                + $"it was {Names.Of(saved.Status)} at {Format.Millimetres(saved.Peak)}.");
        }

        return new ReplayResult(row, replay);
    }

    private static bool Agrees(Replay replay)
    {
        ResponseStatus status = replay.Detail.Response.Status;
        bool peakDiffers = status != ResponseStatus.Diverged && Math.Abs(replay.Peak - replay.Saved.Peak) > Agreement * replay.Saved.Peak;
        return status == replay.Saved.Status && !peakDiffers;
    }
}
