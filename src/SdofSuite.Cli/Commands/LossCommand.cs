using System.CommandLine;
using SdofSuite.IO;
using SdofSuite.IO.Curves;
using SdofSuite.IO.Exports;
using SdofSuite.IO.Hazard;
using SdofSuite.IO.Results;
using SdofSuite.IO.Text;
using SdofSuite.IO.Units;
using SdofSuite.Loss;
using SdofSuite.Reports;
using SdofSuite.Reports.Html;

namespace SdofSuite.Cli.Commands;

internal sealed class LossCommand : CurveReadingCommand
{
    private static readonly Quantity SpanOfYears = Quantity.Number(1e-3, 1e5);

    private readonly Option<string> at;
    private readonly Option<string> costRatios;
    private readonly Option<string> replacementCost;
    private readonly Option<string> components;
    private readonly Option<string> hazardFile;
    private readonly Option<string> hazardSite;
    private readonly Option<string> hazardIntensity;
    private readonly Option<string> hazardUnit;
    private readonly Option<string> hazardLevels;
    private readonly Option<string> hazardColumn;
    private readonly Dictionary<FrequencyKind, Option<string>> frequencyColumns;
    private readonly Option<string> investigationTime;
    private readonly Option<string> years;
    private readonly Option<string> integration;

    public LossCommand() : base(
        "loss",
        "Damage probability matrices and mean cost ratios; with a hazard curve, annual rates and the expected annual loss. Several sources are compared.",
        "loss examples/curves.csv --hazard examples/hazard-pga.csv", "Write tables, figures and report.html there.", SourceHelp)
    {
        at = Flag(
            "--at", "intensities", "Of the matrix's rows, each with its unit, as in 0.1g,0.2g; 0.05g:2g:30 gives 30, evenly spaced in the logarithm.");
        costRatios = Flag(
            CostRatios.Flag, "list", $"Repair over replacement cost for each state: 2%,10%,100%, or minor=2%,..., or {CostRatios.Preset} for five states.");
        replacementCost = Flag("--replacement-cost", "amount", "Turns ratios into losses, in any currency.");
        components =
            Flag("--components", "source", "Curves on drift (a catalogue name or a table with costs), to combine with the drifts of a study's folder.");
        hazardFile = Flag(
            "--hazard", "file", "OpenQuake's CSV or XML, the USGS's CSV, or a table with annual_rate, return_period, annual_probability or poe.");
        hazardSite = Flag("--hazard-site", "n", "Which of several sites in the hazard file, by number from 1 or by name.");
        hazardIntensity = Flag("--hazard-intensity", "measure", "Of a hazard file that does not state it.");
        hazardUnit = Flag("--hazard-unit", "unit", "Of a hazard table that does not state it.");
        hazardLevels = Flag("--hazard-levels", "list", "Of an old OpenQuake file that has only probabilities: a list, or first:last:step.");
        hazardColumn = Flag(HazardColumns.IntensityFlag, "name", "The hazard table's column of intensities, by heading or by number from 1.");
        frequencyColumns = new (FrequencyKind Kind, string Holds)[]
        {
            (FrequencyKind.Rate, "annual rates of exceedance"),
            (FrequencyKind.ReturnPeriod, "return periods"),
            (FrequencyKind.Poe, "probabilities of exceedance"),
        }.ToDictionary(column => column.Kind, column => Flag(HazardColumns.FlagOf(column.Kind), "name", $"Its column of {column.Holds}, likewise."));
        investigationTime = Flag("--investigation-time", "years", "In which the hazard's probabilities apply, if the file does not state it.");
        years = Flag("--years", "years", "The span for which probabilities of damage are given; 50 by default.");
        integration = Flag("--integration", "log-log|openquake", "Over the hazard curve. openquake repeats that engine's coarser sum.");
    }

    protected override Answer Execute(Invocation call)
    {
        (string Name, FragilitySet[] Sets)[] structures = call.Value(components) is string source
            ? ReadComponents(call, source)
            : [("", WithCosts(call, ReadCurves(call)))];
        SiteHazard? hazard = ReadHazard(call, structures.SelectMany(structure => structure.Sets).FirstOrDefault()?.Axis);
        (string Name, LossAssessment[] Parts)[] assessed = AssessAll(call, structures, hazard);
        LossAssessment[] results = [.. assessed.SelectMany(structure => structure.Parts)];
        ComponentTotal[] totals =
        [
            .. assessed
                .Where(structure => structure.Name != "" && structure.Parts.All(part => part.Set is { CostRatios: not null, ReplacementCost: not null }))
                .Select(structure => new ComponentTotal(structure.Name, structure.Parts)),
        ];

        WriteIfAsked(call, output => Write(output, results, totals, hazard, call.Inputs.Warnings));
        return new Answer(
            () => LossOutput.Json(results, totals, hazard),
            terminal => Print(terminal, results, totals, hazard),
            Hint(results));
    }

