using System.CommandLine;
using System.Text.Json.Nodes;
using SdofSuite.IO;
using SdofSuite.IO.Motions;
using SdofSuite.IO.Records;
using SdofSuite.IO.Results;
using SdofSuite.IO.Text;
using SdofSuite.IO.Toml;
using SdofSuite.IO.Units;
using SdofSuite.Motions;
using SdofSuite.Reports;
using SdofSuite.Reports.Figures;
using SdofSuite.Signals;

namespace SdofSuite.Cli.Commands;

internal sealed class GenerateCommand : SdofCommand
{
    private readonly Option<string> model;
    private readonly Option<string> magnitude;
    private readonly Option<string> distance;
    private readonly Option<string> scenarios;
    private readonly Option<string> count;
    private readonly Option<string> seed;
    private readonly Option<string> window;

    public GenerateCommand() : base(
        "generate", "Simulate rock motions by the stochastic method.",
        "generate --model sea --magnitude 6 --distance 22km --count 20 --seed 1", "Write each motion there as CSV, with figures of the first.")
    {
        model = Flag("--model", "name|file", "Regional model: sea (the default), victoria, cena, wna or a TOML file.");
        magnitude = Flag("--magnitude", "m", "Moment magnitude.");
        distance = Flag("--distance", "length", "Hypocentral distance, as in 22km.");
        scenarios = Flag("--scenarios", "name|file", "A table of scenarios in place of one: lumantarna2006 or a CSV file.");
        count = Flag("--count", "n", "Motions for each scenario; 1 by default.");
        seed = Flag("--seed", "n", "1 by default. A study with the same seed uses the same motions.");
        window = Flag("--window", "lam|boore", "In place of the model's window.");
    }

    protected override Answer Execute(Invocation call)
    {
        RegionalModel region = RegionalModelReader.Read(TomlReader.Read(call.Inputs.Open(PresetKind.Models, call.Value(model) ?? "sea")));
        region = region with { Window = call.Choice<TimeWindow>(window) ?? region.Window };
        int motions = call.Count(count, 1_000_000) ?? 1;
        long key = call.Whole(seed, 0, long.MaxValue) ?? 1;
        (double Magnitude, double Distance, double? TargetPgv)[] earthquakes = [.. Earthquakes(call, region)];
        long total = (long)earthquakes.Length * motions;
        Ensemble[] ensembles = call.WithProgress("Motions", total, progress =>
            Array.ConvertAll(earthquakes, quake => new Ensemble(region, quake.Magnitude, quake.Distance, quake.TargetPgv, key, motions, progress)));
        call.Inputs.Warnings.AddRange(ensembles.Where(ensemble => ensemble.MeanPgaInG > Accelerogram.StrongestUsualG).Select(ensemble =>
            $"{ensemble.Label} gives {Format.Number(ensemble.MeanPgaInG)} g. "
                + "A point source overstates shaking close to a large earthquake; check the distance."));
        WriteIfAsked(call, output => call.WithProgress("Files", total, progress => Write(output, ensembles, key, motions, progress)));

        return new Answer(
            () =>
            {
                JsonObject fields = call.Value(scenarios) is null
                    ? ensembles[0].ToJson()
                    : new JsonObject { ["scenarios"] = JsonOutput.List(ensembles, ensemble => ensemble.ToJson()) };
                (fields["count"], fields["seed"], fields["dt"]) = (motions, key, region.TimeStep);
                return fields;
            },
            terminal => terminal.Table(new TextTable(
                ["Magnitude", "Distance (km)", "Duration (s)", "Mean PGA (g)", "Mean PGV (mm/s)",
                    .. ensembles[0].Target is null ? (string[])[] : ["Target (mm/s)", "Ratio"]],
                ensembles.Select(ensemble => ensemble.ToCells()))));
    }

    private static void Write(OutputFolder output, Ensemble[] ensembles, long key, int motions, Action<long> progress)
    {
        foreach (Ensemble ensemble in ensembles)
        {
            for (int realization = 1; realization <= motions; realization++)
            {
                output.Write($"m{Numbers.Exact(ensemble.Magnitude)}-r{Numbers.Exact(ensemble.Distance / 1000)}km-{realization:0000}.csv", writer =>
                {
                    writer.Write($"# Synthetic rock motion from SdofSuite: {ensemble.Label}, seed {key}, realisation {realization}.\n");
                    RecordFile.Write(writer, ("acceleration", ensemble.Generator.Generate(key, realization)));
                });
                progress(1);
            }
        }

        (string, Accelerogram) first = ("", ensembles[0].Generator.Generate(key, 1));
        string title = $"Synthetic rock motion: {ensembles[0].Label}";
        Save(output, [ResponseFigures.Accelerations(title, first), ResponseFigures.Spectra(title, first)]);
    }

    private IEnumerable<(double Magnitude, double Distance, double? TargetPgv)> Earthquakes(Invocation call, RegionalModel region) =>
        (call.Value(scenarios), call.Quantity(magnitude, Plausible.Magnitude), call.Quantity(distance, Plausible.Distance)) switch
        {
            (null, double m, double r) => [(m, r, null)],
            (string table, null, null) => ScenarioReader.Read(ScenarioReader.FromTable(call.Inputs.Open(PresetKind.Scenarios, table)), region)
                .Select(scenario => (scenario.Magnitude, scenario.Distance, scenario.TargetPgv)),
            _ => throw new InputException("generate", "give either both --magnitude and --distance, as in --magnitude 6 --distance 22km, or --scenarios."),
        };

    private sealed class Ensemble
    {
        private readonly double meanPga;
        private readonly double meanPgv;

        public Ensemble(RegionalModel region, double magnitude, double distance, double? target, long seed, int count, Action<long> progress)
        {
            (Magnitude, Distance, Target) = (magnitude, distance, target);
            Generator = new MotionGenerator(region, magnitude, distance);
            (double Pga, double Pgv) PeaksOf(int realization)
            {
                Accelerogram motion = Generator.Generate(seed, realization);
                progress(1);
                return (motion.Pga(), motion.Pgv());
            }

            (double Pga, double Pgv)[] peaks = [.. ParallelEnumerable.Range(1, count).AsOrdered().Select(PeaksOf)];
            (meanPga, meanPgv) = (peaks.Average(peak => peak.Pga), peaks.Average(peak => peak.Pgv));
        }

        public double Magnitude { get; }

        public double Distance { get; }

        public double? Target { get; }

        public MotionGenerator Generator { get; }

        public double MeanPgaInG => meanPga / Accelerogram.StandardGravity;

        public string Label => $"M {Format.Number(Magnitude)} at {Format.Number(Distance / 1000, 4)} km";

        public JsonObject ToJson() => new()
        {
            ["magnitude"] = Magnitude,
            ["distance"] = Distance,
            ["duration"] = Generator.Duration,
            ["mean_pga"] = meanPga,
            ["mean_pgv"] = meanPgv,
            ["target_pgv"] = Target,
        };

        public string[] ToCells() =>
        [
            Format.Number(Magnitude), Format.Number(Distance / 1000, 4), Format.Number(Generator.Duration), Format.Number(MeanPgaInG),
            Format.Number(1000 * meanPgv),
            .. Target is double level ? [Format.Number(1000 * level), Format.Fixed(meanPgv / level, 2)] : (string[])[],
        ];
    }
}
