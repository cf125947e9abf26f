using System.Text.Json.Nodes;
using SdofSuite.Filtering;
using SdofSuite.Intensity;
using SdofSuite.IO.Records;
using SdofSuite.IO.Results;
using SdofSuite.Reports;
using SdofSuite.Reports.Figures;
using SdofSuite.Signals;
using SdofSuite.Spectra;

namespace SdofSuite.Cli.Commands;

internal sealed class RecordCommand : ProcessingCommand
{
    private static readonly string[] MainMeasures = ["pga", "pgv", "pgd", "cav", "arias", "significant_duration"];

    private readonly SpectrumFlags spectrum;

    public RecordCommand() : base(
        "record", "Intensity measures and the elastic spectrum of each channel of a record, or of a folder of records.",
        "record motions/samples/sea-m6-r22km.csv --periods 0.2,1", "Write measures.csv and figures there.")
    {
        spectrum = new SpectrumFlags(this, "0.2,0.3,0.5,0.75,1,2,3");
    }

    protected override Answer Execute(Invocation call)
    {
        (IReadOnlyList<double> periods, double damping, int substeps) = (spectrum.Periods(call), spectrum.Damping(call) ?? 0.05, spectrum.Substeps(call) ?? 1);
        IReadOnlyList<string> steps = Steps(call);
        List<MeasuredChannel> channels = [];
        List<ProcessedChannel> first = [];
        List<(string, double[])> curves = [];
        HashSet<string> uncorrected = [];
        spectrum.WarnIfCsvIsIdle(call, PrintsJson(call));
        ForEachChannel(call, channel =>
        {
            call.WithProgress($"Measures of {channel.Label}", MeasuredChannel.Measures.Count + periods.Count, advance =>
                channels.Add(new MeasuredChannel(channel, periods, damping, substeps, advance)));
            first.AddRange(first.Count < RecordFigures.MostLabelled ? [channel] : []);
            uncorrected.UnionWith(channel.Channel.Uncorrected ? [channel.File] : []);
            if (WritesFiles(call))
            {
                curves.Add((channel.Label, channel.Motion.Subdivide(substeps).PseudoAccelerations(RecordFigures.Periods, damping)));
            }
        });

        if (uncorrected.Count > 0)
        {
            call.Warn($"{uncorrected.First()}{(uncorrected.Count > 1 ? $" and {uncorrected.Count - 1} more" : "")}: the provider has not filtered this record, "
                + "so its PGV, PGD and long periods may be mostly drift. Filter it, as with --taper 5% --highpass 0.1Hz.");
        }

        if (spectrum.ShortPeriods(call, channels.Max(channel => channel.TimeStep)) is string warning)
        {
            call.Warn(warning);
        }

        WriteIfAsked(call, output =>
        {
            output.Write("measures.csv", writer => MeasuredChannel.WriteCsv(writer, channels, steps));
            Save(output, (first.Count == channels.Count ? Details(first) : []).Prepend(RecordFigures.Spectra(curves, damping)));
        });

        return new Answer(
            () => new JsonObject
            {
                ["channels"] = JsonOutput.List(channels, channel => channel.ToJson()),
                ["damping"] = damping,
                ["spectrum_method"] = SpectrumFlags.Method(substeps),
                ["processing"] = ToJson(steps),
            },
            terminal =>
            {
                if (spectrum.Csv(call))
                {
                    MeasuredChannel.WriteCsv(terminal.Output, channels, steps);
                    return;
                }

                bool oneFile = first.Count == channels.Count && channels.TrueForAll(channel => channel.File == channels[0].File);
                terminal.Table(oneFile ? ByMeasure(channels, first) : ByChannel(channels));
                terminal.Line();
                terminal.Line(oneFile ? $"{first[0].File}: {first[0].Channel.Format}." : "--csv and --json give every measure, and the spectra.");
                terminal.Line($"Spectra: {Format.Number(100 * damping)}% damping; {SpectrumFlags.Method(substeps)}.");
                PrintSteps(terminal, steps);
            });
    }

    private static IEnumerable<Figure> Details(List<ProcessedChannel> channels) => channels
        .SelectMany((channel, i) => RecordFigures.Histories(channels.Count == 1 ? "" : $"-{i + 1}", channel.Label, channel.Motion))
        .Append(RecordFigures.Husid(channels.Select(channel => (channel.Label, channel.Motion))))
        .Append(RecordFigures.Fourier(channels.Select(channel => (channel.Label, FourierSpectrum.Of(channel.Motion)))));

    private static string Heading(IntensityMeasure measure) => measure.DisplayUnit.Name == "" ? measure.Label : $"{measure.Label} ({measure.DisplayUnit.Name})";

    private static string Shown(MeasuredChannel channel, IntensityMeasure measure) => Format.Number(channel.Values[measure.Key] / measure.DisplayUnit.Size, 4);

    private static TextTable ByMeasure(List<MeasuredChannel> channels, List<ProcessedChannel> sources)
    {
        string[] Line(string heading, Func<MeasuredChannel, string> cell) => [heading, .. channels.Select(cell)];
        IEnumerable<string[]> AtPeriods(string name, Func<MeasuredChannel, int, double> value) =>
            channels[0].Spectrum.Select((ordinate, i) => Line($"{name} at {Format.Number(ordinate.Period, 4)} s (g)", channel => InG(value(channel, i))));
        string[] factors = ["Scale factor", .. sources.Select(source => Format.Number(source.ScaleFactor, 4))];
        string[] places = ["Recorded", .. sources.Select(source => source.Channel.Sensor?.Whereabouts ?? "")];
        string Marked(string name, int i) =>
            sources[i].Channel.Vertical && !name.Equals("vertical", StringComparison.OrdinalIgnoreCase) ? $"{name} (vertical)" : name;
        return new TextTable(["Channel", .. channels.Select(channel => channel.Name).Select(Marked)],
        [
            Line("Samples", channel => Format.Count(channel.Count)),
            Line("Time step (s)", channel => Format.Number(channel.TimeStep, 6)),
            .. sources.Exists(source => source.Channel.InBorehole) ? [places] : Array.Empty<string[]>(),
            .. sources.Exists(source => source.ScaleFactor != 1) ? [factors] : Array.Empty<string[]>(),
            .. MeasuredChannel.Measures.Select(measure => Line(Heading(measure), channel => Shown(channel, measure))),
            .. AtPeriods("Sa", (channel, i) => channel.Spectrum[i].Psa),
            .. AtPeriods("Average Sa", (channel, i) => channel.AverageSa[i]),
        ]);
    }

    private static TextTable ByChannel(List<MeasuredChannel> channels)
    {
        IntensityMeasure[] measures = [.. MainMeasures.Select(key => IntensityMeasure.Of(key))];
        return new TextTable(["File", "Channel", "Samples", "Step (s)", .. measures.Select(Heading)], channels.Select(channel => (string[])
            [Path.GetFileName(channel.File), channel.Name, Format.Count(channel.Count), Format.Number(channel.TimeStep, 6),
                .. measures.Select(measure => Shown(channel, measure))]));
    }
}
