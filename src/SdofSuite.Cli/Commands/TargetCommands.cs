using System.CommandLine;
using SdofSuite.Workflows;
using SdofSuite.Workflows.Tools;

namespace SdofSuite.Cli.Commands;

/// <summary>The commands that work with a target spectrum.</summary>
internal static class TargetCommands
{
    public static IEnumerable<SdofCommand> All =>
    [
        new(
            "target", "The elastic spectrum of a design code, or one from a table such as OpenQuake's.",
            "target ec8 --ground D --pga 0.2g --periods 0,0.2,1", "Write target.csv and a figure there.",
            Target),
        new(
            "select", "Choose and scale motions to match a target spectrum, from your records or from a simulated pool.",
            "select ec8 --ground B --pga 0.2g --period 0.5s --count 7 --out results/suite", "Write records.csv for a study, and tables and figures, there.",
            Select),
    ];

    private static Call Target(Flags flags, CommonFlags common) => RecordCommands.InCsvIf(RecordCommands.Csv(flags), common.Run(new TargetJob(Spectrum(flags))
    {
        Periods = flags.Text("--periods", "list", "As in 0,0.2,1 or, for 50 that are evenly spaced in the logarithm, 0.05:4:50."),
    }));

    private static Call Select(Flags flags, CommonFlags common) => common.Run(new SelectJob(Spectrum(flags))
    {
        Records = flags.AsSources(
            flags.Arguments("records", "Files, folders, patterns or a table of records. With none, a pool is simulated.", ArgumentArity.ZeroOrMore)),
        Count = flags.Text("--count", "n", "Motions to choose; 11 by default."),
        Period = flags.Text("--period", "time", "The structure's. The range is then the code's: 0.2 to 2 times it, or 0.4 to 1.3 for nzs1170."),
        Range = flags.Text("--range", "from,to", "The periods to match, in place of --period; 0.1,2 by default."),
        Anchor = flags.Text("--anchor", "time", "Scale every motion to the target exactly at this period, as for a conditional spectrum; 0 for the PGA."),
        MaxScale = flags.Text("--max-scale", "factor", "The largest on a motion; 4 by default, or 3 for nzs1170."),
        MinScale = flags.Text("--min-scale", "factor", "The smallest; 1 over the largest by default."),
        PerEvent = flags.Text("--per-event", "n", "The most motions from one earthquake."),
        Details = flags.SourceFlag("--details", "file", "A table that gives a folder's records their event, units or dt, by file name."),
        Reading = RecordFlags.Reading(flags),
        SkipUnreadable = flags.Switch("--skip-unreadable", "Leave out the files that have a fault, with a warning."),
        Model = flags.SourceFlag("--model", "name|file", "Regional model of a simulated pool: wna (the default), sea, victoria, cena or a TOML file."),
        Scenarios = flags.SourceFlag("--scenarios", "name|file", "A table of its earthquakes; by default ten, of magnitudes 5.5 to 7.5."),
        Realizations = flags.Text("--realizations", "n", "Its motions for each earthquake; 200 by default."),
        Seed = flags.Text("--seed", "n", "Of its motions; 1 by default."),
    });

    private static TargetInput Spectrum(Flags flags) => new(
        flags.SourceArgument("target", "ec8, asce7, as1170, nzs1170, or a table of periods and accelerations."))
    {
        Ground = flags.Text("--ground", "A-E", "The code's type of ground or class of site. Not for asce7.", "--site-class"),
        Pga = flags.Text("--pga", "acceleration", "On rock, as in 0.2g: ag of ec8, or Z times g of as1170 and nzs1170."),
        Type = flags.Text("--type", "1|2", "Of the spectrum of ec8; 1 by default."),
        Damping = flags.Text("--damping", "fraction", "Of the spectrum of ec8; 0.05 by default."),
        Sds = flags.Text("--sds", "acceleration", "Of asce7: the ordinate at short periods, as in 1.0g."),
        Sd1 = flags.Text("--sd1", "acceleration", "Of asce7: the ordinate at 1 s."),
        Tl = flags.Text("--tl", "time", "Of asce7: the long-period transition. It matters only beyond 4 s."),
        Z = flags.Text("--z", "number", "The hazard factor of as1170 and nzs1170, in place of --pga."),
        FaultDistance = flags.Text("--fault-distance", "length", "Of nzs1170: to a major fault, where the near-fault factor applies."),
        Factor = flags.Text("--factor", "number", "On the whole spectrum: an importance factor, kp, R, or 1.5 for the MCE of asce7."),
        Unit = flags.Text("--unit", "unit", "Of the target's table, if it does not state it: g, m/s2, ..."),
        Site = flags.Text("--site", "n", "The row of a table that has several sites."),
        Poe = flags.Text("--poe", "probability", "Chooses one of a table's spectra by its probability of exceedance."),
        Column = flags.Text("--column", "name", "Chooses one of a table's spectra by its heading."),
    };
}
