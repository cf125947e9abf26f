using SdofSuite.Fragility;
using SdofSuite.Reports.Figures;
using SdofSuite.Studies;

namespace SdofSuite.Reports.Studies;

/// <summary>
/// How the curves change with a sweep's parameters. The first figures hold every case. In the others, the parameters that are not varied keep
/// their values in the middle case.
/// </summary>
internal sealed class SweepFigures(FittedStudy result, CaseResult middle)
{
    private const int MostOverlays = 14;
    private const int MostTicks = 8;
    private const int MostRows = 20;

    /// <summary>The columns of a heat map whose cells have room for an interval.</summary>
    private const int MostIntervals = 5;

    private readonly StudyPlan study = result.Study;
    private readonly IntensityAxis axis = middle.Case.Axis;

    /// <summary>Each structure and site gets its figures of every case before any gets its slices, and those before any overlays.</summary>
    public IEnumerable<Func<Figure>> All()
    {
        int[] varied = [.. Enumerable.Range(0, study.Parameters.Count).Where(parameter => study.ValuesOf(parameter).Count > 1)];
        int[] sliced = [.. varied.Where(parameter => Slice(parameter).Length > 1)];
        Placement[] placements = varied.Length == 0 ? [] : [.. middle.Overall];
        return
        [
            .. placements.SelectMany(placement => EveryCase(placement, varied, sliced)),
            .. placements.SelectMany(placement => (varied.Length > 1 ? sliced : []).SelectMany(parameter => Medians(placement, parameter))),
            .. placements.SelectMany(placement => Overlays(placement, sliced)),
        ];
    }

    /// <summary>As few as hold the items, and of about equal size.</summary>
    private static IEnumerable<T[]> EvenChunks<T>(T[] items, int most) =>
        items.Length == 0 ? [] : items.Chunk((int)Math.Ceiling(items.Length / Math.Ceiling((double)items.Length / most)));

    private static string Tick(SweepValue value) => value.Number is double number ? Format.Number(number, 4) : value.Text;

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

    private int[] FirstAndLastLimit(Placement placement) => [.. new[] { 0, middle.LimitsOf(placement).Count - 1 }.Distinct()];

    private MedianMarks MarksFor(Placement placement, IEnumerable<CaseResult> cases) => new(
        axis.UnitSize(),
        middle.Case.Confidence,
        [.. cases.SelectMany(entry => middle.LimitsOf(placement).Select((_, limit) => FitIn(entry, placement, limit))).OfType<FragilityFit>()]);

    /// <summary>A grid has a column for each value of one parameter, and a row for each combination of the others.</summary>
    private IEnumerable<Func<Figure>> EveryCase(Placement placement, int[] varied, int[] sliced)
    {
        if (varied is [int only])
        {
            return Medians(placement, only);
        }

        if (sliced is not [int across, _, ..])
        {
            return Lists(placement, [.. result.Cases.Select(entry => (entry.Case.Name, entry))], "Case", "");
        }

        int[] others = [.. varied.Except([across])];
        string RowOf(CaseResult entry) => string.Join('\n', others.Select(parameter => entry.Case.Values[parameter]));
        CaseResult[][] rows = [.. result.Cases.GroupBy(RowOf).Select(row => row.ToArray())];
        return from limit in FirstAndLastLimit(placement)
               from some in EvenChunks(rows, MostRows)
               select (Func<Figure>)(() => DrawHeatMap(placement, limit, across, others, some));
    }

    private IEnumerable<Func<Figure>> Medians(Placement placement, int parameter)
    {
        CaseResult[] cases = Slice(parameter);
        return cases.All(entry => entry.Case.Values[parameter].Number is not null)
            ? [() => DrawTrend(placement, parameter, cases)]
            : Lists(placement, [.. cases.Select(entry => (entry.Case.Values[parameter].Text, entry))], Label(parameter), Held(parameter));
    }

    private IEnumerable<Func<Figure>> Lists(Placement placement, (string Name, CaseResult Case)[] rows, string label, string held)
    {
        MedianMarks marks = MarksFor(placement, rows.Select(row => row.Case));
        return EvenChunks(rows, MostRows).Select(some => (Func<Figure>)(() => DrawList(placement, some, marks, label, held)));
    }

    /// <summary>With no parameter to slice by, the cases themselves are overlaid.</summary>
    private IEnumerable<Func<Figure>> Overlays(Placement placement, int[] sliced) =>
        from limit in FirstAndLastLimit(placement)
        from parameter in sliced.Cast<int?>().DefaultIfEmpty()
        let fits = (parameter is int index ? Slice(index) : result.Cases)
            .Select(entry => (Label: parameter is int at ? entry.Case.Values[at].Text : entry.Case.Name, Fit: FitIn(entry, placement, limit)))
            .Where(entry => entry.Fit is { Observed.Count: > 0 })
        from some in EvenChunks([.. fits], MostOverlays)
        select (Func<Figure>)(() => DrawOverlay(placement, limit, parameter, [.. some.Select((entry, i) => new FitSeries(entry.Fit!, entry.Label, i))]));

