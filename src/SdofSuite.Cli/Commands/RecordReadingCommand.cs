using System.CommandLine;
using SdofSuite.IO.Records;
using SdofSuite.IO.Units;
using SdofSuite.Reports;
using SdofSuite.Signals;

namespace SdofSuite.Cli.Commands;

/// <summary>A command that reads an acceleration record.</summary>
internal abstract class RecordReadingCommand : SdofCommand
{
    protected const string RecordHelp = "Acceleration record: AT2, SMC, CSMIP, COSMOS, ESM, ITACA, K-NET, GeoNet, BHRC, ASA, plain text or .xlsx.";

    private readonly Option<string> units;
    private readonly Option<string> timeStep;
    private readonly Option<string> channel;
    private readonly Option<string> scale;
    private readonly Option<string> layout;
    private readonly Option<string> skipLines;

    protected RecordReadingCommand(string name, string description, string example, string written) : base(name, description, example, written)
    {
        units = Flag("--units", "unit", "Of the record, if it does not state them: g, m/s2, cm/s2, ...");
        timeStep = Flag("--dt", "time", "Time step of a record that has no time column.");
        channel = Flag("--channel", "name", "Channel of the record, by name or by number from 1.");
        scale = Flag("--scale", "factor", "Multiplies the record.");
        layout = Flag(
            "--layout", "rows|columns", "Of plain text with several values on a line and no times: one channel along the rows, or one in each column.");
        skipLines = Flag("--skip-lines", "n", "Lines at the top of a plain record that are not samples.");
    }

    protected static string InG(double acceleration) => Format.Number(acceleration / Accelerogram.StandardGravity, 4);

    /// <summary>Warns of those of <paramref name="flags"/> that were given.</summary>
    protected static void WarnIfGiven(Invocation call, string reason, params Option<string>[] flags) => call.Inputs.Warnings.AddRange(
        flags.Where(flag => call.Value(flag) is not null).Select(flag => $"{flag.Name} is not used: {reason}."));

    protected Accelerogram ReadRecord(Invocation call, string path) => RecordFile.Read(call.Inputs, path, RecordOptionsOf(call));

    protected RecordOptions RecordOptionsOf(Invocation call) =>
        new(call.Value(units), call.Quantity(timeStep, Plausible.TimeStep), call.Value(channel), call.Quantity(scale, Quantity.Number(-1e6, 1e6)) ?? 1)
        {
            Layout = call.Choice<RecordLayout>(layout),
            SkipLines = (int?)call.Whole(skipLines, 0, RecordOptions.MostSkippedLines),
        };
}
