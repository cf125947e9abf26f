using SdofSuite.Dynamics;
using SdofSuite.IO.Records;
using SdofSuite.IO.Tables;
using SdofSuite.Pushover;
using SdofSuite.Reports.Figures;
using SdofSuite.Reports.Studies;
using SdofSuite.Signals;
using SdofSuite.Studies;
using SdofSuite.Workflows.Tools;

namespace SdofSuite.Workflows;

/// <summary>One analysis of a study, with the motions that led to it.</summary>
public sealed class ReplayResult : JobResult
{
    private readonly Replay replay;

    internal ReplayResult(int row, Replay replay) : base(Present(row, replay)) => this.replay = replay;

    /// <summary>As simulated or recorded, after any scaling on rock.</summary>
    public Accelerogram Rock => replay.Excitation.Rock.Motion;

    /// <summary>At the top of the soil.</summary>
    public Accelerogram Surface => replay.Excitation.Surface.Motion;

    /// <summary>Of the floor that the structure stands on.</summary>
    public Accelerogram Floor => replay.Excitation.Floor.Motion;

    /// <summary>At the structure's control point, in m; null if the analysis diverged.</summary>
    public double? PeakDisplacement => HasDiverged(replay) ? null : replay.Peak;

    /// <summary>Of the equivalent oscillator, with every step of its history.</summary>
    public DetailedResponse Response => field ??= replay.WithHistory().Detail;

    private static bool HasDiverged(Replay replay) => replay.Detail.Response.Status == ResponseStatus.Diverged;

    private static Presentation Present(int row, Replay replay)
    {
        Excitation excitation = replay.Excitation;
        (string Name, Accelerogram Motion)[] chain =
            [("rock", excitation.Rock.Motion), ("surface", excitation.Surface.Motion), ("floor", excitation.Floor.Motion)];
        List<(string Name, Accelerogram Motion)> distinct = [.. chain.DistinctBy(stage => stage.Motion)];
        if (replay.Case.ModelOf(replay.Placed).System.Supports is not null)
        {
            distinct.Add(("supports", excitation.Input));
        }

        (string Name, Accelerogram Motion)[] stages = [.. distinct];
        return new Presentation(() => ToJson(row, replay, stages), page => Print(page, replay, stages))
        {
            Write = (_, output) => Write(output, replay.WithHistory(), stages),
        };
    }

    /// <summary>The stages under the names that people read, which files and JSON do not take.</summary>
    private static (string Name, Accelerogram Motion)[] Shown(Replay replay, (string Name, Accelerogram Motion)[] stages) =>
        [(replay.Case.InputName(), stages[0].Motion), .. stages[1..]];

    private static JsonObject ToJson(int row, Replay replay, (string Name, Accelerogram Motion)[] stages)
    {
        double? IfValid(double value) => HasDiverged(replay) ? null : value;
        return new JsonObject
        {
            ["row"] = row,
            ["motion"] = replay.Case.Motions.Label(replay.Motion),
            ["status"] = Names.Of(replay.Detail.Response.Status),
            ["peak_displacement"] = IfValid(replay.Peak),
            ["saved_peak_displacement"] = IfValid(replay.Saved.Peak),
            ["hysteretic_energy"] = IfValid(replay.Detail.Response.HystereticEnergy),
            ["stages"] = JsonOutput.List(
                stages, stage => new JsonObject { ["name"] = stage.Name, ["pga"] = stage.Motion.Pga(), ["pgv"] = stage.Motion.Pgv() }),
            ["energy"] = ResponseOutput.Energy(replay.Detail),
        };
    }

    private static void Print(TextPage page, Replay replay, (string Name, Accelerogram Motion)[] stages)
    {
        string place = replay.Case.Place(new Placement(replay.Placed.Structure, replay.Placed.Site, replay.Placed.Floor));
        string inCase = replay.Case.Name == "" ? "" : $", {replay.Case.Name}";
        string inSample = replay.Case.Sampling is null ? "" : $", sample {replay.Placed.Sample + 1}";
        string peaks = $"{Format.Number(1000 * replay.Peak, 5)} mm; the row has {Format.Number(1000 * replay.Saved.Peak, 5)} mm";
        Oscillator oscillator = replay.Case.ModelOf(replay.Placed).System.Oscillator;
        page.Facts([
            ("Analysis", $"{place}{inCase}{inSample}"),
            ("Motion", replay.Case.Motion(replay.Motion, replay.Saved.ScaledTo)),
            .. Shown(replay, stages).Select(stage => ($"PGA, {stage.Name}", $"{Format.Number(stage.Motion.Pga() / Accelerogram.StandardGravity)} g")),
            ("Status", Names.Of(replay.Detail.Response.Status)),
            ("Peak displacement", HasDiverged(replay) ? "none" : peaks),
            ("Energy balance", HasDiverged(replay) ? "none" : ResponseOutput.EnergyBalance(replay.Detail, oscillator)),
        ]);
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
        output.WriteFigures([
            ResponseFigures.Accelerations(title, [.. Shown(replay, stages).OrderByDescending(stage => stage.Motion.Pga())]),
            ResponseFigures.Spectra(title, Shown(replay, stages)),
            EvidenceFigures.Loop(replay, "replayed")]);
    }
}