    private Figure DrawTrend(Placement placement, int parameter, CaseResult[] cases)
    {
        string title = $"{middle.Case.StructureAndSite(placement)}{Held(parameter)}";
        double[] values = [.. cases.Select(entry => entry.Case.Values[parameter].Number!.Value)];
        double margin = 0.05 * Math.Max(values[^1] - values[0], 1e-9);
        MedianMarks marks = MarksFor(placement, cases);
        using var chart = new Chart(title, Label(parameter), $"{axis.Label()}, median");
        foreach ((int limit, string name) in middle.LimitsOf(placement).Select(limit => limit.Name).Index())
        {
            (double Value, FragilityFit? Fit)[] fits = [.. values.Zip(cases.Select(entry => FitIn(entry, placement, limit)))];
            (double, double)[] medians =
                [.. fits.Where(point => MedianMarks.Usable(point.Fit) is not null).Select(point => (point.Value, point.Fit!.Curve!.Median / axis.UnitSize()))];
            chart.Line(medians, limit, medians.Length > 0 ? name : "");
            foreach ((double value, FragilityFit? fit) in fits.Where(point => point.Fit is not null))
            {
                // The dashed lines of limits with no curve would hide one another.
                double aside = MedianMarks.Usable(fit) is null ? 0.6 * margin * ((limit + 0.5) / middle.LimitsOf(placement).Count - 0.5) : 0;
                marks.Add(chart, fit!, limit, name, intensity => (value + aside, intensity));
            }
        }

        chart.Limits(values[0] - margin, values[^1] + margin, 0, marks.Top);
        if (cases.Length <= MostTicks)
        {
            chart.TicksAt(values);
        }

        return chart.Draw($"medians {Label(parameter)} {middle.Case.StructureAndSite(placement)}", $"{title}. {marks.Caption}");
    }

    private Figure DrawList(Placement placement, (string Name, CaseResult Case)[] rows, MedianMarks marks, string label, string held)
    {
        string title = $"{middle.Case.StructureAndSite(placement)}{held}";
        int limits = middle.LimitsOf(placement).Count;
        using var chart = new Chart(title, $"{axis.Label()}, median", label);
        for (int limit = 0; limit < limits; limit++)
        {
            double offset = 0.5 * ((limits - 1) / 2.0 - limit) / limits;
            foreach ((int row, CaseResult entry) in rows.Select(row => row.Case).Index())
            {
                if (FitIn(entry, placement, limit) is { } fit)
                {
                    marks.Add(chart, fit, limit, middle.LimitsOf(placement)[limit].Name, intensity => (intensity, offset - row));
                }
            }
        }

        chart.Limits(0, marks.Top, 0.4 - rows.Length, 0.6);
        chart.NameRows([.. rows.Select(row => row.Name)]);
        return chart.Draw($"medians {label} {middle.Case.StructureAndSite(placement)}", $"{title}. {marks.Caption}");
    }

    private Figure DrawHeatMap(Placement placement, int limit, int across, int[] others, CaseResult[][] rows)
    {
        IReadOnlyList<SweepValue> columns = study.ValuesOf(across);
        string state = middle.LimitsOf(placement)[limit].Name;
        string[] rowNames = [.. rows.Select(row => string.Join(" | ", others.Select(parameter => Tick(row[0].Case.Values[parameter]))))];
        FragilityFit?[][] fits = [.. rows.Select(row => columns
            .Select(value => row.FirstOrDefault(entry => entry.Case.Values[across] == value) is { } entry ? FitIn(entry, placement, limit) : null).ToArray())];
        using var chart = new Chart($"{axis.Label()}: median for {state}", Label(across), string.Join(" | ", others.Select(Label)));
        chart.HeatMap([.. columns.Select(Tick)], rowNames, (x, y) => CellOf(fits[y][x], withInterval: columns.Count <= MostIntervals));

        FragilityFit[] shown = [.. fits.SelectMany(row => row).OfType<FragilityFit>().Where(fit => MedianMarks.Usable(fit) is not null)];
        return chart.Draw(
            $"heat map {state} {middle.Case.StructureAndSite(placement)}",
            $"{middle.Case.StructureAndSite(placement)}: the median for {state}"
                + (columns.Count <= MostIntervals ? $", with its {Format.Percent(middle.Case.Confidence, 4)} confidence interval." : ".")
                + (shown.Any(fit => fit.MedianExtrapolated) ? " * marks one outside the analysed intensities." : "")
                + (shown.Any(fit => fit.Misfit is { IsLarge: true })
                    ? $" ! marks a curve that misses its data by {Misfit.LargePoints} percentage points or more."
                    : ""));
    }

    private (double? Median, string Text) CellOf(FragilityFit? fit, bool withInterval)
    {
        string Text(double intensity) => Format.Number(intensity / axis.UnitSize());
        if (MedianMarks.Usable(fit) is { } curve)
        {
            string interval = withInterval && curve.MedianInterval(middle.Case.Confidence) is var (lower, upper) ? $" ({Text(lower)}–{Text(upper)})" : "";
            return (curve.Median / axis.UnitSize(), $"{Text(curve.Median)}{interval}{MarksOf(fit!)}");
        }

        return (null, fit is null ? "" : MedianMarks.BoundsOf(fit) switch
        {
            ( > 0 and double from, _) => $"over {Text(from)}",
            (_, < double.PositiveInfinity and double to) => $"under {Text(to)}",
            _ => "no curve",
        });
    }

    private Figure DrawOverlay(Placement placement, int limit, int? parameter, FitSeries[] fits)
    {
        string state = middle.LimitsOf(placement)[limit].Name, name = parameter is int named ? study.Parameter(named) : "case";
        return new FragilityChart(axis.Label(), axis.UnitSize(), middle.Case.Confidence).Draw(
            $"overlay {state} {name} {middle.Case.StructureAndSite(placement)}",
            $"{middle.Case.StructureAndSite(placement)}: {state}, by {name}",
            $"{middle.Case.StructureAndSite(placement)}{(parameter is int free ? Held(free) : "")}: {state} for each {name}.",
            fits);
    }
}
