using SdofSuite.Buildings;
using SdofSuite.IO.Records;
using SdofSuite.IO.Structures;
using SdofSuite.Reports.Figures;
using SdofSuite.Signals;
using static SdofSuite.Workflows.Flag;

namespace SdofSuite.Workflows.Tools;

/// <summary>The absolute accelerations of the floors of a shear building, by modal superposition. The value has the lowest floor first.</summary>
/// <param name="Record">The motion of the ground.</param>
public sealed record FloorJob(Source Record) : Job<JobResult<IReadOnlyList<Accelerogram>>>
{
    /// <summary>Over all the floors, which are held together; 800 MB.</summary>
    private const int MostSamples = 100_000_000;

    /// <summary>What the record leaves unsaid.</summary>
    public RecordReading Reading { get; init; } = new();

    /// <summary>A building file, in place of the storeys, period and damping of a uniform one.</summary>
    public Source? Building { get; init; }

    /// <summary>Of a uniform building.</summary>
    public Amount? Storeys { get; init; }

    /// <summary>Its first period.</summary>
    public Amount? Period { get; init; }

    /// <summary>In each of its modes; 0.05 by default.</summary>
    public Amount? Damping { get; init; }

    private protected override JobResult<IReadOnlyList<Accelerogram>> Execute(JobContext context)
    {
        ShearBuilding building = ReadBuilding(context);
        Accelerogram record = Reading.Read(context, Record);
        if ((record.Count + building.RingDownTime() / record.TimeStep) * (building.Storeys + 1) > MostSamples)
        {
            throw Limits.Exceeded(Record.Name, $"samples in the motions of the ground and {building.Storeys} floors", MostSamples);
        }

        Accelerogram ground = record.AppendRest(building.RingDownTime());
        Accelerogram[] floors = [.. building.FloorMotions(ground)];
        if (building.Modes[0].Period < 10 * ground.TimeStep)
        {
            context.Warn($"The record has only {Format.Number(building.Modes[0].Period / ground.TimeStep, 2)} samples in the first period, "
                + "so peaks between samples are missed. Use a finer record.");
        }

        return new(floors, Present(building, [("ground", ground), .. floors.Select((motion, i) => ($"floor {i + 1}", motion))]));
    }

    private static Presentation Present(ShearBuilding building, (string Name, Accelerogram Motion)[] floors) => new(
        () => new JsonObject
        {
            ["periods"] = JsonOutput.List(building.Modes, mode => mode.Period),
            ["ground_pga"] = floors[0].Motion.Pga(),
            ["floors"] = JsonOutput.List(floors.Index().Skip(1), floor => new JsonObject { ["level"] = floor.Index, ["pga"] = floor.Item.Motion.Pga() }),
        },
        page =>
        {
            page.Line($"Periods (s): {string.Join(", ", building.Modes.Select(mode => Format.Number(mode.Period)))}");
            page.Line();
            page.Table(new TextTable(["Level", "Peak acceleration (g)"], floors.Select(floor => new[] { floor.Name, Format.InG(floor.Motion.Pga()) })));
        })
    {
        Write = (context, output) =>
        {
            const string Title = "Floor response";
            output.Write("floors.csv", writer => RecordFile.Write(writer, floors, context.StartSteps("Rows of floors.csv", floors[0].Motion.Count)));
            output.WriteFigures([ResponseFigures.Accelerations(Title, floors[^1], floors[0]), ResponseFigures.Spectra(Title, floors[^1], floors[0])]);
        },
    };

    private ShearBuilding ReadBuilding(JobContext context)
    {
        double? damping = Given(Damping).As(Plausible.Damping);
        int? storeys = Given(Storeys).Count(ShearBuilding.MostStoreys);
        double? period = Given(Period).As(Plausible.Period);
        return (Building, storeys, period, damping) switch
        {
            (Source file, null, null, null) => BuildingReader.Read(context.Open(file)),
            (null, int count, double first, _) => ShearBuilding.Uniform(count, first, damping ?? 0.05),
            _ => throw new InputException("floor", "give either a building file before the record, or both --storeys and --period."),
        };
    }
}
