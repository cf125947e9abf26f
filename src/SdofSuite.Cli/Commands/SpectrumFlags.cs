using System.CommandLine;
using SdofSuite.IO;
using SdofSuite.IO.Text;
using SdofSuite.IO.Units;
using SdofSuite.Numerics;
using SdofSuite.Reports;
using SdofSuite.Spectra;

namespace SdofSuite.Cli.Commands;

/// <summary>The flags that `record` and `spectrum` share.</summary>
internal sealed class SpectrumFlags
{
    private const int MostValues = 2000;

    private readonly Option<string> periods;
    private readonly Option<string> damping = new("--damping") { HelpName = "fraction", Description = "Of the spectrum; 0.05 by default." };
    private readonly Option<string> substeps = new("--substeps") { HelpName = "n", Description = "Points in each time step at which peaks are read." };
    private readonly Option<bool> csv = new("--csv") { Description = "Print CSV, in SI units." };
    private readonly string usualPeriods;

    public SpectrumFlags(Command command, string usualPeriods)
    {
        this.usualPeriods = usualPeriods;
        periods = new("--periods")
        {
            HelpName = "list",
            Description = $"As in 0.2,1 or, for 50 that are evenly spaced in the logarithm, 0.05:4:50. By default {usualPeriods}.",
        };
        foreach (Option option in (Option[])[periods, damping, substeps, csv])
        {
            command.Add(option);
        }
    }

    /// <summary>The values of a list with commas, each with its unit if it has one.</summary>
    public static double[] ParseList(string text, Func<string, double> parse) =>
        Names.Items(text) is { Length: <= MostValues } items
        ? [.. items.Select(parse).Distinct()]
        : throw new ArgumentException($"there are more than {MostValues} values. Give fewer.");

    public static string Method(int substeps) =>
        $"exact for a motion that is linear between samples; peaks read {(substeps == 1 ? "at the samples" : $"at {substeps} points in each step")}";

    public IReadOnlyList<double> Periods(Invocation call) => InputException.At(periods.Name, () => ParsePeriods(call.Value(periods) ?? usualPeriods));

    public double? Damping(Invocation call) => call.Quantity(damping, Plausible.Damping);

    public int? Substeps(Invocation call) => call.Count(substeps, 1000);

    /// <summary>Those that only a response spectrum takes.</summary>
    public Option<string>[] OfOscillators => [periods, damping, substeps];

    public bool Csv(Invocation call) => call.Value(csv);

    public void WarnIfCsvIsIdle(Invocation call, bool printsJson)
    {
        if (printsJson && Csv(call))
        {
            call.Warn($"{csv.Name} is not used: --json is printed instead.");
        }
    }

    /// <summary>Null unless an elastic spectrum has periods with too few points in them, at a record's time step of <paramref name="timeStep"/>.</summary>
    public string? ShortPeriods(Invocation call, double timeStep)
    {
        double shortest = Periods(call).Where(period => period > 0).DefaultIfEmpty(double.PositiveInfinity).Min();
        double safe = SpectralOrdinate.FewestSamplesPerPeriod * timeStep / (Substeps(call) ?? 1);
        double needed = Math.Ceiling(SpectralOrdinate.FewestSamplesPerPeriod * timeStep / shortest - 1e-9);
        return needed <= (Substeps(call) ?? 1)
            ? null
            : $"Below {Format.Number(safe)} s there are fewer than {SpectralOrdinate.FewestSamplesPerPeriod} points in a period, "
                + $"so the spectrum may miss peaks by over 5%. Give --substeps {Format.Number(needed, 6)} to read them.";
    }

    private static double[] ParsePeriods(string text) => text.Split(':') switch
    {
        [string list] => ParseList(list, item => (Plausible.Period with { Lowest = 0 }).Parse(item) == 0 ? 0 : Plausible.Period.Parse(item)),
        [string first, string last, string count] when Quantity.Number(2, MostValues).Parse(count) is var number && double.IsInteger(number) =>
            [.. Interpolation.LogSpaced(Plausible.Period.Parse(first), Plausible.Period.Parse(last), (int)number)
                .Select(period => Numbers.Tidy(period, 5)).Distinct()],
        _ => throw new ArgumentException($"{Names.Quote(text)} is neither a list such as 0.2,1 nor a range with its count, such as 0.05:4:50."),
    };
}
