using SdofSuite.IO.Curves;
using SdofSuite.Loss;
using SdofSuite.Reports.Html;
using SdofSuite.Reports.Risk;

namespace SdofSuite.Workflows;

/// <summary>The damage and loss that follow from sets of fragility curves.</summary>
public sealed class LossResult : JobResult
{
    internal LossResult(LossAssessment[] results, ComponentTotal[] totals, SiteHazard? hazard, bool isMatrixAskedFor)
        : base(Present(results, totals, hazard, isMatrixAskedFor)) =>
        Estimates = Array.ConvertAll(results, result => new LossEstimate(result));

    /// <summary>One for each structure or component.</summary>
    public IReadOnlyList<LossEstimate> Estimates { get; }

    private static Presentation Present(LossAssessment[] results, ComponentTotal[] totals, SiteHazard? hazard, bool isMatrixAskedFor) =>
        new(() => LossOutput.Json(results, totals, hazard), page => new LossAnswer(results, totals, hazard).Print(page, isMatrixAskedFor))
        {
            PrintDetails = page => new LossAnswer(results, totals, hazard).Print(page, inFull: true),
            Write = (context, output) => Write(output, results, totals, hazard, context.Inputs.Warnings),
            Remark = Hint(results),
        };

    private static string? Hint(LossAssessment[] results)
    {
        string? matrix = results.Where(result => !result.Set.IsComplete)
            .Select(result => Path.Combine(Path.GetDirectoryName(result.Set.Source) ?? "", StudyMatrix.FileName)).Distinct().FirstOrDefault(File.Exists);
        return matrix is not null ? $"To count the states that have no curve, name {matrix}, which holds the probabilities found on each stripe."
            : results.Any(result => result.Set.CostRatios is null) ? $"For costs, give a ratio for each damage state with {CostRatios.Flag}."
            : null;
    }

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
            output.Write(RiskFields.FileName, writer => FieldList.WriteCsv(writer, LossOutput.RiskRows(results)));
            output.Write("rates.csv", writer => LossOutput.WriteRates(writer, results, hazard.Years));
        }

        if (hazard is not null && costed)
        {
            output.Write("annual-loss.csv", writer => LossOutput.WriteAnnualLosses(writer, results));
        }

        var report = new LossReport(results, totals, hazard);
        output.WriteFigures(report.Figures);
        output.Write("report.html", report.Render(warnings));
    }
}

/// <summary>The damage and loss of one structure or component. A value is null where a limit state that it needs has no curve.</summary>
public sealed class LossEstimate
{
    private readonly LossAssessment result;

    internal LossEstimate(LossAssessment result) => this.result = result;

    /// <summary>Of the set of curves.</summary>
    public string Name => result.Set.Name;

    /// <summary>Mildest first.</summary>
    public IReadOnlyList<string> LimitStates => [.. result.Set.Limits.Select(limit => limit.Name)];

    /// <summary>Of the intensities: SI, unless the measure is one that is not known.</summary>
    public string Unit => result.Set.Axis.Unit;

    /// <summary>For each intensity, the probability of reaching each limit state, and the mean cost of repair over that of replacement.</summary>
    public IReadOnlyList<(double Intensity, IReadOnlyList<double?> Exceedances, double? MeanCostRatio)> Matrix =>
        [.. result.Matrix.Select(row => (row.Intensity, WhereKnown(row.Exceedances), IfComplete(row.MeanCostRatio)))];

    /// <summary>The annual rate of each limit state over the hazard with its tails, as in risk.csv; empty without a hazard.</summary>
    public IReadOnlyList<AnnualRate> Risks => [.. result.WithTails?.Option.Limits.Select(limit => new AnnualRate(limit)) ?? []];

    /// <summary>Of reaching each limit state, over the hazard curve's own range; empty without one. <see cref="Risks"/> adds its tails.</summary>
    public IReadOnlyList<double?> AnnualRates => WhereKnown(result.Risk?.Rates.Select(rate => rate.Value) ?? []);

    /// <summary>As a share of the replacement cost, over the hazard curve's own range. It needs a hazard curve and cost ratios.</summary>
    public double? ExpectedAnnualLossRatio => IfComplete(result.Risk?.LossRatio?.Value);

    /// <summary>The same with the hazard's tails.</summary>
    public double? ExpectedAnnualLossRatioWithTails => IfComplete(result.WithTails?.LossRatio?.Total);

    private IReadOnlyList<double?> WhereKnown(IEnumerable<double> values) =>
        [.. values.Zip(result.Set.Limits, (value, limit) => limit.HasCurve ? value : (double?)null)];

    private double? IfComplete(double? cost) => result.Set.IsComplete ? cost : null;
}
