using SdofSuite.Fragility;
using SdofSuite.Reports.Figures;
using SdofSuite.Studies;

namespace SdofSuite.Reports.Studies;

/// <summary>How the curves change with a sweep's parameters. Those that a figure does not vary keep their values in the middle case.</summary>
internal sealed class SweepFigures(FittedStudy result, CaseResult middle)
{
    private const int MostOverlays = 14;
    private const int MostTicks = 8;

    private readonly StudyPlan study = result.Study;
    private readonly IntensityAxis axis = middle.Case.Axis;

    /// <summary>Each structure and site gets its medians and heat maps before any gets its overlays.</summary>
    public IEnumerable<Func<Figure>> All()
    {
        int[] varied = [.. Enumerable.Range(0, study.Parameters.Count).Where(parameter => study.ValuesOf(parameter).Count > 1)];
        List<Func<Figure>> first = [], later = [];
        foreach (Placement placement in varied.Length == 0 ? [] : middle.Overall)
        {
            int[] limits = [.. new[] { 0, middle.LimitsOf(placement).Count - 1 }.Distinct()];
            int[] sliced = [.. varied.Where(parameter => Slice(parameter).Length > 1)];
            first.AddRange(sliced.Length == 0
                ? [() => DrawCases(placement)]
                : sliced.Select(parameter => (Func<Figure>)(() => DrawMedians(placement, parameter))));
            first.AddRange(sliced is [int x, int y, ..] ? limits.Select(limit => (Func<Figure>)(() => DrawHeatMap(placement, limit, x, y))) : []);
            later.AddRange(
                from limit in limits
                from parameter in sliced.Cast<int?>().DefaultIfEmpty()
                select (Func<Figure>)(() => DrawOverlay(placement, limit, parameter)));
        }

        return [.. first, .. later];
    }

    private static double? UsableMedian(FragilityFit? fit) => fit is { PoorlyDetermined: false, Curve: { } curve } ? curve.Median : null;

    private static string MarksOf(FragilityFit fit) => (fit.MedianExtrapolated ? " *" : "") + (fit.Misfit is { IsLarge: true } ? " !" : "");

    /// <summary>The same structure and site in another case, on the same axis; null if that case has none.</summary>
    private FragilityFit? FitIn(CaseResult entry, Placement placement, int limit) => entry.Case.Axis.Label() != axis.Label() ? null : entry.Overall
        .Where(other => (other.Structure, other.Site) == (placement.Structure, placement.Site) && limit < entry.LimitsOf(other).Count)
        .Select(other => entry.FitOf(other, limit)).FirstOrDefault();

    private CaseResult[] Slice(params int[] free) => [.. result.Cases
        .Where(entry => entry.Case.Values.Index().All(value => free.Contains(value.Index) || value.Item == middle.Case.Values[value.Index]))
        .OrderBy(entry => entry.Case.Values[free[0]].Number)];

    private string Held(params int[] free) => string.Concat(middle.Case.Values.Index().Where(value => !free.Contains(value.Index))
        .Select(value => $", {study.Parameter(value.Index)} {value.Item.Text}"));

    private string Label(int parameter) => StudyWords.Labelled(study.Parameter(parameter), study.Parameters[parameter].Unit);

    private Figure DrawMedians(Placement placement, int parameter) => DrawMedians(
        placement, Slice(parameter), entry => entry.Case.Values[parameter], Label(parameter), $"{middle.Case.StructureAndSite(placement)}{Held(parameter)}");

    private Figure DrawCases(Placement placement) => DrawMedians(
        placement, [.. result.Cases.Take(MostOverlays)], entry => new SweepValue(entry.Case.Name, null), "Case", middle.Case.StructureAndSite(placement));

