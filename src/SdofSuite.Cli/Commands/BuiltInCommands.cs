using System.CommandLine;
using SdofSuite.Workflows.Tools;

namespace SdofSuite.Cli.Commands;

/// <summary>The commands that give what ships with the tool.</summary>
internal static class BuiltInCommands
{
    public static IEnumerable<SdofCommand> All =>
    [
        new(
            "init", "Write a commented study.toml that runs as it stands, with the files that it needs.",
            "init sweep --out results/my-sweep", "The current folder by default.",
            Init),
        new(
            "catalog", "Published drift-based fragilities of squat concrete walls and masonry infills.",
            "catalog squat-wall-rectangular --drift 0.8%", "Write curves.csv, figures and report.html there.",
            Catalog),
        new(
            "rules", "List the hysteresis rules and their keys.",
            "rules takeda", "Write an example model and its loop for each rule there.",
            Rules),
        new(
            "schema", "Print the JSON Schema of study files, by which editors complete their keys.",
            "schema --out results/schema", "Write study.schema.json there.",
            (_, common) => common.Run(BuiltIn.Schema())),
    ];

    private static Call Init(Flags flags, CommonFlags common)
    {
        string choices = string.Join("; ", BuiltIn.Templates.Select(template => $"{template.Name}: {template.Purpose}"));
        return common.Run(BuiltIn.Template(flags.OptionalArgument("template", $"{choices}.", BuiltIn.Templates[0].Name)!));
    }

    private static Call Catalog(Flags flags, CommonFlags common)
    {
        string[] names = flags.Arguments("names", "Entries to show in full. With none, all are listed.", ArgumentArity.ZeroOrMore);
        string? drift = flags.Text("--drift", "drifts", "Gives the probability of each damage state at these storey drifts, as in 0.5%,1% or 0.1%:2%:10.");
        return common.Run(BuiltIn.Catalog(names, drift));
    }

    private static Call Rules(Flags flags, CommonFlags common) =>
        common.Run(BuiltIn.Rules(flags.OptionalArgument("rule", "Show only this rule, with an example table.")));
}
