using System.CommandLine;
using System.Text.Json.Nodes;
using SdofSuite.Buildings;
using SdofSuite.IO;
using SdofSuite.IO.Records;
using SdofSuite.IO.Results;
using SdofSuite.IO.Structures;
using SdofSuite.IO.Text;
using SdofSuite.IO.Units;
using SdofSuite.Reports;
using SdofSuite.Reports.Figures;
using SdofSuite.Signals;

namespace SdofSuite.Cli.Commands;

internal sealed class FloorCommand : RecordReadingCommand
{
    /// <summary>Over all the floors, which are held together; 800 MB.</summary>
    private const int MostSamples = 100_000_000;

    private readonly Argument<string[]> files = new("files")
    {
        HelpName = "[building] file",
        Arity = new ArgumentArity(1, 2),
        Description = $"An optional building file (TOML), then the record. {RecordHelp}",
    };

    private readonly Option<string> storeys;
    private readonly Option<string> period;
    private readonly Option<string> damping;

    public FloorCommand() : base(
        "floor", "Absolute floor accelerations of a shear building, by modal superposition.",
        "floor motions/samples/sea-m6-r22km.csv --storeys 6 --period 0.3s", "Write floors.csv and figures there.")
    {
        Add(files);
        storeys = Flag("--storeys", "n", "Of a uniform building, in place of a building file.");
        period = Flag("--period", "time", "Its first period.");
        damping = Flag("--damping", "fraction", "In each of its modes; 0.05 by default.");
    }

    protected override Answer Execute(Invocation call)
    {
        string[] paths = call.Value(files);
        double? givenDamping = call.Quantity(damping, Plausible.Damping);
        ShearBuilding building = (paths, call.Count(storeys, ShearBuilding.MostStoreys), call.Quantity(period, Plausible.Period), givenDamping) switch
        {
            ([string file, _], null, null, null) => BuildingReader.Read(call.Inputs.Open(file)),
            ([_], int count, double first, var ratio) => ShearBuilding.Uniform(count, first, ratio ?? 0.05),
            _ => throw new InputException("floor", "give either a building file before the record, or both --storeys and --period."),
        };
        Accelerogram record = ReadRecord(call, paths[^1]);
        if ((record.Count + building.RingDownTime() / record.TimeStep) * (building.Storeys + 1) > MostSamples)
        {
            throw Limits.Exceeded(paths[^1], $"samples in the motions of the ground and {building.Storeys} floors", MostSamples);
        }

        Accelerogram ground = record.AppendRest(building.RingDownTime());
        (string Name, Accelerogram Motion)[] levels = [("ground", ground), .. building.FloorMotions(ground).Select((motion, i) => ($"floor {i + 1}", motion))];
        if (building.Modes[0].Period < 10 * ground.TimeStep)
        {
            call.Warn($"The record has only {Format.Number(building.Modes[0].Period / ground.TimeStep, 2)} samples in the first period, "
                + "so peaks between samples are missed. Use a finer record.");
        }

        WriteIfAsked(call, output =>
        {
            output.Write("floors.csv", writer =>
                call.WithProgress("Rows of floors.csv", ground.Count, advance => RecordFile.Write(writer, levels, advance)));
            Save(output,
                [ResponseFigures.Accelerations("Floor response", levels[^1], levels[0]), ResponseFigures.Spectra("Floor response", levels[^1], levels[0])]);
        });

        return new Answer(
            () => new JsonObject
            {
                ["periods"] = JsonOutput.List(building.Modes, mode => mode.Period),
                ["ground_pga"] = ground.Pga(),
                ["floors"] = JsonOutput.List(levels.Index().Skip(1), level => new JsonObject { ["level"] = level.Index, ["pga"] = level.Item.Motion.Pga() }),
            },
            terminal =>
            {
                terminal.Line($"Periods (s): {string.Join(", ", building.Modes.Select(mode => Format.Number(mode.Period)))}");
                terminal.Line();
                terminal.Table(new TextTable(["Level", "Peak acceleration (g)"], levels.Select(level => new[] { level.Name, InG(level.Motion.Pga()) })));
            });
    }
}
