using System.CommandLine;
using System.Text.Json.Nodes;
using SdofSuite.IO;
using SdofSuite.IO.Records;
using SdofSuite.IO.Results;
using SdofSuite.IO.Sites;
using SdofSuite.IO.Text;
using SdofSuite.IO.Toml;
using SdofSuite.IO.Units;
using SdofSuite.Reports;
using SdofSuite.Reports.Figures;
using SdofSuite.Signals;
using SdofSuite.Sites;

namespace SdofSuite.Cli.Commands;

internal sealed class SiteCommand : RecordReadingCommand
{
    private readonly Argument<string> columnName;
    private readonly Argument<string> record;
    private readonly Option<string> method;
    private readonly Option<string> tolerance;
    private readonly Option<string> maxIterations;
    private readonly Option<string> strainRatio;
    private readonly Option<string> input;
    private readonly Option<string> depth;
    private readonly Option<string[]> overrides;

    public SiteCommand() : base(
        "site", "Propagate a rock outcrop or borehole motion through a soil column, by SHAKE's method.",
        "site class-c motions/samples/sea-m6-r22km.csv", "Write surface.csv and figures there.")
    {
        columnName = Positional("column", "Soil column: class-c, class-d, a TOML file or a table of layers.");
        record = Positional("file", RecordHelp);
        method = Flag("--method", "name", "equivalent-linear (the default) or linear.");
        tolerance = Flag("--tolerance", "fraction", "Largest change of modulus or damping in the last pass; 1e-6 by default.");
        maxIterations = Flag("--max-iterations", "n", "1000 by default.");
        strainRatio = Flag("--strain-ratio", "fraction", "Effective over peak strain; 0.65 by default.");
        input = Flag("--input", "outcrop|within", "What the record is: of a rock outcrop, or of a borehole. As its file says, or else outcrop.");
        depth = Flag("--depth", "length", "Of the borehole's sensor. As its file says, or else the base of the soil.");
        overrides = Added(new Option<string[]>("--set")
        {
            HelpName = "key=value",
            Description = "Gives the column a key, as in curves=vd30, unit_weight=18kN/m3 or bedrock.vs=800m/s. May be repeated.",
        });
    }

    protected override Answer Execute(Invocation call)
    {
        (SoilColumn column, Accelerogram rock, WaveField field) = ReadInput(call, ReadColumn(call));
        SiteOptions options = ReadOptions(call, column) with { Input = field };
        SiteResponse response = Solve(call, column, rock, options);
        (double Top, SoilLayer Layer, LayerResponse State)[] layers =
            [.. column.Layers.Select((layer, i) => (column.Layers.Take(i).Sum(above => above.Thickness), layer, response.Layers[i]))];
        if (!response.Converged)
        {
            call.Warn(
                $"The iteration did not converge in {response.Iterations} passes; the values are those of the last. Raise --max-iterations or --tolerance.");
        }

        if (response.StrainBeyondRange)
        {
            call.Warn($"Strain is beyond the range of the method or of the curves in {response.Layers.Count(layer => layer.BeyondRange)} layers "
                + $"(up to {Format.Number(100 * response.Layers.Max(layer => layer.PeakStrain))}%). "
                + "The result is not reliable; use a nonlinear site analysis.");
        }

        string rockName = options.Input == WaveField.Within ? "borehole" : "rock outcrop";
        WriteIfAsked(call, output =>
        {
            (string Name, Accelerogram Motion)[] both = rock.Pga() > response.Surface.Pga()
                ? [(rockName, rock), ("soil surface", response.Surface)]
                : [("soil surface", response.Surface), (rockName, rock)];
            output.Write("surface.csv", writer => RecordFile.Write(writer, ("acceleration", response.Surface)));
            (string, Accelerogram)[] histories = [.. both.Select(one => (one.Name, options.Input == WaveField.Within ? UntilRest(one.Motion) : one.Motion))];
            Save(output, [ResponseFigures.Accelerations("Site response", histories), ResponseFigures.Spectra("Site response", both)]);
        });

        return new Answer(
            () => new JsonObject
            {
                ["rock_pga"] = rock.Pga(),
                ["surface_pga"] = response.Surface.Pga(),
                ["site_period"] = column.SitePeriod(options.Input),
                ["converged"] = response.Converged,
                ["iterations"] = response.Iterations,
                ["strain_beyond_range"] = response.StrainBeyondRange,
                ["layers"] = JsonOutput.List(layers, layer => new JsonObject
                {
                    ["top"] = layer.Top,
                    ["thickness"] = layer.Layer.Thickness,
                    ["peak_strain"] = layer.State.PeakStrain,
                    ["g_over_gmax"] = layer.State.GOverGmax,
                    ["damping"] = layer.State.Damping,
                    ["beyond_range"] = layer.State.BeyondRange,
                }),
                ["input"] = Names.Of(options.Input),
                ["input_depth"] = options.Input == WaveField.Within ? Numbers.Tidy(column.Depth, 12) : null,
            },
            terminal =>
            {
                terminal.Facts(
                    ("Input", options.Input == WaveField.Within ? $"within, {Format.Number(column.Depth, 4)} m down" : "rock outcrop"),
                    ("Rock PGA", $"{InG(rock.Pga())} g"),
                    ("Surface PGA", $"{InG(response.Surface.Pga())} g"),
                    ("Small-strain period", column.SitePeriod(options.Input) is double period ? $"{Format.Number(period)} s" : "no peak"),
                    ("Converged", $"{(response.Converged ? "yes" : "no")}, at pass {response.Iterations}"));
                terminal.Line();
                terminal.Table(new TextTable(["Top (m)", "Vs (m/s)", "Peak strain (%)", "G/Gmax", "Damping (%)"], layers.Select(layer => new[]
                {
                    Format.Fixed(layer.Top, 2), Format.Number(layer.Layer.ShearVelocity, 4),
                    Format.Fixed(100 * layer.State.PeakStrain, 4) + (layer.State.BeyondRange ? " beyond range" : ""),
                    Format.Fixed(layer.State.GOverGmax, 3), Format.Fixed(100 * layer.State.Damping, 2),
                })));
            });
    }

