using System.Globalization;
using System.Text.Json.Nodes;
using SdofSuite.Damage;
using SdofSuite.Fragility;
using SdofSuite.IO.Targets;
using SdofSuite.Motions;
using SdofSuite.Studies;

namespace SdofSuite.IO.Results;

/// <summary>The tables of a result folder other than the analyses, in SI and in a fixed order. One with no rows is not written.</summary>
internal sealed class StudyTables(FittedStudy result, StudyFindings findings)
{
    public const string CurvesName = "fragility.csv";

    private const string Place = "wall,site,level";

    private string CaseHeadings => string.Join(',', result.Study.Parameters.Select(AnalysisTable.Heading).Prepend("case"));

    public void WriteCurves(TextWriter destination)
    {
        const string Axis = "main,measure,period_s,location,demand,limit,cost_ratio";
        string headings = $"{Place},limit_state,limit_m,weighting,method,intensity,unit,{FitFields.Headings},{Axis}";
        IEnumerable<bool> asRecorded = result.Cases.SelectMany(entry => entry.Curves.Select(_ => entry.Case.Axis.AsRecorded));
        IEnumerable<object?[]> rows = CurveRows(entry => entry.Curves, CurveCells).Zip(asRecorded, (row, flag) => (object?[])[.. row, flag]);
        CsvOutput.Write(destination, $"{WithCaseAndChecks(headings)},as_recorded", rows);
    }

    public void Write(OutputFolder output)
    {
        const string Medians = "status,median,beta,median_lower,median_upper,poorly_determined,median_extrapolated,unit";
        output.Write(CurvesName, WriteCurves);
        if (findings.Detailed.Case.Motions.Suites is [_, ..] suites)
        {
            SuiteTables.Write(output, suites);
        }

        object?[][] sweep = [.. CurveRows(entry => entry.Case.Values.Count > 0 ? entry.MainCurves : [], SweepCells)];
        Write(output, "sweep", WithCaseAndChecks($"{Place},limit_state,{Medians}"), sweep);
        (string Name, string Headings, Func<CaseResult, IEnumerable<object?[]>> Rows)[] tables =
        [
            ("exceedance", $"{Place},limit_state,limit_m,scenario,magnitude,distance_m,target_pgv_m_s,weight,"
                + "analyses,exceedances,fraction,scaled_to", Exceedances),
            ("damage", $"{Place},im,state,exceedance,probability,mean_cost_ratio", Damage),
            ("capacities", $"{Place},limit_state,motion,sample,capacity,censored", Capacities),
            ("ida", $"{Place},demand,im,p16,p50,p84", Fractiles),
            ("bands", $"{Place},{BandFields.Headings}", Bands),
            ("sobol", $"{Place},input,first_order,first_order_error,total,total_error", Indices),
            ("ranking", $"{Place},demand,measure,sigma,r_squared,excitations", Rankings),
            ("limit-ranking", $"{Place},limit_state,rank,measure,amplitude_beta,amplitude_beta_error,median,unit,beta,motions", LimitRankings),
        ];
        Write(output, "dispersion", $"{Place},record_to_record,model,interaction,total,{CaseHeadings},specimen", [.. result.Cases.SelectMany(Dispersions)]);
        foreach ((string name, string headings, Func<CaseResult, IEnumerable<object?[]>> rowsOf) in tables)
        {
            object?[][] rows = [.. result.Cases.SelectMany(entry => rowsOf(entry).Select(row => (object?[])[.. row, .. CaseCells(entry.Case)]))];
            Write(output, name, $"{headings},{CaseHeadings}", rows);
        }
    }

