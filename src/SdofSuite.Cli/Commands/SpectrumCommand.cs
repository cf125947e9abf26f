using System.CommandLine;
using System.Text.Json.Nodes;
using SdofSuite.Dynamics;
using SdofSuite.Hysteresis;
using SdofSuite.IO;
using SdofSuite.IO.Models;
using SdofSuite.IO.Results;
using SdofSuite.IO.Tables;
using SdofSuite.IO.Text;
using SdofSuite.IO.Units;
using SdofSuite.Reports;
using SdofSuite.Signals;

namespace SdofSuite.Cli.Commands;

internal sealed class SpectrumCommand : ProcessingCommand
{
    private readonly SpectrumFlags flags;
    private readonly Option<string> ductility;
    private readonly Option<string> strengthRatio;
    private readonly Option<string> yield;
    private readonly Option<string> model;
    private readonly Option<bool> fourier;

    public SpectrumCommand() : base(
        "spectrum", "Elastic, constant-ductility, constant-strength or Fourier spectra of records. Elastic by default.",
        "spectrum motions/samples/sea-m6-r22km.csv --ductility 2,4 --periods 0.2:2:6", "Write spectrum.csv and figures there.")
    {
        flags = new SpectrumFlags(this, "0.05:5:61");
        ductility = Flag("--ductility", "list", "The greatest strength that gives each of these ductilities.");
        strengthRatio = Flag("--strength-ratio", "list", "The response at each of these ratios of elastic force to yield force.");
        yield = Flag("--yield", "list", "The response at each of these yield forces over mass, as in 0.1g,0.2g.");
        model = Flag("--model", "file", "Its rule, backbone shape and damping are used; elastic-perfectly-plastic by default.");
        fourier = Added(new Option<bool>("--fourier") { Description = "Fourier amplitude, unsmoothed." });
    }

    protected override Answer Execute(Invocation call)
    {
        SpectrumKind kind = ChooseKind(call);
        IReadOnlyList<string> steps = Steps(call);
        flags.WarnIfCsvIsIdle(call, PrintsJson(call));
        List<SpectrumCurves> channels = [];
        ForEachChannel(call, channel => call.WithProgress($"Points of {channel.Label}", kind.Points, advance =>
        {
            object?[][] rows = InputException.At(channel.File, () => kind.Rows(channel.Motion, advance));
            channels.Add(new SpectrumCurves(channel.ToJson(), channel.Label, rows));
        }));
        if (kind.Warning(channels) is string warning)
        {
            call.Warn(warning);
        }

        void WriteCsv(TextWriter destination) => CsvOutput.Write(
            destination,
            $"file,channel,{string.Join(',', kind.Fields.Select(field => field.CsvHeading))},processing",
            channels.SelectMany(channel => channel.Rows.Select((row, i) =>
                (object?[])[(string?)channel.Source["file"], (int)channel.Source["channel"]!, .. row, i == 0 ? string.Join("; ", steps) : null])));

        WriteIfAsked(call, output =>
        {
            output.Write("spectrum.csv", WriteCsv);
            Save(output, kind.Figures(channels));
        });

        return new Answer(
            () => new JsonObject
            {
                ["kind"] = kind.Name,
                ["method"] = kind.Method,
                ["damping"] = kind.Damping,
                ["channels"] = JsonOutput.List(channels, channel => channel.ToJson(kind.Fields)),
                ["processing"] = ToJson(steps),
            },
            terminal =>
            {
                if (flags.Csv(call))
                {
                    WriteCsv(terminal.Output);
                    return;
                }

                foreach (SpectrumCurves channel in channels)
                {
                    terminal.Line(channel.Label);
                    terminal.Table(channel.ToTable(kind.Fields));
                    terminal.Line();
                }

                terminal.Line($"{(kind.Damping is double damping ? $"Damping {Format.Number(100 * damping)}%" : "Fourier amplitude")}; {kind.Method}.");
                PrintSteps(terminal, steps);
            });
    }

    private SpectrumKind ChooseKind(Invocation call)
    {
        Option<string>[] inelastic = Array.FindAll([ductility, strengthRatio, yield], flag => call.Value(flag) is not null);
        if (inelastic.Length + (call.Value(fourier) ? 1 : 0) > 1)
        {
            throw new InputException(Name, "give only one of --ductility, --strength-ratio, --yield and --fourier.");
        }

        if (inelastic is [Option<string> chosen])
        {
            return Inelastic(call, chosen);
        }

        if (call.Value(model) is not null)
        {
            throw new InputException(model.Name, "a model is for an inelastic spectrum. Add --ductility, --strength-ratio or --yield.");
        }

        if (call.Value(fourier))
        {
            WarnIfGiven(call, "a Fourier spectrum has no oscillators", flags.OfOscillators);
            return new FourierKind();
        }

        return new ElasticKind(flags.Periods(call), flags.Damping(call) ?? 0.05, flags.Substeps(call) ?? 1, timeStep => flags.ShortPeriods(call, timeStep));
    }

    private InelasticKind Inelastic(Invocation call, Option<string> chosen)
    {
        ModelFile? file = call.Value(model) is string path ? new ModelFile(call.Inputs, path) : null;
        if (file is { Rule.Envelope: null })
        {
            throw file.Root.Error("this rule never yields. Use a model that does.");
        }

        Oscillator shape = file is { HasOscillator: true }
            ? file.Oscillator
            : new Oscillator { Mass = 1, Rule = file?.Rule ?? new BilinearRule(new Backbone((1, 1))) };
        shape = shape with { Damping = flags.Damping(call) ?? shape.Damping };
        IReadOnlyList<double> periods = flags.Periods(call);
        if (periods.Contains(0))
        {
            throw new InputException("--periods", "an inelastic spectrum has no value at a period of 0. Remove it.");
        }

        var options = new NewmarkOptions { Substeps = flags.Substeps(call) };
        (InelasticTarget target, Quantity range) = chosen == ductility ? (InelasticTarget.Ductility, Quantity.Number(1, 100))
            : chosen == strengthRatio ? (InelasticTarget.StrengthRatio, Quantity.Number(0.1, 100))
            : (InelasticTarget.YieldAcceleration, new Quantity(Dimension.Acceleration, 1e-3, 20 * Accelerogram.StandardGravity));
        double[] levels = InputException.At(chosen.Name, () => SpectrumFlags.ParseList(call.Value(chosen)!, range.Parse));
        foreach (string level in chosen == yield ? Names.Items(call.Value(yield)!) : [])
        {
            call.WarnIfBare(yield, level, Dimension.Acceleration.SiSymbol, ("g", Accelerogram.StandardGravity));
        }

        return new InelasticKind(periods, shape, options, target, levels);
    }
}
