using SdofSuite.IO.Records;
using SdofSuite.IO.Sites;
using SdofSuite.IO.Toml;
using SdofSuite.Signals;
using SdofSuite.Sites;
using static SdofSuite.Workflows.Flag;

namespace SdofSuite.Workflows.Tools;

/// <summary>Carries a rock outcrop or borehole motion up through a soil column, by SHAKE's method.</summary>
/// <param name="Column">"class-c", "class-d", a TOML file or a table of layers.</param>
/// <param name="Record">An acceleration record.</param>
public sealed record SiteJob(Source Column, Source Record) : Job<JobResult<SiteResponse>>
{
    /// <summary>What the record leaves unsaid.</summary>
    public RecordReading Reading { get; init; } = new();

    /// <summary>"equivalent-linear", the default, or "linear".</summary>
    public string? Method { get; init; }

    /// <summary>The largest change of modulus or damping in the last pass; 1e-6 by default.</summary>
    public Amount? Tolerance { get; init; }

    /// <summary>1000 by default.</summary>
    public Amount? MaxIterations { get; init; }

    /// <summary>Effective over peak strain; 0.65 by default.</summary>
    public Amount? StrainRatio { get; init; }

    /// <summary>"outcrop", or "within" for a borehole. By default it is as the file says, or else outcrop.</summary>
    public string? Input { get; init; }

    /// <summary>Of the borehole's sensor. By default it is as the file says, or else the base of the soil.</summary>
    public Amount? Depth { get; init; }

    /// <summary>Keys to give the column, as with <c>--set</c>: "bedrock.vs=800m/s".</summary>
    public IReadOnlyList<string> Changes { get; init => field = Snapshot.Of(value); } = [];

    private protected override JobResult<SiteResponse> Execute(JobContext context)
    {
        (SoilColumn column, Accelerogram rock, WaveField field) = ReadInput(context, ReadColumn(context));
        SiteOptions options = ReadOptions(context, column) with { Input = field };
        Action<long> advance = context.StartSteps("Passes, unless they converge sooner", options.MaxIterations);
        var solver = new SiteSolver(column, options) { OnPass = () => advance(1) };
        SiteResponse response = InputException.At(Column.Name, () => solver.Solve(rock, quietDuration: 0, length => new double[length]));
        if (!response.Converged)
        {
            context.Warn(
                $"The iteration did not converge in {response.Iterations} passes; the values are those of the last. Raise --max-iterations or --tolerance.");
        }

        if (response.StrainBeyondRange)
        {
            context.Warn($"Strain is beyond the range of the method or of the curves in {response.Layers.Count(layer => layer.BeyondRange)} layers "
                + $"(up to {Format.Number(100 * response.Layers.Max(layer => layer.PeakStrain))}%). "
                + "The result is not reliable; use a nonlinear site analysis.");
        }

        return new(response, new SiteOutput(column, rock, field, response).Present());
    }

    private SoilColumn ReadColumn(JobContext context)
    {
        Setting keys = SoilColumnReader.KeysOf(context.Inputs.Open(PresetKind.Columns, context.PathOf(Column))).Expand(context.Inputs, PresetKind.Columns);
        foreach (string assignment in Changes)
        {
            Overrides.Apply(keys, assignment, context.Inputs.Warnings, _ => { });
        }

        return SoilColumnReader.Read(keys, context.Inputs);
    }

    /// <summary>The record, what it is a record of, and the part of the ground that it drives.</summary>
    private (SoilColumn Column, Accelerogram Motion, WaveField Field) ReadInput(JobContext context, SoilColumn column)
    {
        string path = context.PathOf(Record);
        RecordChannel channel = RecordFile.ReadChannel(context.Inputs, path, Reading.ToOptions());
        IdleOptions.Warn(context.Inputs.Warnings, Reading.ToOptions(), [channel]);
        WaveField? given = Given(Input).Choice<WaveField>();
        double? givenDepth = Given(Depth).As(RecordInput.Depth);
        if (given == WaveField.Outcrop && givenDepth is not null)
        {
            throw new InputException("--depth", "an outcrop motion has no depth. Drop this flag, or give --input within.");
        }

        WaveField field = given ?? (givenDepth is not null || channel.InBorehole ? WaveField.Within : WaveField.Outcrop);
        RecordInput.Check(path, channel, field, given is null ? "--depth" : "--input");
        if (field == WaveField.Outcrop)
        {
            return (column, channel.Motion, field);
        }

        double? sensorDepth = RecordInput.DepthOf(path, channel, givenDepth, "--depth");
        ReportSensor(context, column, sensorDepth, wasAskedFor: given is not null || givenDepth is not null);
        return (column.Above(sensorDepth), channel.Motion, field);
    }

    private void ReportSensor(JobContext context, SoilColumn column, double? sensorDepth, bool wasAskedFor)
    {
        double below = (sensorDepth ?? column.Depth) - column.Depth;
        string soil = $"the {Format.Number(column.Depth, 4)} m of soil";
        string place = below switch
        {
            > 0.01 => $"{Format.Number(below, 4)} m below {soil}, and the bedrock is taken to reach down to it",
            < -0.01 => $"{Format.Number(-below, 4)} m above the base of {soil}, and the ground below it plays no part",
            _ => $"at the base of {soil}, so the bedrock plays no part",
        };
        string message = $"{Record}: this borehole record is applied within the ground, {place}.";
        if (wasAskedFor)
        {
            context.Inputs.Notes.Add(message);
        }
        else
        {
            context.Warn($"{message} Give --input within to confirm that{(sensorDepth is null ? ", or the sensor's --depth" : "")}.");
        }
    }

    private SiteOptions ReadOptions(JobContext context, SoilColumn column)
    {
        var defaults = new SiteOptions();
        var options = new SiteOptions
        {
            Method = Given(Method).Choice<SiteMethod>() ?? defaults.Method,
            Tolerance = Given(Tolerance).As(Plausible.Tolerance) ?? defaults.Tolerance,
            MaxIterations = Given(MaxIterations).Count(100_000) ?? defaults.MaxIterations,
            StrainRatio = Given(StrainRatio).As(Plausible.StrainRatio) ?? defaults.StrainRatio,
        };
        Flag[] ofIteration = [Given(Tolerance), Given(MaxIterations), Given(StrainRatio)];
        if (options.Method == SiteMethod.Linear)
        {
            context.WarnOfUnused("the linear method does not iterate", ofIteration);
        }
        else if (column.Layers.All(layer => layer.Curves.At(0) == layer.Curves.At(1)))
        {
            context.WarnOfUnused("no layer has curves, so the soil stays linear", ofIteration.Prepend(Given(Method)));
        }

        return options;
    }
}
