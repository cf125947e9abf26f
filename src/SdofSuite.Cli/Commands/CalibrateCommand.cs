using System.CommandLine;
using SdofSuite.Calibration;
using SdofSuite.Calibration.Search;
using SdofSuite.IO.CyclicTests;
using SdofSuite.IO.Results;
using SdofSuite.IO.Units;
using SdofSuite.Reports;
using SdofSuite.Reports.CyclicTests;

namespace SdofSuite.Cli.Commands;

internal sealed class CalibrateCommand : TestReadingCommand
{
    private readonly Argument<string[]> tests =
        new("test") { Description = "Test file (table or JSON). Several are fitted by one model.", Arity = ArgumentArity.OneOrMore };
    private readonly Option<bool> describe;
    private readonly Option<string> mass;
    private readonly CalibrationFlags search = new();

    public CalibrateCommand() : base(
        "calibrate", "Describe a quasi-static cyclic test, and fit a hysteresis model to it with no starting values.",
        "calibrate calibration/synthetic/wall-2.csv --area 10m2 --rule origin-centered", "Write model.toml, report.html, tables and figures there.")
    {
        Add(tests);
        describe = Added(new Option<bool>("--describe") { Description = "Only describe the test: envelopes, cycles and criteria." });
        Array.ForEach(search.All, Add);
        mass = Flag("--mass", "mass", "Adds an [oscillator] table, so that the model can go straight into analyze.");
    }

    protected override Answer Execute(Invocation call)
    {
        CalibrationOptions options = search.Read(call);
        double? kilograms = call.Quantity(mass, new Quantity(Dimension.Mass, 1e-3, 1e10));
        TestFile[] files = [.. OpenTests(call, call.Value(tests)).Select(channels => new TestFile(channels))];
        TestSummary[] summaries = [.. files.Select(file => new TestSummary(file.Name, file.Description, file.Height, file.Columns))];
        using OutputFolder? output = WritesFiles(call) ? OpenOutput(call, "", "model.toml", "report.html", "cycles.csv", "envelopes.csv", "loops.csv") : null;
        if (call.Value(describe))
        {
            IdleFlags.Warn(call, $"{describe.Name} fits no model", [.. search.All, mass]);
            string? written = Write(call, output, files, new CalibrationReport(output is null ? [] : summaries, null), null);
            return new Answer(() => CalibrationFields.Of(files), terminal => Print(terminal, summaries, eachCycle: true), written);
        }

        CalibrationResult result = Fit(call, [.. files.Select(file => file.Description)], options);
        if (output is null && PrintsJson(call))
        {
            IdleFlags.Warn(call, "it goes only into the model file, which is not written with --json alone. Add --out", mass);
        }

        var fit = new CalibrationSummary(result, summaries);
        call.Inputs.Warnings.AddRange(fit.Warnings.Concat(MassWarnings(kilograms, result, files)));
        string model = CalibratedModel.Text(result, files, options, kilograms, fit.BeyondTestedRange);
        output?.Write("model.toml", model);
        output?.Write("loops.csv", writer => CalibrationFields.WriteLoops(writer, files, result));
        string? closing = Write(call, output, files, new CalibrationReport(output is null ? [] : summaries, fit), model);
        return new Answer(
            () => CalibrationFields.Of(result, files, fit.BeyondTestedRange),
            terminal => Print(terminal, summaries, fit, output is null ? model : null),
            closing ?? "Nothing was written. Add --out DIR for model.toml and the report.");
    }

    private CalibrationResult Fit(Invocation call, TestDescription[] described, CalibrationOptions options)
    {
        const int Steps = 100;
        search.WarnOfIdle(call, described, options);
        CalibrationResult? result = null;
        call.WithProgress("Calibrating", Steps, advance =>
        {
            long reported = 0;
            void Reach(double share)
            {
                // The last step is the end, which the search cannot tell in advance.
                long step = Math.Clamp((long)(share * Steps), 1, Steps - 1);
                advance(step - reported);
                reported = step;
            }

            var progress = new SearchProgress(stage => call.Terminal.Message($"Fitting {stage}"), Reach);
            result = Calibrator.Calibrate(described, options, progress, call.Cancellation);
        });
        return result!;
    }

    private static IEnumerable<string> MassWarnings(double? kilograms, CalibrationResult result, TestFile[] files)
    {
        if (kilograms is not double given)
        {
            yield break;
        }

        double period = 2 * Math.PI * Math.Sqrt(given / result.Rule.InitialStiffness);
        if (period is < 0.02 or > 10)
        {
            yield return $"With a mass of {Format.Number(given)} kg the period is {Format.Number(period)} s. Check the unit of --mass, as in 20t.";
        }

        if (files.Any(file => file.IsPressure))
        {
            yield return "A face-loaded wall is not an oscillator with its whole mass at mid-height. "
                + "In a study, use the model in a [[wall]], which makes that reduction.";
        }
    }

    /// <summary>Returns the closing message; null without an output folder.</summary>
    private static string? Write(Invocation call, OutputFolder? output, TestFile[] files, CalibrationReport report, string? model)
    {
        if (output is null)
        {
            return null;
        }

        output.Write("cycles.csv", writer => CalibrationFields.WriteCycles(writer, files));
        output.Write("envelopes.csv", writer => CalibrationFields.WriteEnvelopes(writer, files));
        output.Write("report.html", report.Render(call.Inputs.Warnings, model));
        Save(output, report.Figures);
        Commit(call, output);
        return $"Wrote {output.Location}. Open {Path.Combine(output.Location, "report.html")}";
    }

    private static void Print(Terminal terminal, TestSummary[] summaries, bool eachCycle)
    {
        foreach (TestSummary summary in summaries)
        {
            terminal.Facts(summary.Facts);
            terminal.Line();
            foreach (TextTable table in (TextTable[])(eachCycle ? [summary.Envelopes, summary.Cycles] : [summary.Envelopes]))
            {
                terminal.Table(table);
                terminal.Line();
            }
        }
    }

    private static void Print(Terminal terminal, TestSummary[] summaries, CalibrationSummary fit, string? model)
    {
        Print(terminal, summaries, eachCycle: false);
        terminal.Table(fit.Ranking);
        terminal.Line();
        terminal.Facts(fit.Facts);
        foreach (string line in model?.TrimEnd().Split('\n').Prepend("") ?? [])
        {
            terminal.Line(line);
        }
    }
}
