using System.CommandLine;
using SdofSuite.Calibration;
using SdofSuite.Calibration.Search;
using SdofSuite.IO;
using SdofSuite.IO.CyclicTests;
using SdofSuite.IO.Results;
using SdofSuite.IO.Text;
using SdofSuite.IO.Units;
using SdofSuite.Reports;
using SdofSuite.Reports.CyclicTests;

namespace SdofSuite.Cli.Commands;

internal sealed class CalibrateCommand : TestReadingCommand
{
    private readonly Argument<string[]> tests =
        new("test") { Description = "Test file (table or JSON). Several are fitted by one model.", Arity = ArgumentArity.OneOrMore };
    private readonly Option<bool> describe;
    private readonly Option<string> rule;
    private readonly Option<string[]> fix;
    private readonly Option<string[]> bound;
    private readonly Option<bool> symmetric;
    private readonly Option<bool> forOpenSees;
    private readonly Option<string> energyWeight;
    private readonly Option<string> mass;
    private readonly Option<string> effort;
    private readonly Option<string> seed;
    private readonly Option<string> threads;

    public CalibrateCommand() : base(
        "calibrate", "Describe a quasi-static cyclic test, and fit a hysteresis model to it with no starting values.",
        "calibrate calibration/synthetic/wall-2.csv --area 10m2 --rule origin-centered", "Write model.toml, report.html, tables and figures there.")
    {
        Add(tests);
        describe = Added(new Option<bool>("--describe") { Description = "Only describe the test: envelopes, cycles and criteria." });
        rule = Flag("--rule", "name", "A rule, a list (takeda,flag), springs (rocking+bilinear) or 'parallel'. By default all are ranked.");
        fix = Added(
            new Option<string[]>("--fix") { HelpName = "name=value", Description = "As in alpha=0.5, or 2.yield_force=10kN for spring 2. May be repeated." });
        bound = Added(new Option<string[]>("--bound") { HelpName = "name=low:high", Description = "As in yield_displacement=1mm:3mm. May be repeated." });
        symmetric = Added(new Option<bool>("--symmetric") { Description = "One backbone for both sides." });
        forOpenSees = Added(new Option<bool>("--for-opensees") { Description = "Try only models that export can write as an exact OpenSees material." });
        energyWeight = Flag("--energy-weight", "w", "Of the energy error beside the force error; 0.2 by default.");
        mass = Flag("--mass", "mass", "Adds an [oscillator] table, so that the model can go straight into analyze.");
        effort = Flag("--effort", "factor", "Multiplies the number of starts; 1 by default.");
        seed = Flag("--seed", "n", "Of the search; 1 by default.");
        threads = Flag("--threads", "n", "Every core by default. Results do not depend on it.");
    }

    protected override Answer Execute(Invocation call)
    {
        CalibrationOptions options = ReadOptions(call);
        double? kilograms = call.Quantity(mass, new Quantity(Dimension.Mass, 1e-3, 1e10));
        TestFile[] files = [.. OpenTests(call, call.Value(tests)).Select(channels => new TestFile(channels))];
        TestSummary[] summaries = [.. files.Select(file => new TestSummary(file.Name, file.Description, file.Height, file.Columns))];
        call.Terminal.HandlesInterruption = true;
        using OutputFolder? output = WritesFiles(call) ? OpenOutput(call, "", "model.toml", "report.html", "cycles.csv", "envelopes.csv", "loops.csv") : null;
        if (call.Value(describe))
        {
            string? written = Write(call, output, files, new CalibrationReport(output is null ? [] : summaries, null), null);
            return new Answer(() => CalibrationFields.Of(files), terminal => Print(terminal, summaries, eachCycle: true), written);
        }

        CalibrationResult result =
            Calibrator.Calibrate([.. files.Select(file => file.Description)], options, step => call.Terminal.Message($"Fitting {step}"), call.Cancellation);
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
        call.Cancellation.ThrowIfCancellationRequested();
        output.Commit();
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

    private CalibrationOptions ReadOptions(Invocation call)
    {
        IEnumerable<Constraint> Each(Option<string[]> option, Func<string, Constraint> read) =>
            (call.Value(option) ?? []).Select(text => InputException.At(option.Name, () => read(text)));
        Constraint[] constraints = [.. Each(fix, ConstraintReader.Fixed), .. Each(bound, ConstraintReader.Bounded)];
        if (constraints.GroupBy(constraint => (constraint.Spring, constraint.Key)).FirstOrDefault(group => group.Count() > 1) is { } twice)
        {
            throw new InputException($"{fix.Name} and {bound.Name}", $"'{Names.Of(twice.Key.Key)}' is given more than once. Keep one.");
        }

        var defaults = new CalibrationOptions();
        return new CalibrationOptions
        {
            Rules = call.Value(rule) is string names ? InputException.At(rule.Name, () => ConstraintReader.Rules(names)) : [],
            Constraints = constraints,
            Symmetric = call.Value(symmetric),
            ForOpenSees = call.Value(forOpenSees),
            EnergyWeight = call.Quantity(energyWeight, Quantity.Number(0, 10)) ?? defaults.EnergyWeight,
            Effort = call.Quantity(effort, Quantity.Number(0.01, 100)) ?? defaults.Effort,
            Seed = call.Whole(seed, 0, long.MaxValue) ?? defaults.Seed,
            Threads = call.Count(threads, 4096) ?? defaults.Threads,
        };
    }
}