    private Figure DrawMedians(Placement placement, CaseResult[] cases, Func<CaseResult, SweepValue> valueOf, string label, string title)
    {
        bool numeric = valueOf(cases[0]).Number is not null;
        using var chart = new Chart(title, label, $"{axis.Label()}, median");
        for (int limit = 0; limit < middle.LimitsOf(placement).Count; limit++)
        {
            (double X, double Y, bool Extrapolated)[] points = [..
                from entry in cases.Index()
                let fit = FitIn(entry.Item, placement, limit)
                where UsableMedian(fit) is not null
                select (valueOf(entry.Item).Number ?? entry.Index, fit.Curve!.Median / axis.UnitSize(), fit.MedianExtrapolated)];
            string name = middle.LimitsOf(placement)[limit].Name + (points.Length == 0 ? ": no curves" : "");
            chart.Line(points.Where(_ => numeric).Select(point => (point.X, point.Y)), limit, name);
            chart.Points(points.Where(point => point.Extrapolated).Select(point => (point.X, point.Y)), limit, name, open: true);
            chart.Points(points.Where(point => !point.Extrapolated).Select(point => (point.X, point.Y)), limit, name);
        }

        chart.FitLimits(fromZero: true);
        if (!numeric)
        {
            chart.Categories([.. cases.Select(entry => valueOf(entry).Text)]);
        }
        else if (cases.Length <= MostTicks)
        {
            chart.TicksAt([.. cases.Select(entry => valueOf(entry).Number!.Value)]);
        }

        return chart.Draw(
            $"medians {label} {middle.Case.StructureAndSite(placement)}",
            $"{title}. Open markers are medians outside the analysed intensities; a case with no usable curve has no marker.");
    }

    private Figure DrawHeatMap(Placement placement, int limit, int across, int up)
    {
        CaseResult[] cases = Slice(across, up);
        (IReadOnlyList<SweepValue> columns, IReadOnlyList<SweepValue> rows) = (study.ValuesOf(across), study.ValuesOf(up));
        static string[] Ticks(IEnumerable<SweepValue> values) =>
            [.. values.Select(value => value.Number is double number ? Format.Number(number, 4) : value.Text)];
        string state = middle.LimitsOf(placement)[limit].Name;
        using var chart = new Chart($"{axis.Label()}: median for {state}{Held(across, up)}", Label(across), Label(up));
        chart.HeatMap(Ticks(columns), Ticks(rows), (x, y) =>
        {
            CaseResult? entry = cases.FirstOrDefault(other => other.Case.Values[across] == columns[x] && other.Case.Values[up] == rows[y]);
            FragilityFit? fit = entry is null ? null : FitIn(entry, placement, limit);
            double? median = UsableMedian(fit) / axis.UnitSize();
            return (median, median is double value ? $"{Format.Number(value)}{MarksOf(fit!)}" : fit is null ? "" : "no curve");
        });
        return chart.Draw(
            $"heat map {state} {middle.Case.StructureAndSite(placement)}",
            $"{middle.Case.StructureAndSite(placement)}{Held(across, up)}: the median for {state}. * marks one outside the analysed intensities, "
                + $"and ! a curve that misses its data by {Misfit.LargePoints} percentage points or more.");
    }

    /// <summary>With no parameter, the cases themselves are overlaid.</summary>
    private Figure DrawOverlay(Placement placement, int limit, int? parameter)
    {
        IEnumerable<(string Label, FragilityFit? Fit)> fits = (parameter is int index ? Slice(index) : result.Cases)
            .Select(entry => (parameter is int at ? entry.Case.Values[at].Text : entry.Case.Name, FitIn(entry, placement, limit)));
        string state = middle.LimitsOf(placement)[limit].Name, name = parameter is int named ? study.Parameter(named) : "case";
        return new FragilityChart(axis.Label(), axis.UnitSize(), middle.Case.Confidence).Draw(
            $"overlay {state} {name} {middle.Case.StructureAndSite(placement)}",
            $"{middle.Case.StructureAndSite(placement)}: {state}, by {name}",
            $"{middle.Case.StructureAndSite(placement)}{(parameter is int free ? Held(free) : "")}: {state} for each {name}.",
            [.. fits.Where(entry => entry.Fit is { Observed.Count: > 0 }).Take(MostOverlays).DefaultIfEmpty(("", middle.FitOf(placement, limit)))
                .Select((entry, i) => new FitSeries(entry.Item2!, entry.Item1, i))]);
    }
}
