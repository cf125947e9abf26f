using System.CommandLine;
using System.Text.Json.Nodes;
using SdofSuite.IO.Results;
using SdofSuite.IO.Structures;
using SdofSuite.IO.Tables;
using SdofSuite.Pushover;
using SdofSuite.Reports;
using SdofSuite.Reports.Figures;

namespace SdofSuite.Cli.Commands;

internal sealed class PushoverCommand : SdofCommand
{
    private readonly Argument<string> file;
    private readonly Option<string[]> overrides;
    private readonly Option<bool> details;

    public PushoverCommand() : base(
        "pushover", "The force-displacement curve, period, strength and mechanism of walls and masonry buildings.",
        "pushover examples/structures.toml", "Write pushover.csv and figures there.")
    {
        file = Positional("file", "A TOML file with [[wall]] or [[masonry]] tables, such as a study. Its other tables are ignored.");
        overrides = Added(
            new Option<string[]>("--set") { HelpName = "key=value", Description = "Change a key, as in wall.1.thickness=230mm. May be repeated." });
        details = Added(new Option<bool>("--details") { Description = "Also print each curve's points, the derived properties and the assumptions." });
    }

    protected override Answer Execute(Invocation call)
    {
        IReadOnlyList<NamedStructure> structures = StructureFile.Read(call.Inputs, call.Value(file), call.Value(overrides) ?? []);
        WriteIfAsked(call, output =>
        {
            output.Write("pushover.csv", writer => CsvOutput.Write(writer, "kind,name,displacement_m,force_n,force_over_weight", structures.SelectMany(Rows)));
            Save(output, structures.GroupBy(structure => structure.Kind).Select(Draw));
        });

        return new Answer(() => new JsonObject { ["structures"] = JsonOutput.List(structures, Fields) }, terminal =>
        {
            terminal.Table(Summary(structures));
            if (call.Value(details))
            {
                PrintDetails(terminal, structures);
            }
        });
    }

    private static IEnumerable<object?[]> Rows(NamedStructure structure) => structure.Pushover.Points.Select(point =>
        new object?[] { structure.Kind, structure.Name, point.Displacement, point.Force, point.Force / structure.Pushover.Weight });

    private static Figure Draw(IGrouping<string, NamedStructure> group)
    {
        (string, EquivalentSystem)[] curves = [.. group.Select(structure => (structure.Name, structure.System))];
        return group.Key == "wall"
            ? PushoverFigures.Overlay("walls", "Walls under face load", "Face load", curves)
            : PushoverFigures.Overlay("buildings", "Masonry buildings", "Base shear", curves);
    }

    private static TextTable Summary(IEnumerable<NamedStructure> structures) => new(
        ["Name", "Period (s)", "Strength (kN)", "Strength / weight", "Yield (mm)", "Ultimate (mm)", "At", "Mechanism"],
        structures.Select(structure =>
        {
            PushoverCurve pushover = structure.Pushover;
            double[] numbers =
            [
                structure.System.Oscillator.Period, pushover.Strength / 1000, pushover.Strength / pushover.Weight,
                1000 * pushover.Curve.YieldDisplacement, 1000 * pushover.UltimateDisplacement,
            ];
            return (string[])[structure.Name, .. numbers.Select(number => Format.Number(number)), structure.System.ControlPoint, pushover.Mechanism];
        }));

    private static void PrintDetails(Terminal terminal, IReadOnlyList<NamedStructure> structures)
    {
        foreach (NamedStructure structure in structures)
        {
            IEnumerable<string> points =
                structure.Pushover.Points.Select(point => $"({Format.Number(1000 * point.Displacement)}, {Format.Number(point.Force / 1000)})");
            terminal.Line();
            terminal.Facts([("Name", structure.Name), .. structure.System.Facts, ("Curve (mm, kN)", string.Join(" ", points))]);
        }

        terminal.Line();
        foreach (string assumption in structures.SelectMany(structure => structure.System.Assumptions).Distinct())
        {
            terminal.Line($"- {assumption}");
        }
    }

    private static JsonObject Fields(NamedStructure structure)
    {
        (string kind, string name, EquivalentSystem system, PushoverCurve pushover) = structure;
        return new JsonObject
        {
            ["kind"] = kind,
            ["name"] = name,
            ["mechanism"] = pushover.Mechanism,
            ["control_point"] = system.ControlPoint,
            ["period"] = system.Oscillator.Period,
            ["weight"] = pushover.Weight,
            ["strength"] = pushover.Strength,
            ["strength_ratio"] = pushover.Strength / pushover.Weight,
            ["yield_displacement"] = pushover.Curve.YieldDisplacement,
            ["ultimate_displacement"] = pushover.UltimateDisplacement,
            ["effective_mass"] = system.Oscillator.Mass,
            ["displacement_share"] = system.DisplacementShare,
            ["curve"] = JsonOutput.List(pushover.Points, point => new JsonObject { ["displacement"] = point.Displacement, ["force"] = point.Force }),
            ["assumptions"] = JsonOutput.List(system.Assumptions, assumption => assumption),
        };
    }
}
