using System.CommandLine;
using System.Text.Json.Nodes;
using SdofSuite.Calibration;
using SdofSuite.Hysteresis;
using SdofSuite.IO;
using SdofSuite.IO.CyclicTests;
using SdofSuite.IO.Models;
using SdofSuite.IO.Results;
using SdofSuite.IO.Tables;
using SdofSuite.IO.Text;
using SdofSuite.IO.Units;
using SdofSuite.Reports;
using SdofSuite.Reports.CyclicTests;
using SdofSuite.Reports.Figures;

namespace SdofSuite.Cli.Commands;

internal sealed class CycleCommand : TestReadingCommand
{
    /// <summary>A path with no unit that passes both 1 m and this ductility was surely written in mm.</summary>
    private const double PlausibleDuctility = 200;

    private const int MostRows = 2_000_000;

    private readonly Argument<string> model;
    private readonly Argument<string?> path = new("path")
    {
        Description = "Table with a column 'displacement', in m unless it states a unit, or a laboratory file.",
        DefaultValueFactory = _ => null,
    };

    private readonly Option<string> protocol;
    private readonly Option<string> amplitude;
    private readonly Option<string> cycles;
    private readonly Option<string> points;
    private readonly Option<string> noise;
    private readonly Option<string> seed;

    public CycleCommand() : base(
        "cycle", "Drive a hysteresis rule along a displacement path, a test or a standard protocol. Prints CSV in m and N.",
        "cycle examples/takeda.toml examples/path.csv", "Write loop.csv and a figure there.")
    {
        model = Positional("model", "Model file (TOML).");
        Add(path);
        protocol = Flag("--protocol", "name", "Instead of a path: fema461, iso16670 or curee, up to --amplitude.");
        amplitude = Flag("--amplitude", "lengths", "The largest of a protocol; or, without one, each of your own steps, as in 2mm,5mm,10mm.");
        cycles = Flag("--cycles", "n", "At each of your own steps; 2 by default.");
        points = Flag("--points", "n", "Per quarter of a generated cycle; 20 by default.");
        noise = Flag("--noise", "share", "Add normal noise of this share of the largest force, as in 2%, to make a synthetic test.");
        seed = Flag("--seed", "n", "Of the noise; 1 by default.");
    }

    protected override Answer Execute(Invocation call)
    {
        HysteresisRule rule = new ModelFile(call.Inputs, call.Value(model)).Rule;
        PathTable table = ReadPath(call, rule);
        double[] displacements = [.. table.Displacements.OfType<double>()], forces = rule.Follow(displacements);
        if (call.Quantity(noise, Quantity.Fraction(0, 0.5)) is double share)
        {
            forces = LoadingProtocol.WithNoise(forces, share, call.Whole(seed, 0, long.MaxValue) ?? 1);
        }
        else
        {
            IdleFlags.Warn(call, $"there is no {noise.Name}", seed);
        }

        // A gap in a laboratory file stays a row, so that the output lines up with the input.
        int next = 0;
        double?[] forceByRow = [.. table.Displacements.Select(displacement => displacement is null ? (double?)null : forces[next++])];
        void WriteLoop(TextWriter writer) =>
            CsvOutput.Write(writer, "displacement,force", table.Displacements.Zip(forceByRow, (displacement, force) => new object?[] { displacement, force }));
        WriteIfAsked(call, output =>
        {
            output.Write("loop.csv", WriteLoop);
            Save(output, [ResponseFigures.Loop(displacements.Zip(forces).Prepend((0, 0)))]);
            if (table.Measured is { } test)
            {
                var measured = new TestSummary(test.Name, test.Description, null, test.Columns);
                Save(output, [new TestFigures(measured, "-compared", rule).Loops()]);
            }
        });

        JsonObject Loop() =>
            new() { ["displacement"] = JsonOutput.List(table.Displacements, value => value), ["force"] = JsonOutput.List(forceByRow, value => value) };
        if (table.Measured is not { } file)
        {
            return new Answer(Loop, terminal => WriteLoop(terminal.Output), null);
        }

        FitErrors errors = file.Test.Compare(rule);
        JsonObject Compared()
        {
            JsonObject fields = CalibrationFields.WithErrors(Loop(), errors);
            fields["columns"] = CalibrationFields.Columns(file);
            return fields;
        }

        return new Answer(
            Compared,
            terminal => WriteLoop(terminal.Output),
            $"Against the file's forces: force error {Format.Fixed(errors.Force, 4)}, energy error {CalibrationSummary.Percent(errors.Energy)}. "
            + $"Read {file.Columns}.");
    }

    private PathTable ReadPath(Invocation call, HysteresisRule rule)
    {
        if (call.Value(path) is not string name)
        {
            IdleFlags.Warn(call, "the path is generated, and no laboratory file is read", ReadingFlags);
            return new PathTable([.. Generate(call).Select(value => (double?)Numbers.Tidy(value, 12))], null);
        }

        if (new[] { protocol, amplitude, cycles, points }.FirstOrDefault(option => call.Value(option) is not null) is { } generating)
        {
            throw new InputException(generating.Name, $"this generates a path, but {name} gives one. Remove one of them.");
        }

        double reach = Math.Max(1, PlausibleDuctility * (rule.Envelope?.Positive.YieldDisplacement ?? double.PositiveInfinity));
        PathTable table = PathTable.Read(OpenTests(call, [name])[0], reach);
        if (table.Measured is null)
        {
            IdleFlags.Warn(call, $"no forces are read from {name}", ForceFlags);
        }

        if (!table.UsesHeight)
        {
            IdleFlags.Warn(call, $"no drift, rotation or moment is read from {name}", HeightFlag);
        }

        return table;
    }

    private double[] Generate(Invocation call)
    {
        ProtocolKind? kind = call.Choice<ProtocolKind>(protocol);
        string list = call.Value(amplitude)
            ?? throw new InputException("there is no path. Name a file, or generate one, as in --protocol fema461 --amplitude 50mm.");
        double[] steps = InputException.At(amplitude.Name, () => list.Split(',').Select(new Quantity(Dimension.Length, 1e-7, 2).Parse).ToArray());
        IdleFlags.WarnOfBareNumber(call, amplitude.Name, list.Split(','));
        if (kind is not null && (steps.Length > 1 || call.Value(cycles) is not null))
        {
            throw new InputException(protocol.Name, "a protocol sets its own steps and cycles. Give only its largest --amplitude, or drop --protocol.");
        }

        double[] amplitudes = kind is { } standard
            ? LoadingProtocol.Amplitudes(standard, steps[0])
            : [.. LoadingProtocol.Repeat(steps, call.Count(cycles, 1000) ?? 2)];
        int perQuarter = call.Count(points, 10_000) ?? 20;
        return 4L * perQuarter * amplitudes.Length <= MostRows
            ? LoadingProtocol.Path(amplitudes, perQuarter)
            : throw new InputException(points.Name, $"the path would have over {Format.Count(MostRows)} rows. Ask for fewer points or cycles.");
    }
}
