using System.CommandLine;
using System.Text.Json.Nodes;
using SdofSuite.IO;
using SdofSuite.IO.Models;
using SdofSuite.IO.Results;
using SdofSuite.Reports;
using SdofSuite.Reports.Figures;

namespace SdofSuite.Cli.Commands;

internal sealed class RulesCommand : SdofCommand
{
    private const int PointsPerLeg = 400;

    /// <summary>In mm. Each amplitude is repeated, so that cyclic deterioration shows.</summary>
    private static readonly double[] Amplitudes = [8, 8, 20, 20, 40, 40];

    private readonly Argument<string> name = new("rule") { Description = "Show only this rule, with an example table.", DefaultValueFactory = _ => "" };

    public RulesCommand() : base(
        "rules", "List the hysteresis rules and their keys.", "rules takeda", "Write an example model and its loop for each rule there.") => Add(name);

    protected override Answer Execute(Invocation call)
    {
        string? chosen = call.Value(name) is { Length: > 0 } given ? given : null;
        IReadOnlyList<RuleDefinition> rules = chosen is null ? RuleRegistry.All : [InputException.At("rule", () => RuleRegistry.Named(chosen))];
        WriteIfAsked(call, output =>
        {
            foreach (RuleDefinition rule in rules)
            {
                output.Write($"{rule.Name}.toml", writer => writer.Write($"# An illustration, in m and N.\n{ModelWriter.Text(rule.Example)}"));
            }

            Save(output, rules.Select(Loop));
        });

        return new Answer(
            () => new JsonObject { ["rules"] = JsonOutput.List(rules, ToJson) },
            terminal => Print(terminal, rules, withExample: chosen is not null),
            chosen is null && !WritesFiles(call) ? "For an example table, name a rule, as in: sdof rules takeda" : null);
    }

    private static Figure Loop(RuleDefinition rule)
    {
        double[] turns = [0, .. Amplitudes.SelectMany(amplitude => new[] { amplitude, -amplitude }), 0];
        double[] path = [0, .. turns.Zip(turns[1..]).SelectMany(leg =>
            Enumerable.Range(1, PointsPerLeg).Select(i => double.Lerp(leg.First, leg.Second, (double)i / PointsPerLeg)))];
        double[] forces = rule.Example.Follow([.. path.Select(millimetres => millimetres / 1000)]);
        (double, double)[] points = [.. path.Zip(forces, (x, force) => (x, force / 1000))];
        return ResponseFigures.Loop(rule.Name, $"Rule: {rule.Name}", "", "Displacement (mm)", "Force (kN)", points);
    }

    private static JsonNode ToJson(RuleDefinition rule) => new JsonObject
    {
        ["name"] = rule.Name,
        ["description"] = rule.Description,
        ["keys"] = JsonOutput.List(rule.Keys, key => new JsonObject
        {
            ["name"] = key.Name,
            ["default"] = key.Default,
            ["description"] = key.Description,
            ["fields"] = JsonOutput.List(key.Fields, field => field),
        }),
        ["example"] = ModelWriter.Text(rule.Example),
    };

    private static void Print(Terminal terminal, IReadOnlyList<RuleDefinition> rules, bool withExample)
    {
        static string Meaning(RuleKey key) => key.Fields.Length == 0 ? key.Description : $"{{ {string.Join(", ", key.Fields)} }}: {key.Description}";
        foreach (RuleDefinition rule in rules)
        {
            terminal.Line($"{rule.Name}: {rule.Description}");
            terminal.Table(new TextTable(["Key", "Default", "Meaning"], rule.Keys.Select(key => new[] { key.Name, key.Default, Meaning(key) })));
            terminal.Line();
            if (withExample)
            {
                terminal.Output.Write($"# An example, in m and N.\n{ModelWriter.Text(rule.Example)}");
            }
        }
    }
}