    public static JsonArray CurvesAsJson(FittedStudy result) => [.. result.Cases.SelectMany(entry => entry.Curves.Select(curve => FitFields.AddTo(
        new JsonObject
        {
            ["wall"] = entry.Case.Structures[curve.Key.Placement.Structure].Name,
            ["site"] = entry.Case.Sites[curve.Key.Placement.Site].Name,
            ["level"] = FloorOf(entry.Case, curve.Key.Placement),
            ["limit_state"] = LimitOf(entry, curve).Name,
            ["weighting"] = Names.Of(curve.Key.Weighting),
            ["method"] = Names.Of(curve.Key.Method),
            ["main"] = curve.Main,
            ["median_band"] = BandFields.Of(entry, curve),
            ["case"] = entry.Case.Name,
        },
        curve.Fit,
        entry.Case.Confidence)))];

    private static void Write(OutputFolder output, string name, string headings, object?[][] rows)
    {
        if (rows.Length > 0)
        {
            output.Write($"{name}.csv", writer => CsvOutput.Write(writer, headings, rows));
        }
    }

    /// <summary>A floor's number, or "all" for the pool.</summary>
    public static string FloorOf(StudyCase entry, Placement placement) =>
        placement.Floor is int level ? entry.Floors[level].ToString(CultureInfo.InvariantCulture) : "all";

    private static LimitState LimitOf(CaseResult entry, CaseCurve curve) => entry.LimitsOf(curve.Key.Placement)[curve.Key.Limit];

    private static object?[] CaseCells(StudyCase entry) => [entry.Name, .. entry.Values.Select(value => value.Number ?? (object)value.Text)];

    private static object?[] PlaceCells(StudyCase entry, Placement placement) =>
        [entry.Structures[placement.Structure].Name, entry.Sites[placement.Site].Name, FloorOf(entry, placement)];

    private static object?[] LimitCells(CaseResult entry, CaseCurve curve)
    {
        LimitState limit = LimitOf(entry, curve);
        return [.. PlaceCells(entry.Case, curve.Key.Placement), limit.Name, limit.Demand == Demand.Displacement ? limit.Value : null];
    }

    private static object?[] CurveCells(CaseResult entry, CaseCurve curve)
    {
        IntensityAxis axis = entry.Case.Axis;
        LimitState limit = LimitOf(entry, curve);
        return
        [
            .. LimitCells(entry, curve), Names.Of(curve.Key.Weighting), Names.Of(curve.Key.Method), axis.Name, axis.AnyMeasure.SiUnit,
            .. FitFields.Cells(curve.Fit, entry.Case.Confidence),
            curve.Main, axis.Key, axis.PeriodFor(entry.Case.PeriodOf(curve.Key.Placement.Structure)), Names.Of(axis.Location),
            Names.Of(limit.Demand), limit.Value, limit.CostRatio,
        ];
    }

    private static IEnumerable<object?[]> Exceedances(CaseResult entry) =>
        from curve in entry.MainCurves
        from count in StripeTables.Counts(entry.Data, curve.Key.Placement, LimitOf(entry, curve))
        let scenario = count.Scenario is int index ? entry.Case.Motions.Scenarios[index] : (Scenario?)null
        select (object?[])[
            .. LimitCells(entry, curve), count.Scenario + 1, scenario?.Magnitude, scenario?.Distance, scenario?.TargetPgv, scenario?.Weight,
            count.Analyses, count.Exceedances, count.Exceedances / count.Analyses, count.ScaledTo == 0 ? null : count.ScaledTo];

    private static object?[] SweepCells(CaseResult entry, CaseCurve curve)
    {
        FragilityFit fit = curve.Fit;
        (double Lower, double Upper)? interval = fit.Curve?.MedianInterval(entry.Case.Confidence);
        return
        [
            .. PlaceCells(entry.Case, curve.Key.Placement), LimitOf(entry, curve).Name, Names.Of(fit.Status), fit.Curve?.Median, fit.Curve?.Beta,
            interval?.Lower, interval?.Upper, fit.PoorlyDetermined, fit.MedianExtrapolated, entry.Case.Axis.AnyMeasure.SiUnit,
        ];
    }

