using SdofSuite.Workflows;
using SdofSuite.Workflows.Tools;

namespace SdofSuite.Cli.Commands;

/// <summary>The commands that work on every channel of some records.</summary>
internal static class RecordCommands
{
    public static IEnumerable<SdofCommand> All =>
    [
        new(
            "record", "Intensity measures and the elastic spectrum of each channel of a record, or of a folder of records.",
            "record motions/samples/sea-m6-r22km.csv --periods 0.2,1", "Write measures.csv and figures there.",
            Record),
        new(
            "spectrum", "Elastic, constant-ductility, constant-strength, RotD or Fourier spectra of records. Elastic by default.",
            "spectrum motions/samples/sea-m6-r22km.csv --ductility 2,4 --periods 0.2:2:6", "Write spectrum.csv and figures there.",
            Spectrum),
        new(
            "convert", "Write records as CSV, as AT2 or as the single column that OpenSees reads, processed on request.",
            "convert motions/samples/sea-m6-r22km.csv --highpass 0.1Hz --scale-to pga=0.3g --to at2 --out results/converted",
            "Write a file for each channel, and records.json, there. Without it, one channel is printed.",
            Convert),
    ];

    private static Call Record(Flags flags, CommonFlags common)
    {
        var job = new MeasureJob(RecordFlags.Batch(flags))
        {
            Periods = Periods(flags, MeasureJob.UsualPeriods),
            Damping = Damping(flags),
            Substeps = Substeps(flags),
            AvgBand = flags.Text("--avg-band", "low,high", "The multiples of each period between which Sa is averaged; 0.2,3 by default."),
            AvgPeriods = flags.Text("--avg-periods", "list", "The periods over which Sa is averaged, in place of a band."),
        };
        return InCsvIf(Csv(flags), common.Run(job));
    }

    private static Call Spectrum(Flags flags, CommonFlags common)
    {
        var job = new SpectrumJob(RecordFlags.Batch(flags))
        {
            Periods = Periods(flags, SpectrumJob.UsualPeriods),
            Damping = Damping(flags),
            Substeps = Substeps(flags),
        };
        bool csv = Csv(flags);
        job = job with
        {
            Ductility = flags.Text("--ductility", "list", "The greatest strength that gives each of these ductilities."),
            StrengthRatio = flags.Text("--strength-ratio", "list", "The response at each of these ratios of elastic force to yield force."),
            Yield = flags.Text("--yield", "list", "The response at each of these yield forces over mass, as in 0.1g,0.2g."),
            Model = flags.SourceFlag("--model", "file", "Its rule, backbone shape and damping are used; elastic-perfectly-plastic by default."),
            Fourier = flags.Switch("--fourier", "Fourier amplitude, unsmoothed."),
            Pair = flags.SourceFlag("--pair", "file", "The other horizontal component of the record, for --rotd."),
            Rotd = flags.Text("--rotd", "percentile", "Over all directions of two horizontal components: 50 for RotD50, 100 for RotD100, or a list."),
        };
        return InCsvIf(csv, common.Run(job));
    }

    private static Call Convert(Flags flags, CommonFlags common)
    {
        var job = new ConvertJob(RecordFlags.Batch(flags))
        {
            To = flags.Text("--to", "format", "csv (the default), at2 or column."),
            ToUnits = flags.Text("--to-units", "unit", "Of a CSV file or a column; m/s2 by default. AT2 is in g."),
        };
        string? Unused(string flag, string? value) => value is null || common.Folder is not null
            ? null
            : $"{flag} is not used: --json prints only a summary, and the samples are written only with --out.";
        return common.Run(job) with { WarningsWithJson = [Unused("--to", job.To), Unused("--to-units", job.ToUnits)] };
    }

    public static Call InCsvIf(bool csv, Call call) =>
        csv ? call with { Form = PrintForm.Csv, WarningsWithJson = ["--csv is not used: --json is printed instead."] } : call;

    private static string? Periods(Flags flags, Amount usual) =>
        flags.Text("--periods", "list", $"As in 0.2,1 or, for 50 that are evenly spaced in the logarithm, 0.05:4:50. By default {usual}.");

    private static string? Damping(Flags flags) => flags.Text("--damping", "fraction", "Of the spectrum; 0.05 by default.");

    private static string? Substeps(Flags flags) => flags.Text("--substeps", "n", "Points in each time step at which peaks are read.");

    public static bool Csv(Flags flags) => flags.Switch("--csv", "Print CSV, in SI units.");
}