    private static string? Hint(LossAssessment[] results)
    {
        string? matrix = results.Where(result => !result.Set.IsComplete)
            .Select(result => Path.Combine(Path.GetDirectoryName(result.Set.Source) ?? "", StudyMatrix.FileName)).Distinct().FirstOrDefault(File.Exists);
        return matrix is not null ? $"To count the states that have no curve, name {matrix}, which holds the probabilities found on each stripe."
            : results.Any(result => result.Set.CostRatios is null) ? $"For costs, give a ratio for each damage state with {CostRatios.Flag}."
            : null;
    }

    private static IEnumerable<string?> Warnings(LossAssessment result, SiteHazard? hazard) =>
    [
        result.Set.IsComplete
            ? null
            : $"there is no curve for {SetWarnings.Missing(result.Set)}, so that damage is not counted and any cost is a lower bound.",
        .. SetWarnings.Doubts(result.Set),
        .. PelicunWriter.Doubts(result.Set),
        .. hazard is null ? [] : HazardMatch.Assumptions(result.Set.Axis, hazard.Axis),
        .. LossSummary.Warnings(result),
    ];

    private static void Write(OutputFolder output, LossAssessment[] results, ComponentTotal[] totals, SiteHazard? hazard, List<string> warnings)
    {
        output.Write("matrix.csv", writer => LossOutput.WriteMatrices(writer, results));
        bool costed = results.Any(result => result.Set.CostRatios is not null);
        if (costed)
        {
            output.Write("costs.csv", writer => LossOutput.WriteCosts(writer, results));
        }

        if (hazard is not null)
        {
            output.Write("rates.csv", writer => LossOutput.WriteRates(writer, results, hazard.Years));
        }

        if (hazard is not null && costed)
        {
            output.Write("annual-loss.csv", writer => LossOutput.WriteAnnualLosses(writer, results));
        }

        var report = new LossReport(results, hazard);
        Save(output, report.Figures);
        output.Write("report.html", report.Render(totals, warnings));
    }

    private static void Print(Terminal terminal, LossAssessment[] results, ComponentTotal[] totals, SiteHazard? hazard)
    {
        (string Title, TextTable? Table)[] blocks =
        [
            .. results.SelectMany(result => new (string, TextTable?)[]
            {
                (result.Set.Name, LossSummary.Limits(result, hazard)),
                ("Probability of each state", result.Matrix.Count > 0 ? LossSummary.Matrix(result) : null),
            }),
            ("Annual loss", LossSummary.AnnualLosses(results)),
            .. totals.Where(total => total.Parts.Count > 1).Select(total => ($"{total.Name}: all components", LossSummary.Total(total))),
        ];
        foreach ((int index, (string title, TextTable? table)) in blocks.Where(block => block.Table is not null).Index())
        {
            terminal.Output.Write(index > 0 ? terminal.Output.NewLine : "");
            terminal.Line(title);
            terminal.Table(table!);
        }

        if (hazard is not null)
        {
            terminal.Line();
            terminal.Line(LossSummary.Describe(hazard));
            terminal.Line(LossSummary.RangeKey);
        }
    }

    private (string Name, LossAssessment[] Parts)[] AssessAll(Invocation call, (string Name, FragilitySet[] Sets)[] structures, SiteHazard? hazard)
    {
        (string Name, LossAssessment[] Parts)[] assessed = [];
        List<(string Name, string?[] Warnings)> doubts = [];
        call.WithProgress("Sets of curves", structures.Sum(structure => structure.Sets.Length), advance =>
        {
            LossAssessment AssessOne(FragilitySet set)
            {
                call.Cancellation.ThrowIfCancellationRequested();
                LossAssessment result = Assess(call, set, hazard);
                doubts.Add((set.Name, [.. Warnings(result, hazard)]));
                advance(1);
                return result;
            }

            assessed = [.. structures.Select(structure => (structure.Name, Array.ConvertAll(structure.Sets, AssessOne)))];
        });
        call.Inputs.Warnings.AddRange(SetWarnings.Gather(doubts, doubt => doubt.Name, doubt => doubt.Warnings));
        call.Inputs.Warnings.AddRange(SetWarnings.Misfits(structures.SelectMany(structure => structure.Sets)));
        return assessed;
    }

    private LossAssessment Assess(Invocation call, FragilitySet set, SiteHazard? hazard)
    {
        if (hazard is not null)
        {
            HazardMatch.Require(set, hazard, Choice(call).Axis);
        }

        double[]? intensities = call.Value(at) is string list ? Intensities(call, at, list, set.Axis) : null;
        return LossAssessment.Of(set, intensities, hazard);
    }

