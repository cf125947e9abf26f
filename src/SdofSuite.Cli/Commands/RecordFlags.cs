using SdofSuite.Workflows;

namespace SdofSuite.Cli.Commands;

/// <summary>The groups of flags by which commands read acceleration records.</summary>
internal static class RecordFlags
{
    public const string FileHelp = "Acceleration record: AT2, SMC, CSMIP, COSMOS, ESM, ITACA, K-NET, GeoNet, BHRC, ASA, plain text or .xlsx.";

    public static RecordReading Reading(Flags flags) => new()
    {
        Units = flags.Text("--units", "unit", "Of the record, if it does not state them: g, m/s2, cm/s2, ..."),
        Dt = flags.Text("--dt", "time", "Time step of a record that has no time column."),
        Channel = flags.Text("--channel", "name", "Channel of the record, by name or by number from 1."),
        Scale = flags.Text("--scale", "factor", "Multiplies the record."),
        Layout = flags.Text(
            "--layout", "rows|columns", "Of plain text with several values on a line and no times: one channel along the rows, or one in each column."),
        SkipLines = flags.Text("--skip-lines", "n", "Lines at the top of a plain record that are not samples."),
    };

    public static RecordBatch Batch(Flags flags) => new(flags.Sources("file", $"{FileHelp} Also a folder or a pattern."))
    {
        Reading = Reading(flags),
        SkipUnreadable = flags.Switch("--skip-unreadable", "Of several files, leave out those with a fault, with a warning for each."),
        Baseline = flags.Text("--baseline", "name", "Remove a fitted polynomial from the acceleration: mean, linear, quadratic or cubic."),
        Taper = flags.Text("--taper", "fraction", "Cosine taper over this share of each end, as in 5%."),
        Pad = flags.Text("--pad", "time", "Zeros added at each end; by default, what a zero-phase high-pass filter needs."),
        Highpass = flags.Text("--highpass", "frequency", "Corner of a Butterworth high-pass filter, as in 0.1Hz."),
        Lowpass = flags.Text("--lowpass", "frequency", "Corner of a Butterworth low-pass filter."),
        Order = flags.Text("--order", "n", "Of each filter, in one pass; 4 by default."),
        Phase = flags.Text("--phase", "name", "zero-phase (the default: forwards, then backwards) or causal."),
        Resample = flags.Text("--resample", "time", "New time step; what would alias is removed."),
        ScaleTo = flags.Text("--scale-to", "measure=value", "Scale each channel, as in pga=0.3g or \"sa(0.2s)=0.5g\"."),
    };
}
