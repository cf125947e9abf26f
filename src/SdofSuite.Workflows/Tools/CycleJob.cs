using SdofSuite.Calibration;
using SdofSuite.Hysteresis;
using SdofSuite.IO.CyclicTests;
using SdofSuite.IO.Models;
using SdofSuite.IO.Tables;
using SdofSuite.Reports.CyclicTests;
using SdofSuite.Reports.Figures;
using static SdofSuite.Workflows.Flag;

namespace SdofSuite.Workflows.Tools;

/// <summary>Drives a hysteresis rule along a displacement path, a test or a standard protocol. The value is in m and N.</summary>
/// <param name="Model">A model file.</param>
/// <param name="Path">A table with a column of displacements, or a laboratory file; null to generate a path.</param>
public sealed record CycleJob(Source Model, Source? Path = null) : Job<JobResult<IReadOnlyList<(double Displacement, double Force)>>>
{
    /// <summary>A path with no unit that passes both 1 m and this ductility was surely written in mm.</summary>
    private const double PlausibleDuctility = 200;

    private const int MostRows = 2_000_000;

    /// <summary>What a laboratory file leaves unsaid.</summary>
    public TestReading Reading { get; init; } = new();

    /// <summary>In place of a path: "fema461", "iso16670" or "curee", up to the amplitude.</summary>
    public string? Protocol { get; init; }

    /// <summary>The largest of a protocol, or without one, each of your own steps.</summary>
    public Amount? Amplitude { get; init; }

    /// <summary>At each of your own steps; 2 by default.</summary>
    public Amount? Cycles { get; init; }

    /// <summary>Per quarter of a generated cycle; 20 by default.</summary>
    public Amount? Points { get; init; }

    /// <summary>Normal noise to add, as a share of the largest force, which makes a synthetic test.</summary>
    public Amount? Noise { get; init; }

    /// <summary>Of the noise; 1 by default.</summary>
    public Amount? Seed { get; init; }

    private protected override JobResult<IReadOnlyList<(double Displacement, double Force)>> Execute(JobContext context)
    {
        HysteresisRule rule = new ModelFile(context.Inputs, context.PathOf(Model)).Rule;
        PathTable table = Path is null ? GeneratePath(context) : ReadPath(context, Path, rule);
        double[] displacements = [.. table.Displacements.OfType<double>()];
        double[] forces = rule.Follow(displacements);
        if (Given(Noise).As(Quantity.Fraction(0, 0.5)) is double share)
        {
            forces = LoadingProtocol.WithNoise(forces, share, Given(Seed).Whole(0, long.MaxValue) ?? 1);
        }
        else
        {
            context.WarnOfIdle("there is no --noise", Given(Seed));
        }

        (double Displacement, double Force)[] loop = [.. displacements.Zip(forces)];
        return new(loop, Present(table, loop, rule));
    }

    private static Presentation Present(PathTable table, (double Displacement, double Force)[] loop, HysteresisRule rule)
    {
        // A gap in a laboratory file stays a row, so that the output lines up with the input.
        int next = 0;
        double?[] forceByRow = [.. table.Displacements.Select(displacement => displacement is null ? (double?)null : loop[next++].Force)];
        void WriteLoop(TextWriter writer) =>
            CsvOutput.Write(writer, "displacement,force", table.Displacements.Zip(forceByRow, (displacement, force) => new object?[] { displacement, force }));
        void Write(JobContext context, OutputFolder output)
        {
            output.Write("loop.csv", WriteLoop);
            output.WriteFigures([ResponseFigures.Loop(loop.Prepend((0, 0)))]);
            if (table.Measured is { } test)
            {
                var measured = new TestSummary(test.Name, test.Description, null, test.Columns);
                output.WriteFigures([new TestFigures(measured, "-compared", rule).Loops()]);
            }
        }

        JsonObject Loop() =>
            new() { ["displacement"] = JsonOutput.List(table.Displacements, value => value), ["force"] = JsonOutput.List(forceByRow, value => value) };
        var presentation = new Presentation(Loop, page => WriteLoop(page.Output)) { Write = Write };
        if (table.Measured is not { } file)
        {
            return presentation;
        }

        FitErrors errors = file.Test.Compare(rule);
        JsonObject Compared()
        {
            JsonObject fields = CalibrationFields.WithErrors(Loop(), errors);
            fields["columns"] = CalibrationFields.Columns(file);
            return fields;
        }

        string energyError = CalibrationSummary.Percent(errors.Energy);
        return presentation with
        {
            Json = Compared,
            Remark = $"Against the file's forces: force error {Format.Fixed(errors.Force, 4)}, energy error {energyError}. Read {file.Columns}.",
        };
    }

    private PathTable ReadPath(JobContext context, Source path, HysteresisRule rule)
    {
        if (NamesGiven(Given(Protocol), Given(Amplitude), Given(Cycles), Given(Points)) is [string generating, ..])
        {
            throw new InputException(generating, $"this generates a path, but {path} gives one. Remove one of them.");
        }

        double reach = Math.Max(1, PlausibleDuctility * (rule.Envelope?.Positive.YieldDisplacement ?? double.PositiveInfinity));
        PathTable table = PathTable.Read(Reading.Open(context, [path])[0], reach);
        if (table.Measured is null)
        {
            context.WarnOfIdle($"no forces are read from {path}", Reading.ForceFlags);
        }

        if (!table.UsesHeight)
        {
            context.WarnOfIdle($"no drift, rotation or moment is read from {path}", Given(Reading.Height));
        }

        return table;
    }

    private PathTable GeneratePath(JobContext context)
    {
        context.WarnOfIdle("the path is generated, and no laboratory file is read", Reading.Flags);
        return new PathTable([.. Generate(context).Select(value => (double?)Numbers.Tidy(value, 12))], null);
    }

    private double[] Generate(JobContext context)
    {
        ProtocolKind? kind = Given(Protocol).Choice<ProtocolKind>();
        string list = Amplitude?.Text
            ?? throw new InputException("there is no path. Name a file, or generate one, as in --protocol fema461 --amplitude 50mm.");
        double[] steps = InputException.At("--amplitude", () => list.Split(',').Select(new Quantity(Dimension.Length, 1e-7, 2).Parse).ToArray());
        context.WarnOfBareNumber("--amplitude", list.Split(','));
        if (kind is not null && (steps.Length > 1 || Cycles is not null))
        {
            throw new InputException("--protocol", "a protocol sets its own steps and cycles. Give only its largest --amplitude, or drop --protocol.");
        }

        double[] amplitudes = kind is { } standard
            ? LoadingProtocol.Amplitudes(standard, steps[0])
            : [.. LoadingProtocol.Repeat(steps, Given(Cycles).Count(1000) ?? 2)];
        int perQuarter = Given(Points).Count(10_000) ?? 20;
        return 4L * perQuarter * amplitudes.Length <= MostRows
            ? LoadingProtocol.Path(amplitudes, perQuarter)
            : throw new InputException("--points", $"the path would have over {Format.Count(MostRows)} rows. Ask for fewer points or cycles.");
    }
}