    private FragilitySet[] WithCosts(Invocation call, FragilitySet[] read)
    {
        FragilitySet[] sets = [.. read.Select(set => WithCosts(call, set))];
        if (call.Value(costRatios) is string ratios)
        {
            call.Inputs.Warnings.AddRange(CostRatios.Doubts(sets, ratios, new StateOrder(call.Inputs)));
            call.Inputs.Notes.AddRange(read.Where(set => set.CostRatios is not null)
                .Select(set => $"{set.Source}: its own cost ratios are not used, since {CostRatios.Flag} gives others.").Distinct());
        }

        return sets;
    }

    private FragilitySet WithCosts(Invocation call, FragilitySet read)
    {
        if (read.ReplacementCost is not null && call.Value(costRatios) is not null)
        {
            throw new InputException(read.Source, $"the table gives its own costs. Drop {CostRatios.Flag}.");
        }

        FragilitySet set = CostRatios.Apply(read, call.Value(costRatios));
        if (call.Quantity(replacementCost, Quantity.Number(1e-6, 1e15)) is not double cost)
        {
            return set;
        }

        // Costs in money stay as they are, so their ratios change with what they are measured against.
        double scale = (set.ReplacementCost ?? cost) / cost;
        return set.CostRatios is null
            ? throw new InputException(replacementCost.Name, $"{set.Name} has no cost ratios to apply it to. Give them with {CostRatios.Flag}.")
            : set with { ReplacementCost = cost, Limits = [.. set.Limits.Select(limit => limit with { CostRatio = limit.CostRatio * scale })] };
    }

    /// <summary>--name, --limit-states, --intensity and --unit are for the components, and the other picks for the study.</summary>
    private (string Name, FragilitySet[] Sets)[] ReadComponents(Invocation call, string source)
    {
        CurveChoice choice = Choice(call);
        if (choice is not { Weighting: null, Method: null })
        {
            throw new InputException(components.Name, "components use a study's drifts and weights, not its fitted curves. Drop --weighting and --method.");
        }

        Dictionary<string, string> Picks(bool byName) => choice.Picks.Where(pick => pick.Key == "name" == byName).ToDictionary();
        FragilitySet[] parts = WithCosts(call, CurveSources.Read(call.Inputs, [source], choice with { Picks = Picks(byName: true) }));
        StudyDemands[] demands = call.Value(Sources) is [string folder]
            ? StudyDemands.Read(call.Inputs, folder, new CurveChoice { Picks = Picks(byName: false) })
            : throw new InputException(components.Name, "components are combined with one study. Name one result folder.");
        return [.. demands.Select(demand => (demand.Name, parts.Select(part => WithThreshold(call, demand.Carry(part))).ToArray()))];
    }

    private SiteHazard? ReadHazard(Invocation call, CurveAxis? curves)
    {
        if (call.Value(hazardFile) is not string path)
        {
            Option<string>[] dependent =
                [hazardSite, hazardIntensity, hazardUnit, hazardLevels, hazardColumn, .. frequencyColumns.Values, investigationTime, years, integration];
            return dependent.FirstOrDefault(flag => call.Value(flag) is not null) is { } stray
                ? throw new InputException(stray.Name, "this needs a hazard curve. Give one with --hazard.")
                : null;
        }

        string? siteName = call.Value(hazardSite) is string site && !Numbers.TryParse(site, out _) ? site : null;
        var flags = new HazardFlags(
            new AxisFlags("--hazard-", call.Value(hazardIntensity), call.Value(hazardUnit)),
            call.Quantity(investigationTime, SpanOfYears),
            siteName is null ? call.Count(hazardSite, int.MaxValue) : null,
            call.Value(hazardLevels) is string list ? InputException.At(hazardLevels.Name, () => HazardFlags.ParseLevels(list)) : null)
        {
            SiteName = siteName,
            IntensityColumn = call.Value(hazardColumn),
            Frequency = frequencyColumns.Where(column => call.Value(column.Value) is not null).ToArray() switch
            {
                [] => null,
                [var only] => (only.Key, call.Value(only.Value)!),
                [var first, var second, ..] => throw new InputException(second.Value.Name, $"{first.Value.Name} names the hazard already. Give only one."),
            },
            Curves = curves,
        };
        SiteHazard hazard = new HazardFile(call.Inputs.Open(path), flags).Read();
        return hazard with
        {
            Years = call.Quantity(years, SpanOfYears) ?? hazard.Years,
            Integration = call.Choice<HazardIntegration>(integration) ?? hazard.Integration,
        };
    }
}
