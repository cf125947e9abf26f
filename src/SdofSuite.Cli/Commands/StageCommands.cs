using System.CommandLine;
using SdofSuite.Workflows;
using SdofSuite.Workflows.Tools;

namespace SdofSuite.Cli.Commands;

/// <summary>The commands that run one stage of a study by itself.</summary>
internal static class StageCommands
{
    public static IEnumerable<SdofCommand> All =>
    [
        new(
            "generate", "Simulate rock motions by the stochastic method.",
            "generate --model sea --magnitude 6 --distance 22km --count 20 --seed 1", "Write each motion there as CSV, with figures of the first.",
            Generate),
        new(
            "site", "Propagate a rock outcrop or borehole motion through a soil column, by SHAKE's method.",
            "site class-c motions/samples/sea-m6-r22km.csv", "Write surface.csv and figures there.",
            Site),
        new(
            "floor", "Absolute floor accelerations of a shear building, by modal superposition.",
            "floor motions/samples/sea-m6-r22km.csv --storeys 6 --period 0.3s", "Write floors.csv and figures there.",
            Floor),
        new(
            "pushover", "The force-displacement curve, period, strength and mechanism of walls and masonry buildings.",
            "pushover examples/structures.toml", "Write pushover.csv and figures there.",
            Pushover),
        new(
            "analyze", "Nonlinear time history of one oscillator, by Newmark's method.",
            "analyze examples/takeda.toml motions/samples/sea-m6-r22km.csv --scale 2", "Write history.csv and figures there.",
            Analyze),
    ];

    private static Call Generate(Flags flags, CommonFlags common) => common.Run(new GenerateJob
    {
        Model = flags.SourceFlag("--model", "name|file", "Regional model: sea (the default), victoria, cena, wna or a TOML file."),
        Magnitude = flags.Text("--magnitude", "m", "Moment magnitude."),
        Distance = flags.Text("--distance", "length", "Hypocentral distance, as in 22km."),
        Scenarios = flags.SourceFlag("--scenarios", "name|file", "A table of scenarios in place of one: lumantarna2006 or a CSV file."),
        Count = flags.Text("--count", "n", "Motions for each scenario; 1 by default."),
        Seed = flags.Text("--seed", "n", "1 by default. A study with the same seed uses the same motions."),
        Window = flags.Text("--window", "lam|boore", "In place of the model's window."),
        Variability = flags.Text("--variability", "name", "How far the motions scatter: none (the default), within-event or total, as records do."),
    });

    private static Call Site(Flags flags, CommonFlags common)
    {
        Source column = flags.SourceArgument("column", "Soil column: class-c, class-d, a TOML file or a table of layers.");
        return common.Run(new SiteJob(column, flags.SourceArgument("file", RecordFlags.FileHelp))
        {
            Reading = RecordFlags.Reading(flags),
            Method = flags.Text("--method", "name", "equivalent-linear (the default) or linear."),
            Tolerance = flags.Text("--tolerance", "fraction", "Largest change of modulus or damping in the last pass; 1e-6 by default."),
            MaxIterations = flags.Text("--max-iterations", "n", "1000 by default."),
            StrainRatio = flags.Text("--strain-ratio", "fraction", "Effective over peak strain; 0.65 by default."),
            Input = flags.Text("--input", "outcrop|within", "What the record is: of a rock outcrop, or of a borehole. As its file says, or else outcrop."),
            Depth = flags.Text("--depth", "length", "Of the borehole's sensor. As its file says, or else the base of the soil."),
            Changes = flags.Repeated(
                "--set", "key=value", "Gives the column a key, as in curves=vd30, unit_weight=18kN/m3 or bedrock.vs=800m/s. May be repeated."),
        });
    }

    private static Call Floor(Flags flags, CommonFlags common)
    {
        string[] files = flags.Arguments(
            "files", $"An optional building file (TOML), then the record. {RecordFlags.FileHelp}", new ArgumentArity(1, 2), "[building] file");
        return common.Run(new FloorJob(flags.AsSource(files.LastOrDefault("")))
        {
            Building = files is [string building, _] ? flags.AsSource(building) : null,
            Reading = RecordFlags.Reading(flags),
            Storeys = flags.Text("--storeys", "n", "Of a uniform building, in place of a building file."),
            Period = flags.Text("--period", "time", "Its first period."),
            Damping = flags.Text("--damping", "fraction", "In each of its modes; 0.05 by default."),
        });
    }

    private static Call Pushover(Flags flags, CommonFlags common)
    {
        Source file = flags.SourceArgument("file", "A TOML file with [[wall]] or [[masonry]] tables, such as a study. Its other tables are ignored.");
        Call call = common.Run(new PushoverJob(file)
        {
            Changes = flags.Repeated("--set", "key=value", "Change a key, as in wall.1.thickness=230mm. May be repeated."),
        });
        return call.WithDetailsIfAsked(flags, "Also print each curve's points, the derived properties and the assumptions.");
    }

    private static Call Analyze(Flags flags, CommonFlags common)
    {
        Source model = flags.SourceArgument("model", "Model file (TOML).");
        return common.Run(new AnalyzeJob(model, flags.SourceArgument("file", RecordFlags.FileHelp))
        {
            Reading = RecordFlags.Reading(flags),
            Substeps = flags.Text(
                "--substeps", "n", "Steps per sample; by default, enough for 100 steps in the initial period, or 400 with rocking or tangent damping."),
            Scheme = flags.Text("--scheme", "name", "average-acceleration (the default) or linear-acceleration."),
            Rest = flags.Text("--rest", "time", "Free vibration to add after the record, so that the residual settles."),
        });
    }
}
