using SdofSuite.Workflows;

namespace SdofSuite.Cli.Commands;

/// <summary>The commands that start from fragility curves.</summary>
internal static class CurveCommands
{
    private const string SourceHelp =
        "A study's result folder, a fragility.csv, a table of medians and betas, a damage matrix, NRML, pelicun's CSV, or a catalogue name.";

    public static IEnumerable<SdofCommand> All =>
    [
        new(
            "loss",
            "Damage probability matrices and mean cost ratios; with a hazard curve, annual rates and the expected annual loss. Several sources are compared.",
            "loss examples/curves.csv --hazard examples/hazard-pga.csv", "Write tables, figures and report.html there.",
            Loss),
        new(
            "export",
            "Write fragility curves for OpenQuake or pelicun or as a plain table, their vulnerability functions, or a model as an OpenSees material. "
                + "Prints the file unless --out is given.",
            "export examples/curves.csv --format nrml", "Write the file there, under a name such as fragility.xml or vulnerability.csv.",
            Export),
    ];

    private static Call Loss(Flags flags, CommonFlags common) => common.Run(new LossJob(flags.Sources("sources", SourceHelp))
    {
        Curves = Selection(flags),
        At = flags.Text(
            "--at", "intensities", "Of the matrix's rows, each with its unit, as in 0.1g,0.2g; 0.05g:2g:30 gives 30, evenly spaced in the logarithm."),
        CostRatios = flags.Text(
            "--cost-ratios", "list", "Repair over replacement cost for each state: 2%,10%,100%, or minor=2%,..., or bakhshi2008 for five states."),
        ReplacementCost = flags.Text("--replacement-cost", "amount", "Turns ratios into losses, in any currency."),
        Components = flags.SourceFlag(
            "--components", "source", "Curves on drift (a catalogue name or a table with costs), to combine with the drifts of a study's folder."),
        Hazard = Hazard(flags),
    }).WithDetailsIfAsked(flags, "Also print each set's curves, rates and damage matrix.");

    private static Call Export(Flags flags, CommonFlags common)
    {
        Source[] sources = flags.Sources("sources", $"{SourceHelp} For OpenSees, a model file.");
        CurveSelection selection = Selection(flags);
        string? format = flags.Text(
            "--format", "name", "nrml, pelicun or table for curves; vulnerability or nrml-vulnerability for loss ratios; opensees or openseespy for a model.");
        return common.Run(new ExportJob(format, sources)
        {
            Curves = selection,
            SkipIncomplete = flags.Switch("--skip-incomplete", "Leaves out, and lists, the sets in which a limit state has no curve."),
            Discrete = flags.Switch("--discrete", "Writes NRML as fine tables, which OpenQuake integrates rightly at any setting."),
            CostRatios = flags.Text("--cost-ratios", "list", "For vulnerability: each state's loss ratio, as in 5%,20%,100% or minor=5%,..."),
            CostCovs = flags.Text("--cost-covs", "list", "For vulnerability: the coefficient of variation of those ratios, for all or for each; 0 by default."),
            At = flags.Text("--at", "intensities", "For vulnerability: its levels, as in 0.05g:3g:50. By default they cover the rise of the loss closely."),
            LossCategory = flags.Text("--loss-category", "name", "For nrml-vulnerability: structural (the default), nonstructural, contents, ..."),
        });
    }

    private static CurveSelection Selection(Flags flags) => new()
    {
        Name = flags.Text("--name", "names", "Picks curves by their ID or group. Separate several by commas; * stands for any text."),
        Wall = flags.Text("--wall", "names", "Picks walls or buildings of a study or a matrix, likewise."),
        Site = flags.Text("--site", "names", "Picks their sites."),
        Level = flags.Text("--level", "numbers", "Picks a study's levels: 0 is the ground, and 'all' the pool of every level."),
        Case = flags.Text("--case", "names", "Picks cases of a sweep."),
        LimitStates = flags.Text("--limit-states", "names", "Keeps only these, mildest first."),
        Weighting = flags.Text("--weighting", "name", "Takes a study's curves with another weighting, such as equal."),
        Method = flags.Text("--method", "name", "Takes a study's curves from another method, such as common_beta."),
        KeepPoor = flags.Switch("--keep-poor", "Uses poorly determined curves, which otherwise count as missing."),
        Intensity = flags.Text("--intensity", "measure", "Of curves that do not state it: PGA, PGV, \"Sa(0.3)\", CAV, drift, ..."),
        Unit = flags.Text("--unit", "unit", "Of curves that do not state it: g, m/s2, cm/s, %, ..."),
        NoDamageBelow = flags.Text("--no-damage-below", "intensity", "Sets every probability to zero below this, as in 0.05g."),
        Probabilities = flags.Text("--probabilities", "state|exceedance", "What a damage matrix holds, if neither its headings nor its numbers show it."),
    };

    private static HazardInput Hazard(Flags flags)
    {
        Source? file = flags.SourceFlag(
            "--hazard", "file", "OpenQuake's CSV or XML, the USGS's CSV, or a table with annual_rate, return_period, annual_probability or poe.");
        return new HazardInput(file)
        {
            Points = flags.Text("--hazard-points", "list", "In place of a file: return periods with their intensities, as in 475:0.25g,2475:0.5g."),
            Slope = flags.Text("--hazard-slope", "k", "Of the hazard's tails, in rate = k0 im^-k; that of each end by default. One point needs it."),
            TargetRate = flags.Text("--target-rate", "rate", "The annual rate that is acceptable: 2e-4, or minor=0.01,collapse=2e-4."),
            Site = flags.Text("--hazard-site", "n", "Which of several sites in the hazard file, by number from 1 or by name."),
            Intensity = flags.Text("--hazard-intensity", "measure", "Of a hazard file that does not state it."),
            Unit = flags.Text("--hazard-unit", "unit", "Of a hazard table that does not state it."),
            Levels = flags.Text("--hazard-levels", "list", "Of an old OpenQuake file that has only probabilities: a list, or first:last:step."),
            IntensityColumn = flags.Text("--hazard-im-column", "name", "The hazard table's column of intensities, by heading or by number from 1."),
            RateColumn = flags.Text("--hazard-rate-column", "name", "Its column of annual rates of exceedance, likewise."),
            ReturnPeriodColumn = flags.Text("--hazard-return-period-column", "name", "Its column of return periods, likewise."),
            PoeColumn = flags.Text("--hazard-poe-column", "name", "Its column of probabilities of exceedance, likewise."),
            InvestigationTime = flags.Text("--investigation-time", "years", "In which the hazard's probabilities apply, if the file does not state it."),
            Years = flags.Text("--years", "years", "The span for which probabilities of damage are given; 50 by default."),
            Integration = flags.Text("--integration", "log-log|openquake", "Over the hazard curve. openquake repeats that engine's coarser sum."),
        };
    }
}
