using System.CommandLine;
using System.Text.Json.Nodes;
using SdofSuite.Dynamics;
using SdofSuite.IO;
using SdofSuite.IO.Models;
using SdofSuite.IO.Tables;
using SdofSuite.IO.Text;
using SdofSuite.IO.Units;
using SdofSuite.Reports;
using SdofSuite.Reports.Figures;
using SdofSuite.Signals;

namespace SdofSuite.Cli.Commands;

internal sealed class AnalyzeCommand : RecordReadingCommand
{
    /// <summary>Vibration above this share of the peak makes the last displacement a poor residual.</summary>
    private const double RestingShare = 0.02;

    /// <summary>A peak that moves by more than this share when the step is quartered has not converged.</summary>
    private const double ConvergedShare = 0.02;

    /// <summary>The state itself, and its points in the figures.</summary>
    private const int BytesPerHistoryStep = 200;

    private readonly Argument<string> model;
    private readonly Argument<string> record;
    private readonly Option<string> substeps;
    private readonly Option<string> scheme;
    private readonly Option<string> rest;

    public AnalyzeCommand() : base(
        "analyze", "Nonlinear time history of one oscillator, by Newmark's method.",
        "analyze examples/takeda.toml motions/samples/sea-m6-r22km.csv --scale 2", "Write history.csv and figures there.")
    {
        model = Positional("model", "Model file (TOML).");
        record = Positional("file", RecordHelp);
        substeps = Flag(
            "--substeps", "n", "Steps per sample; by default, enough for 100 steps in the initial period, or 400 with rocking or tangent damping.");
        scheme = Flag("--scheme", "name", "average-acceleration (the default) or linear-acceleration.");
        rest = Flag("--rest", "time", "Free vibration to add after the record, so that the residual settles.");
    }

    protected override Answer Execute(Invocation call)
    {
        var file = new ModelFile(call.Inputs, call.Value(model));
        Oscillator oscillator = file.Oscillator;
        Accelerogram motion = ReadRecord(call, call.Value(record)).AppendRest(call.Quantity(rest, new Quantity(Dimension.Time, 0, 600)) ?? 0);
        var options = new NewmarkOptions
        {
            Scheme = call.Choice<NewmarkScheme>(scheme) ?? NewmarkScheme.AverageAcceleration,
            Substeps = call.Count(substeps, NewmarkOptions.MostSubsteps),
        };
        DetailedResponse detail = InputException.At(call.Value(model), () => Analyze(call, oscillator, motion, options));
        string? stepWarning = options.CoarseStepWarning(oscillator, motion.TimeStep) ?? SensitivityWarning(call, detail, oscillator, motion, options);
        call.Inputs.Warnings.AddRange(Warnings(detail, file).Prepend(file.UnitsWarning()).Append(stepWarning).OfType<string>());
        WriteIfAsked(call, output =>
        {
            output.Write("history.csv", writer => WriteHistory(writer, detail.History));
            Save(output, ResponseFigures.Of(detail.History));
        });

        return new Answer(() => ToJson(detail, file), terminal => Print(terminal, detail, file));
    }

    private static IEnumerable<string> Warnings(DetailedResponse detail, ModelFile file)
    {
        Oscillator oscillator = file.Oscillator;
        double netForce = detail.Final.Force - oscillator.GeometricStiffness * detail.Final.Displacement;
        double amplitude = double.Hypot(netForce / oscillator.Rule.InitialStiffness, detail.Final.Velocity * oscillator.Period / (2 * Math.PI));
        if (detail.Response.Status == ResponseStatus.Diverged)
        {
            yield return "The analysis diverged and has no result. Use more substeps, or the average-acceleration scheme.";
        }
        else if (detail.Response.Status == ResponseStatus.Collapsed)
        {
            yield return $"The oscillator collapsed at {Format.Number(detail.TimeOfPeak)} s; the values are those at that moment.";
        }
        else if (amplitude > RestingShare * detail.Response.PeakDisplacement)
        {
            yield return "The oscillator is still moving when the record ends, so the residual includes vibration. Add, for example, --rest 10s.";
        }

        if (detail.Response.Status != ResponseStatus.Diverged && file.TestedDisplacement is double tested && detail.Response.PeakDisplacement > tested)
        {
            yield return $"The peak of {Format.Number(1000 * detail.Response.PeakDisplacement)} mm is beyond the {Format.Number(1000 * tested)} mm "
                + "to which the specimen was tested, so the model is extrapolated.";
        }
    }

    /// <summary>Lightly damped rocking can be chaotic, and then no automatic step is fine enough.</summary>
    private static string? SensitivityWarning(Invocation call, DetailedResponse detail, Oscillator oscillator, Accelerogram motion, NewmarkOptions options)
    {
        if (options.Substeps is not null || detail.Response.Status == ResponseStatus.Diverged)
        {
            return null;
        }

        int substeps = Math.Min(4 * detail.Substeps, NewmarkOptions.MostSubsteps);
        Response finer = call.WithProgress(
            "Time steps of the check with a finer step", (motion.Count - 1L) * substeps,
            progress => Newmark.AnalyzeWithProgress(oscillator, motion, options with { Substeps = substeps }, progress));
        double peak = detail.Response.PeakDisplacement;
        return finer.Status == detail.Response.Status && Math.Abs(finer.PeakDisplacement - peak) <= ConvergedShare * peak ? null
            : $"The response is sensitive to the time step: with --substeps {substeps} it is {Names.Of(finer.Status)} "
                + $"with a peak of {Format.Number(1000 * finer.PeakDisplacement)} mm. Use more substeps, and judge by many motions.";
    }

