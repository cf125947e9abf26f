using SdofSuite.Workflows;
using SdofSuite.Workflows.Tools;

namespace SdofSuite.Cli.Commands;

/// <summary>The commands that work on cyclic tests.</summary>
internal static class CyclicTestCommands
{
    private const string IdleMass = "--mass has no effect, because it goes only into the model file, which is not written with --json alone. Add --out.";

    public static IEnumerable<SdofCommand> All =>
    [
        new(
            "calibrate", "Describe a quasi-static cyclic test, and fit a hysteresis model to it with no starting values.",
            "calibrate calibration/synthetic/wall-2.csv --area 10m2 --rule origin-centered", "Write the models, report.html, tables and figures there.",
            Calibrate),
        new(
            "cycle", "Drive a hysteresis rule along a displacement path, a test or a standard protocol. Prints CSV in m and N.",
            "cycle examples/takeda.toml examples/path.csv", "Write loop.csv and a figure there.",
            Cycle),
    ];

    private static Call Calibrate(Flags flags, CommonFlags common)
    {
        var job = new CalibrateJob(flags.Sources("test", "Test file (table or JSON). Several are fitted by one model."))
        {
            Reading = Reading(flags),
            Describe = flags.Switch("--describe", "Only describe the test: envelopes, cycles and criteria."),
            Rule = flags.Text("--rule", "name", "A rule, a list (takeda,flag), springs (rocking+bilinear) or 'parallel'. By default all are ranked."),
            ChooseBy = flags.Text(
                "--choose-by", "prediction|fit", "The simplest model that predicts about as well as any (the default), or the closest fit to the loops."),
            Fix = flags.Repeated("--fix", "name=value", "As in alpha=0.5, or 2.yield_force=10kN for spring 2. May be repeated."),
            Bound = flags.Repeated("--bound", "name=low:high", "As in yield_displacement=1mm:3mm. May be repeated."),
            Symmetric = flags.Switch("--symmetric", "One backbone for both sides."),
            LossBy = flags.Text(
                "--loss-by", "amplitude|cycles", "What strength loss follows: the largest displacement so far (the default), or the count of cycles."),
            ForOpenSees = flags.Switch("--for-opensees", "Try only models that export can write as an exact OpenSees material."),
            EnergyWeight = flags.Text("--energy-weight", "w", "Of the energy error beside the force error; 0.2 by default."),
            Effort = flags.Text("--effort", "factor", "Multiplies the number of starts; 1 by default."),
            Seed = flags.Text("--seed", "n", "Of the ensemble, or of the search with --choose-by fit; 1 by default."),
            Threads = flags.Text("--threads", "n", "Every core by default. Results do not depend on it."),
            Mass = flags.Text("--mass", "mass", "Adds an [oscillator] table, so that the model can go straight into analyze."),
        };
        bool massIsOnlyPrinted = job is { Mass: not null, Describe: false } && common.Folder is null;
        return common.Run(job) with { WarningsWithJson = massIsOnlyPrinted ? [IdleMass] : [] };
    }

    private static Call Cycle(Flags flags, CommonFlags common)
    {
        Source model = flags.SourceArgument("model", "Model file (TOML).");
        string? path = flags.OptionalArgument("path", "Table with a column 'displacement', in m unless it states a unit, or a laboratory file.");
        return common.Run(new CycleJob(model, flags.AsSource(path))
        {
            Reading = Reading(flags),
            Protocol = flags.Text("--protocol", "name", "Instead of a path: fema461, iso16670 or curee, up to --amplitude."),
            Amplitude = flags.Text("--amplitude", "lengths", "The largest of a protocol; or, without one, each of your own steps, as in 2mm,5mm,10mm."),
            Cycles = flags.Text("--cycles", "n", "At each of your own steps; 2 by default."),
            Points = flags.Text("--points", "n", "Per quarter of a generated cycle; 20 by default."),
            Noise = flags.Text("--noise", "share", "Add normal noise of this share of the largest force, as in 2%, to make a synthetic test."),
            Seed = flags.Text("--seed", "n", "Of the noise; 1 by default."),
        });
    }

    private static TestReading Reading(Flags flags) => new()
    {
        DisplacementColumn = flags.Text("--displacement-column", "name", "Its heading or number, if it is not found."),
        ForceColumn = flags.Text("--force-column", "name", "Its heading or number, if it is not found."),
        ForceFiles = flags.AsSources(
            flags.Repeated("--force-file", "file", "Where the forces are, if the test's file has only displacements. Give it once for each test.")),
        DisplacementUnit = flags.Text("--displacement-unit", "unit", "If the file states none, as in mm; %, ratio or rad for a drift or a rotation."),
        ForceUnit = flags.Text("--force-unit", "unit", "If the file states none, as in kN; kPa for a face pressure, or kNm for a moment."),
        Height = flags.Text("--height", "length", "Of the load. Turns a drift or a rotation into displacement, and a moment into force."),
        Area = flags.Text("--area", "area", "What a face pressure acts on, as in 10m2. Turns it into force."),
        FlipForce = flags.Switch("--flip-force", "Change the sign of the force."),
        Zero = flags.Switch("--zero", "Measure from the first reading. By default no offset is removed."),
        DisplacementOffset = flags.Text("--displacement-offset", "length", "Subtract this from every displacement."),
        ForceOffset = flags.Text("--force-offset", "force", "Subtract this from every force."),
    };
}
