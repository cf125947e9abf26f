using SdofSuite.Dynamics;
using SdofSuite.IO.Models;
using SdofSuite.Signals;
using static SdofSuite.Workflows.Flag;

namespace SdofSuite.Workflows.Tools;

/// <summary>The nonlinear time history of one oscillator, by Newmark's method. The value keeps its history only if the job has a folder.</summary>
/// <param name="Model">A model file that gives a mass.</param>
/// <param name="Record">An acceleration record.</param>
public sealed record AnalyzeJob(Source Model, Source Record) : Job<JobResult<DetailedResponse>>
{
    /// <summary>Vibration above this share of the peak makes the last displacement a poor residual.</summary>
    private const double RestingShare = 0.02;

    /// <summary>A peak that moves by more than this share when the step is quartered has not converged.</summary>
    private const double ConvergedShare = 0.02;

    /// <summary>The state itself, and its points in the figures.</summary>
    private const int BytesPerHistoryStep = 200;

    /// <summary>What the record leaves unsaid.</summary>
    public RecordReading Reading { get; init; } = new();

    /// <summary>Steps per sample; by default, enough for 100 steps in the initial period, or 400 with rocking or tangent damping.</summary>
    public Amount? Substeps { get; init; }

    /// <summary>"average-acceleration", the default, or "linear-acceleration".</summary>
    public string? Scheme { get; init; }

    /// <summary>The time of free vibration that is added after the record, so that the residual settles.</summary>
    public Amount? Rest { get; init; }

    internal static double ReadRest(Amount? rest) => Given(rest).As(new Quantity(Dimension.Time, 0, 600)) ?? 0;

    internal static NewmarkOptions ReadOptions(string? scheme, Amount? substeps) => new()
    {
        Scheme = Given(scheme).Choice<NewmarkScheme>() ?? NewmarkScheme.AverageAcceleration,
        Substeps = Given(substeps).Count(NewmarkOptions.MostSubsteps),
    };

    private protected override JobResult<DetailedResponse> Execute(JobContext context)
    {
        var file = new ModelFile(context.Inputs, context.PathOf(Model));
        Oscillator oscillator = file.Oscillator;
        Accelerogram motion = Reading.Read(context, Record).AppendRest(ReadRest(Rest));
        NewmarkOptions options = ReadOptions(Scheme, Substeps);
        DetailedResponse Analyze(JobContext run, HistoryDetail history) =>
            InputException.At(Model.Name, () => Integrate(run, oscillator, motion, options, history));
        DetailedResponse detail = Analyze(context, Folder is null ? HistoryDetail.None : HistoryDetail.EveryStep);
        string? stepWarning = options.CoarseStepWarning(oscillator, motion.TimeStep) ?? SensitivityWarning(context, detail, oscillator, motion, options);
        context.Warn([file.UnitsWarning(), .. Warnings(detail, file), stepWarning]);
        return new(detail, new Presentation(() => ResponseOutput.ToJson(detail, file), page => ResponseOutput.Print(page, detail, file))
        {
            Write = (run, output) => ResponseOutput.Write(output, Folder is null ? Analyze(run, HistoryDetail.EveryStep) : detail),
        });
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
    private static string? SensitivityWarning(JobContext context, DetailedResponse detail, Oscillator oscillator, Accelerogram motion, NewmarkOptions options)
    {
        if (options.Substeps is not null || detail.Response.Status == ResponseStatus.Diverged)
        {
            return null;
        }

        int substeps = Math.Min(4 * detail.Substeps, NewmarkOptions.MostSubsteps);
        Action<long> advance = context.StartSteps("Time steps of the check with a finer step", (motion.Count - 1L) * substeps);
        Response finer = Newmark.AnalyzeWithProgress(oscillator, motion, options with { Substeps = substeps }, advance);
        double peak = detail.Response.PeakDisplacement;
        return finer.Status == detail.Response.Status && Math.Abs(finer.PeakDisplacement - peak) <= ConvergedShare * peak ? null
            : $"The response is sensitive to the time step: with --substeps {substeps} it is {Names.Of(finer.Status)} "
                + $"with a peak of {Format.Number(1000 * finer.PeakDisplacement)} mm. Use more substeps, and judge by many motions.";
    }

    private static DetailedResponse Integrate(JobContext context, Oscillator oscillator, Accelerogram motion, NewmarkOptions options, HistoryDetail history)
    {
        long steps = (motion.Count - 1L) * options.SubstepsFor(oscillator, motion.TimeStep);
        if (history == HistoryDetail.EveryStep && steps <= DetailedResponse.MostHistorySteps)
        {
            MemoryBudget.Require("--out", $"a history of {steps} steps", (double)BytesPerHistoryStep * steps, "Use fewer substeps.");
        }

        return new DetailedResponse(oscillator, motion, options, history, context.StartSteps("Time steps", steps));
    }
}