    private static IEnumerable<object?[]> Capacities(CaseResult entry) =>
        from curve in entry.Case.Design == StudyDesign.Ida ? entry.MainCurves : []
        where curve.Key.Placement.Floor is not null
        from capacity in entry.Data.Capacities(curve.Key.Placement, LimitOf(entry, curve))
        select (object?[])[
            .. PlaceCells(entry.Case, curve.Key.Placement), LimitOf(entry, curve).Name, entry.Case.Motions.Label(capacity.Motion), capacity.Placed.Sample + 1,
            capacity.Intensity, capacity.Censored ? 1 : 0];

    private static IEnumerable<object?[]> Fractiles(CaseResult entry) =>
        from placement in entry.Case.Design == StudyDesign.Ida ? entry.Placements : []
        from demand in entry.LimitsOf(placement).Select(limit => limit.Demand).Distinct()
        from row in StripeTables.IdaFractiles(entry.Data, placement, demand)
        select (object?[])[.. PlaceCells(entry.Case, placement), Names.Of(demand), row.Intensity, .. row.Demands.Cast<object?>()];

    /// <summary>The checks of a fit follow the columns of its case.</summary>
    private string WithCaseAndChecks(string headings) => $"{headings},{CaseHeadings},{string.Join(',', FitFields.CheckNames)}";

    private IEnumerable<object?[]> CurveRows(Func<CaseResult, IEnumerable<CaseCurve>> curvesOf, Func<CaseResult, CaseCurve, object?[]> cellsOf) =>
        from entry in result.Cases
        from curve in curvesOf(entry)
        let checks = FitFields.Checks(curve.Fit, entry.Case.Confidence).Select(check => check.Value)
        select (object?[])[.. cellsOf(entry, curve), .. CaseCells(entry.Case), .. checks];

    private IEnumerable<object?[]> Damage(CaseResult entry) =>
        from placement in entry.Placements
        from row in findings.Matrix(entry, placement)
        from state in row.States.Index()
        select (object?[])[
            .. PlaceCells(entry.Case, placement), row.Intensity, state.Index == 0 ? "none" : entry.LimitsOf(placement)[state.Index - 1].Name,
            state.Index == 0 ? null : row.Exceedances[state.Index - 1], state.Item, row.MeanCostRatio];

    private IEnumerable<object?[]> Dispersions(CaseResult entry) =>
        from placement in entry.Placements
        let split = findings.Scatter(entry, placement)?.Split
        where split is not null
        select (object?[])[
            .. PlaceCells(entry.Case, placement), split.Record, split.Model, split.Interaction, split.Total, .. CaseCells(entry.Case), split.Specimen];

    private static IEnumerable<object?[]> Bands(CaseResult entry) =>
        BandFields.Rows(entry).Select(row => (object?[])[.. PlaceCells(entry.Case, row.Placement), .. row.Cells]);

    private IEnumerable<object?[]> Indices(CaseResult entry) =>
        from placement in entry.Placements
        from index in (findings.Scatter(entry, placement)?.Indices ?? []).Index()
        select (object?[])[
            .. PlaceCells(entry.Case, placement), entry.Case.Sampling!.Inputs[index.Index].Name,
            index.Item.First, index.Item.FirstError, index.Item.Total, index.Item.TotalError];

    private IEnumerable<object?[]> Rankings(CaseResult entry) =>
        from ranking in entry == findings.Detailed ? findings.Evidence.Rankings : []
        from measure in ranking.Measures
        select (object?[])[
            .. PlaceCells(entry.Case, ranking.Placement), Names.Of(ranking.Demand), measure.Key, measure.Sigma, measure.RSquared, ranking.Excitations];

    private IEnumerable<object?[]> LimitRankings(CaseResult entry) =>
        from ranking in entry == findings.Detailed ? findings.Evidence.Rankings : []
        from limit in ranking.Limits
        from place in limit.Curves.Index()
        let ranked = place.Item
        select (object?[])[
            .. PlaceCells(entry.Case, ranking.Placement), limit.Limit, place.Index + 1, ranked.Measure.Key, ranked.AmplitudeBeta, ranked.AmplitudeError,
            ranked.Curve.Median, ranked.Measure.SiUnit, ranked.Curve.Beta, limit.Motions];
}
