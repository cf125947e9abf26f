using System.CommandLine;
using System.Text.Json.Nodes;
using SdofSuite.Dynamics;
using SdofSuite.IO;
using SdofSuite.IO.Records;
using SdofSuite.IO.Results;
using SdofSuite.IO.Tables;
using SdofSuite.IO.Text;
using SdofSuite.Pushover;
using SdofSuite.Reports;
using SdofSuite.Reports.Figures;
using SdofSuite.Reports.Studies;
using SdofSuite.Signals;
using SdofSuite.Studies;

namespace SdofSuite.Cli.Commands;

internal sealed class ReplayCommand : SdofCommand
{
    /// <summary>A release may solve the soil to another point within its tolerance, which moves a peak by less than this.</summary>
    private const double Agreement = 0.02;

    private readonly Argument<string> folder;
    private readonly Option<string> row;

    public ReplayCommand() : base(
        "replay", "Run one row of a study's analyses.csv again, and show its motion from rock to floor and its loop.",
        "replay results/urm-walls --row 1200", "Write the motions, history.csv and figures there.")
    {
        folder = Positional("results", "A result folder.");
        row = Flag("--row", "n", "The row of analyses.csv, counting from 1 below the headings.");
    }

    protected override Answer Execute(Invocation call)
    {
        var saved = new SavedRun(call.Value(folder));
        StudyPlan study = saved.ReadStudy(call.Inputs).Study;

        // The study's doubts are about its curves, but one about how its records were read bears on each analysis.
        call.Inputs.Warnings.RemoveAll(warning => !warning.StartsWith(SavedRun.Misreading, StringComparison.Ordinal));
        AnalysisStore store = saved.ReadAnalyses(study, new AnalysisStore());
        int number = call.Count(row, (int)store.Count)
            ?? throw new InputException("replay", $"name a row of analyses.csv, from --row 1 to --row {store.Count}.");
        (MotionId motion, Analysis analysis) = store.Rows(study).ElementAt(number - 1);
        HistoryDetail history = WritesFiles(call) ? HistoryDetail.EveryStep : HistoryDetail.None;
        Replay replay = Replay.Of(study.Cases[analysis.Case], motion, analysis, history);
        Response response = replay.Detail.Response;
        bool valid = response.Status != ResponseStatus.Diverged;
        if (response.Status != analysis.Status || (valid && Math.Abs(replay.Peak - analysis.Peak) > Agreement * analysis.Peak))
        {
            call.Warn($"This release does not reproduce the row, which sdof {saved.Version} wrote: "
                + $"it was {Names.Of(analysis.Status)} at {Format.Millimetres(analysis.Peak)}.");
        }

        Excitation excitation = replay.Excitation;
        (string Name, Accelerogram Motion)[] chain =
            [("rock", excitation.Rock.Motion), ("surface", excitation.Surface.Motion), ("floor", excitation.Floor.Motion)];
        (string Name, Accelerogram Motion)[] stages = [.. chain.DistinctBy(stage => stage.Motion)];
        WriteIfAsked(call, output => Write(output, replay, stages));
        string place = replay.Case.Place(new Placement(replay.Placed.Structure, replay.Placed.Site, replay.Placed.Floor));
        string inCase = replay.Case.Name == "" ? "" : $", {replay.Case.Name}";
        string inSample = replay.Case.Sampling is null ? "" : $", sample {replay.Placed.Sample + 1}";
        string peaks = valid ? $"{Format.Number(1000 * replay.Peak, 5)} mm; the row has {Format.Number(1000 * analysis.Peak, 5)} mm" : "none";
        return new Answer(
            () => new JsonObject
            {
                ["row"] = number,
                ["motion"] = replay.Case.Motions.Label(motion),
                ["status"] = Names.Of(response.Status),
                ["peak_displacement"] = valid ? replay.Peak : null,
                ["saved_peak_displacement"] = valid ? analysis.Peak : null,
                ["hysteretic_energy"] = valid ? response.HystereticEnergy : null,
                ["stages"] = JsonOutput.List(
                    stages, stage => new JsonObject { ["name"] = stage.Name, ["pga"] = stage.Motion.Pga(), ["pgv"] = stage.Motion.Pgv() }),
            },
            terminal => terminal.Facts([
                ("Analysis", $"{place}{inCase}{inSample}"),
                ("Motion", replay.Case.Motion(motion, analysis.ScaledTo)),
                .. stages.Select(stage => ($"PGA, {stage.Name}", $"{Format.Number(stage.Motion.Pga() / Accelerogram.StandardGravity)} g")),
                ("Status", Names.Of(response.Status)),
                ("Peak displacement", peaks)]));
    }

    private static void Write(OutputFolder output, Replay replay, (string Name, Accelerogram Motion)[] stages)
    {
        EquivalentSystem system = replay.Case.ModelOf(replay.Placed).System;
        foreach ((string name, Accelerogram motion) in stages)
        {
            output.Write($"{name}.csv", writer => RecordFile.Write(writer, ("acceleration", motion)));
        }

        IEnumerable<object?[]> history = replay.Detail.History.Select(state =>
            new object?[] { Numbers.Tidy(state.Time, 12), state.Displacement / system.DisplacementShare, state.Displacement, state.Force });
        output.Write("history.csv", writer =>
            CsvOutput.Write(writer, "time [s],control_displacement [m],oscillator_displacement [m],oscillator_force [N]", history));
        string title = replay.Case.Motion(replay.Motion, replay.Saved.ScaledTo);
        Save(output, [
            ResponseFigures.Accelerations(title, [.. stages.OrderByDescending(stage => stage.Motion.Pga())]),
            ResponseFigures.Spectra(title, stages),
            EvidenceFigures.Loop(replay, "replayed")]);
    }
}