    private DetailedResponse Analyze(Invocation call, Oscillator oscillator, Accelerogram motion, NewmarkOptions options)
    {
        long steps = (motion.Count - 1L) * options.SubstepsFor(oscillator, motion.TimeStep);
        bool keepHistory = WritesFiles(call);
        if (keepHistory && steps <= DetailedResponse.MostHistorySteps)
        {
            MemoryBudget.Require("--out", $"a history of {steps} steps", (double)BytesPerHistoryStep * steps, "Use fewer substeps.");
        }

        HistoryDetail detail = keepHistory ? HistoryDetail.EveryStep : HistoryDetail.None;
        return call.WithProgress("Time steps", steps, progress => new DetailedResponse(oscillator, motion, options, detail, progress));
    }

    private static void WriteHistory(TextWriter writer, IReadOnlyList<OscillatorState> history) => CsvOutput.Write(
        writer,
        "time [s],ground_acceleration [m/s2],displacement [m],velocity [m/s],force [N],input_energy [J],kinetic_energy [J],damping_energy [J],spring_work [J],"
            + "gravity_work [J]",
        history.Select(state => new object?[]
        {
            Numbers.Tidy(state.Time, 12), state.GroundAcceleration, state.Displacement, state.Velocity, state.Force,
            state.InputEnergy, state.KineticEnergy, state.DampingEnergy, state.SpringWork, state.GravityWork,
        }));

    private static JsonObject ToJson(DetailedResponse detail, ModelFile file)
    {
        Oscillator oscillator = file.Oscillator;
        double? IfValid(double? value) => detail.Response.Status == ResponseStatus.Diverged ? null : value;
        return new JsonObject
        {
            ["status"] = Names.Of(detail.Response.Status),
            ["period"] = oscillator.Period,
            ["stability_coefficient"] = oscillator.StabilityCoefficient,
            ["substeps"] = detail.Substeps,
            ["peak_displacement"] = IfValid(detail.Response.PeakDisplacement),
            ["peak_drift"] = IfValid(detail.Response.PeakDisplacement / file.Height),
            ["time_of_peak"] = IfValid(Numbers.Tidy(detail.TimeOfPeak, 12)),
            ["peak_force"] = IfValid(detail.PeakForce),
            ["residual_displacement"] = IfValid(detail.Response.ResidualDisplacement),
            ["hysteretic_energy"] = IfValid(detail.Response.HystereticEnergy),
            ["energy"] = new JsonObject
            {
                ["input"] = IfValid(detail.Final.InputEnergy),
                ["gravity"] = IfValid(detail.Final.GravityWork),
                ["kinetic"] = IfValid(detail.Final.KineticEnergy),
                ["damping"] = IfValid(detail.Final.DampingEnergy),
                ["spring"] = IfValid(detail.Final.SpringWork),
                ["error"] = IfValid(detail.EnergyError),
            },
        };
    }

    private static void Print(Terminal terminal, DetailedResponse detail, ModelFile file)
    {
        Oscillator oscillator = file.Oscillator;
        Response response = detail.Response;
        OscillatorState end = detail.Final;
        bool pDelta = oscillator.StabilityCoefficient > 0;
        string gravity = pDelta ? $" + gravity {Format.Number(end.GravityWork, 4)}" : "";
        string drift = file.Height is double height ? $", a drift of {Format.Number(100 * response.PeakDisplacement / height)}%" : "";
        (string, string)[] results =
        [
            ("Peak displacement", $"{Format.Number(1000 * response.PeakDisplacement, 4)} mm at {Format.Number(detail.TimeOfPeak, 4)} s{drift}"),
            ("Residual displacement", $"{Format.Number(1000 * response.ResidualDisplacement, 4)} mm"),
            ("Peak force", $"{Format.Number(detail.PeakForce / 1000, 4)} kN"),
            ("Hysteretic energy", $"{Format.Number(response.HystereticEnergy, 4)} J"),
            ("Energy balance", $"input {Format.Number(end.InputEnergy, 4)} J{gravity} = damping {Format.Number(end.DampingEnergy, 4)} "
                + $"+ spring {Format.Number(end.SpringWork, 4)} + kinetic {Format.Number(end.KineticEnergy, 2)}; "
                + $"largest relative error {Format.Number(detail.EnergyError, 1)}"),
        ];
        terminal.Facts([
            ("Status", Names.Of(response.Status)),
            ("Initial period", $"{Format.Number(oscillator.Period, 4)} s"),
            .. pDelta ? [("Stability coefficient", Format.Number(oscillator.StabilityCoefficient))] : Array.Empty<(string, string)>(),
            ("Substeps", Format.Count(detail.Substeps)),
            .. response.Status == ResponseStatus.Diverged ? [] : results]);
    }
}
