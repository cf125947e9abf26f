using SdofSuite.IO.Keys;
using SdofSuite.IO.Models;
using SdofSuite.Reports.Figures;

namespace SdofSuite.Workflows.Tools;

/// <inheritdoc cref="BuiltIn.Rules"/>
internal sealed record RulesJob(string? Name) : Job<JobResult>
{
    private const int PointsPerLeg = 400;

    /// <summary>In mm. Each amplitude is repeated, so that cyclic deterioration shows.</summary>
    private static readonly double[] Amplitudes = [8, 8, 20, 20, 40, 40];

    private protected override JobResult Execute(JobContext context)
    {
        IReadOnlyList<RuleDefinition> rules = Name is null ? RuleRegistry.All : [InputException.At("rule", () => RuleRegistry.Named(Name))];
        return new JobResult(new Presentation(
            () => new JsonObject { ["rules"] = JsonOutput.List(rules, ToJson) }, page => Print(page, rules, withExample: Name is not null))
        {
            Write = (_, output) => Write(output, rules),
            Remark = Name is null && Folder is null ? "For an example table, name a rule, as in: sdof rules takeda" : null,
        });
    }

    private static void Write(OutputFolder output, IReadOnlyList<RuleDefinition> rules)
    {
        foreach (RuleDefinition rule in rules)
        {
            output.Write($"{rule.Name}.toml", $"# An illustration, in m and N.\n{ModelWriter.Text(rule.Example)}");
        }

        output.WriteFigures(rules.Select(Loop));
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
            ["default"] = key.DefaultText,
            ["description"] = key.Description,
            ["fields"] = JsonOutput.List(FieldGroup.NamesIn(key), field => field),
        }),
        ["example"] = ModelWriter.Text(rule.Example),
    };

    private static void Print(TextPage page, IReadOnlyList<RuleDefinition> rules, bool withExample)
    {
        static string Meaning(Key key) =>
            FieldGroup.NamesIn(key) is [_, ..] fields ? $"{{ {string.Join(", ", fields)} }}: {key.Description}" : key.Description;
        foreach (RuleDefinition rule in rules)
        {
            page.Line($"{rule.Name}: {rule.Description}");
            page.Table(new TextTable(["Key", "Default", "Meaning"], rule.Keys.Select(key => new[] { key.Name, key.DefaultText, Meaning(key) })));
            page.Line();
            if (withExample)
            {
                page.Output.Write($"# An example, in m and N.\n{ModelWriter.Text(rule.Example)}");
            }
        }
    }
}