    /// <summary>A borehole motion is padded for soil that stays at its small-strain damping, and most of that would be a flat line.</summary>
    private static Accelerogram UntilRest(Accelerogram motion)
    {
        double visible = 0.002 * motion.Pga();
        int last = Enumerable.Range(0, motion.Count).Last(i => i <= 1 || Math.Abs(motion.Samples[i]) > visible);
        return Accelerogram.FromMetresPerSecondSquared(motion.Samples[..(last + 1)], motion.TimeStep);
    }

    private SoilColumn ReadColumn(Invocation call)
    {
        Setting keys = SoilColumnReader.KeysOf(call.Inputs.Open(PresetKind.Columns, call.Value(columnName))).Expand(call.Inputs, PresetKind.Columns);
        foreach (string assignment in call.Value(overrides) ?? [])
        {
            Overrides.Apply(keys, assignment, call.Inputs.Warnings, _ => { });
        }

        return SoilColumnReader.Read(keys, call.Inputs);
    }

    /// <summary>The record, what it is a record of, and the part of the ground that it drives.</summary>
    private (SoilColumn Column, Accelerogram Motion, WaveField Field) ReadInput(Invocation call, SoilColumn column)
    {
        string path = call.Value(record);
        RecordChannel channel = RecordFile.ReadChannel(call.Inputs, path, RecordOptionsOf(call));
        IdleOptions.Warn(call.Inputs.Warnings, RecordOptionsOf(call), [channel]);
        WaveField? given = call.Choice<WaveField>(input);
        double? givenDepth = call.Quantity(depth, RecordInput.Depth);
        if (given == WaveField.Outcrop && givenDepth is not null)
        {
            throw new InputException(depth.Name, $"an outcrop motion has no depth. Drop this flag, or give {input.Name} within.");
        }

        WaveField field = given ?? (givenDepth is not null || channel.InBorehole ? WaveField.Within : WaveField.Outcrop);
        RecordInput.Check(path, channel, field, given is null ? depth.Name : input.Name);
        if (field == WaveField.Outcrop)
        {
            return (column, channel.Motion, field);
        }

        double? sensorDepth = RecordInput.DepthOf(path, channel, givenDepth, depth.Name);
        ReportSensor(call, column, sensorDepth, wasAskedFor: given is not null || givenDepth is not null);
        return (column.Above(sensorDepth), channel.Motion, field);
    }

    private void ReportSensor(Invocation call, SoilColumn column, double? sensorDepth, bool wasAskedFor)
    {
        double below = (sensorDepth ?? column.Depth) - column.Depth;
        string soil = $"the {Format.Number(column.Depth, 4)} m of soil";
        string place = below switch
        {
            > 0.01 => $"{Format.Number(below, 4)} m below {soil}, and the bedrock is taken to reach down to it",
            < -0.01 => $"{Format.Number(-below, 4)} m above the base of {soil}, and the ground below it plays no part",
            _ => $"at the base of {soil}, so the bedrock plays no part",
        };
        string message = $"{call.Value(record)}: this borehole record is applied within the ground, {place}.";
        if (wasAskedFor)
        {
            call.Inputs.Notes.Add(message);
        }
        else
        {
            call.Warn($"{message} Give {input.Name} within to confirm that{(sensorDepth is null ? $", or the sensor's {depth.Name}" : "")}.");
        }
    }

    private SiteOptions ReadOptions(Invocation call, SoilColumn column)
    {
        var defaults = new SiteOptions();
        var options = new SiteOptions
        {
            Method = call.Choice<SiteMethod>(method) ?? defaults.Method,
            Tolerance = call.Quantity(tolerance, Plausible.Tolerance) ?? defaults.Tolerance,
            MaxIterations = call.Count(maxIterations, 100_000) ?? defaults.MaxIterations,
            StrainRatio = call.Quantity(strainRatio, Plausible.StrainRatio) ?? defaults.StrainRatio,
        };
        if (options.Method == SiteMethod.Linear)
        {
            WarnIfGiven(call, "the linear method does not iterate", tolerance, maxIterations, strainRatio);
        }
        else if (column.Layers.All(layer => layer.Curves.At(0) == layer.Curves.At(1)))
        {
            WarnIfGiven(call, "no layer has curves, so the soil stays linear", method, tolerance, maxIterations, strainRatio);
        }

        return options;
    }

    private SiteResponse Solve(Invocation call, SoilColumn column, Accelerogram rock, SiteOptions options)
    {
        SiteResponse? response = null;
        call.WithProgress("Passes, unless they converge sooner", options.MaxIterations, advance =>
        {
            var solver = new SiteSolver(column, options) { OnPass = () => advance(1) };
            response = InputException.At(call.Value(columnName), () => solver.Solve(rock, quietDuration: 0, length => new double[length]));
        });
        return response!;
    }
}
