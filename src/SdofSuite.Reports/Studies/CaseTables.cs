using SdofSuite.Damage;
using SdofSuite.Fragility;
using SdofSuite.Motions;
using SdofSuite.Pushover;
using SdofSuite.Signals;
using SdofSuite.Studies;
using SdofSuite.Uncertainty;

namespace SdofSuite.Reports.Studies;

/// <summary>The evidence and the inputs of the case that a report shows in full, as tables for people.</summary>
internal sealed class CaseTables(StudyFindings findings)
{
    private static readonly string[] UsualMeasures = ["pga", "pgv", "cav"];

    private readonly CaseResult result = findings.Detailed;
    private readonly StudyCase entry = findings.Detailed.Case;

    public TextTable Exceedances(Placement placement)
    {
        ExceedanceCount[][] counts = [.. result.LimitsOf(placement).Select(limit => StripeTables.Counts(result.Data, placement, limit).ToArray())];
        return new TextTable(
            ["Target PGV (mm/s)", "Magnitude", "Distance (km)", "Weight", "Mean rock PGV (mm/s)", "Scaled to", "Analyses",
                .. result.LimitsOf(placement).Select(StudyWords.Limit)],
            counts[0].Select((cell, row) => (IReadOnlyList<string>)[
                .. ScenarioCells(cell.Scenario), entry.Scaling?.Axis.Value(cell.ScaledTo) ?? "", Format.Count(cell.Analyses),
                .. counts.Select(limit => Format.Fixed(limit[row].Exceedances / cell.Analyses, 3))])).WithoutEmptyColumns();
    }

    public TextTable Matrix(Placement placement) => new TextTable(
        [entry.Axis.Label(), "none", .. result.LimitsOf(placement).Select(limit => limit.Name), "Mean cost ratio (%)"],
        findings.Matrix(result, placement).Select(row => (IReadOnlyList<string>)[
            Format.Number(row.Intensity / entry.Axis.UnitSize()), .. row.States.Select(share => Format.Fixed(share, 3)),
            row.MeanCostRatio is double cost ? Format.Fixed(100 * cost, 1) : ""])).WithoutEmptyColumns();

    public TextTable MeanCosts() => new(
        ["Structure and site", .. entry.Stripes.Select(entry.Axis.Value)],
        from placement in result.Overall
        let rows = findings.Matrix(result, placement)
        where rows is [{ MeanCostRatio: not null }, ..]
        select (IReadOnlyList<string>)[entry.Place(placement), .. rows.Select(row => Format.Fixed(100 * row.MeanCostRatio!.Value, 1))]);

    public TextTable Dispersions() => new TextTable(
        ["Structure and site", "Record to record", "Model", "Specimen", "Interaction", "Total"],
        from placement in result.Overall
        let split = findings.Scatter(result, placement)?.Split
        where split is not null
        let parts = new[] { split.Record, split.Model, split.Specimen, split.Interaction, split.Total }
        select (IReadOnlyList<string>)[entry.Place(placement), .. parts.Select(part => part is double known ? Format.Fixed(known, 3) : "")])
        .WithoutEmptyColumns();

    public TextTable Inputs() => new(
        ["Input", "Distribution", "5%", "Median", "95%", "Unit"],
        entry.Sampling!.Inputs.Select(input => (IReadOnlyList<string>)[
            input.Name,
            KindOf(input),
            .. Enumerable.Range(0, 3).Select(i => Format.Number(input.Distribution.Quantile(0.05 + 0.45 * i) / (input.Unit == "Pa" ? 1e6 : 1))),
            input.Unit == "Pa" ? "MPa" : input.Unit]));

    public TextTable Indices(IReadOnlyList<SobolIndex> indices) => new(
        ["Input", "First order", "Total"],
        entry.Sampling!.Inputs.Zip(indices, (input, index) => (IReadOnlyList<string>)[
            input.Name,
            $"{Format.Fixed(index.First, 2)} ± {Format.Fixed(index.FirstError, 2)}",
            $"{Format.Fixed(index.Total, 2)} ± {Format.Fixed(index.TotalError, 2)}"]));

    public TextTable Rankings() => new(
        ["Structure and site", "Demand", "Analyses", "Best", "Second", "Third", "PGA", "PGV", "CAV"],
        from ranking in findings.Evidence.Rankings
        where ranking.Measures.Count >= 3
        let common = UsualMeasures.Select(key => ranking.Measures.FirstOrDefault(measure => measure.Key == key))
        select (IReadOnlyList<string>)[
            entry.Place(ranking.Placement), StudyWords.Describe(ranking.Demand).Name, Format.Count(ranking.Excitations),
            .. ranking.Measures.Take(3).Select(measure => $"{measure.Label}: {Format.Fixed(measure.Sigma, 2)}"),
            .. common.Select(measure => measure is null ? "" : Format.Fixed(measure.Sigma, 2))]);

    /// <summary>With CAV as the axis, each point also gets the probability that the curves give to the state that it is in.</summary>
    public TextTable Link(Placement placement, PushoverLink link)
    {
        string[] StateAt(LinkPoint point)
        {
            int limit = result.LimitsOf(placement).Index()
                .Where(state => state.Item.Demand == Demand.DamageIndex && point.DuctilityIndex >= state.Item.Value)
                .OrderBy(state => state.Item.Value).Select(state => state.Index).LastOrDefault(-1);
            FragilityFit? fit = limit >= 0 && entry.Axis.Key == "cav" ? result.FitOf(placement, limit) : null;
            string probability = fit is { PoorlyDetermined: false, Curve: { } curve } ? Format.Fixed(curve.Probability(point.Cav), 2) : "";
            return [limit < 0 ? "" : result.LimitsOf(placement)[limit].Name, probability];
        }

        return new TextTable(
            ["Roof displacement (mm)", "Base shear / weight", "PGA (g)", "CAV (m/s)",
                "Ductility index", "Stiffness index", "State", "Its probability at that CAV"],
            link.Points.Select(point => (IReadOnlyList<string>)[
                Format.Number(1000 * point.Displacement), Format.Fixed(point.BaseShearRatio, 2),
                Format.Fixed(point.Pga / Accelerogram.StandardGravity, 2), Format.Number(point.Cav),
                Format.Fixed(point.DuctilityIndex, 2), Format.Fixed(point.StiffnessIndex, 2), .. StateAt(point)])).WithoutEmptyColumns();
    }

    /// <summary>A column for each structure, five at a time.</summary>
    public IEnumerable<TextTable> Structures() => entry.Structures
        .Zip(entry.Nominal.Structures, (structure, model) => (structure.Name, Facts: FactsOf(structure, model.System)))
        .Chunk(5).Select(some => new TextTable(
            ["Property", .. some.Select(structure => structure.Name)],
            some.SelectMany(structure => structure.Facts.Select(fact => fact.Name)).Distinct().Select(name =>
                (IReadOnlyList<string>)[name, .. some.Select(structure => structure.Facts.FirstOrDefault(fact => fact.Name == name).Value ?? "")])));

    public TextTable Sites() => new TextTable(
        ["Site", "Soil depth (m)", "Sublayers", "Small-strain period (s)", "Largest strain (%)"],
        entry.Sites.Select((site, index) => site.Column is not { } column ? [entry.SiteName(index), "none", "", "", ""] : (IReadOnlyList<string>)[
            site.Name, Format.Number(column.Layers.Sum(layer => layer.Thickness)), Format.Count(column.Layers.Count),
            column.SitePeriod() is double period ? Format.Number(period) : "no peak",
            Format.Number(100 * LargestStrain(index), 2)])).WithoutEmptyColumns();

    public TextTable Records() => new(
        ["Record", "Samples", "Time step (s)", "PGA (g)", "PGV (mm/s)", "CAV (m/s)", "Weight"],
        entry.Motions.Records.Select(record => (IReadOnlyList<string>)[
            record.Name, Format.Count(record.Motion.Count), Format.Number(record.Motion.TimeStep),
            Format.Number(record.Motion.Pga() / Accelerogram.StandardGravity),
            Format.Number(1000 * record.Motion.Pgv()), Format.Number(record.Motion.Cav()), Format.Number(record.Weight)]));

    private static string KindOf(UncertainInput input) => input.Ensemble is { Specimens: var specimens }
        ? $"{specimens.Count} members, for {Format.Counted(specimens.Distinct().Count(), "specimen")}"
        : input.Distribution.Family.ToString().ToLowerInvariant() + (input.Distribution.ShareKept < 1 ? ", truncated" : "");

    private static IReadOnlyList<(string Name, string Value)> FactsOf(StudyStructure structure, EquivalentSystem system) =>
        structure.Description == "" ? system.Facts : [("Description", structure.Description), .. system.Facts];

    private double LargestStrain(int site) =>
        result.Data.SeriesOf(new Placement(0, site, 0)).Max(series => series.Analyses.Max(analysis => analysis.SoilStrain));

    private string[] ScenarioCells(int? index)
    {
        Scenario? scenario = index is int position ? entry.Motions.Scenarios[position] : null;
        return scenario is null ? ["", "", "", "", ""] :
        [
            scenario.TargetPgv is double target ? Format.Number(1000 * target, 4) : "",
            Format.Number(scenario.Magnitude),
            Format.Number(scenario.Distance / 1000, 4),
            Format.Number(scenario.Weight),
            entry.Scaling is null ? Format.Number(1000 * ResultWarnings.MeanRockPgv(result.Data, index!.Value)) : "",
        ];
    }
}
